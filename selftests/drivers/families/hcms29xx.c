// SPDX-License-Identifier: GPL-2.0-only
/*
 * The HCMS-29xx: its clock counts, registers and pins, on each kind of bus.
 */

#include "fixture.h"

FIXTURE_VARIANT_ADD(hcms, spi) { SERIAL, SPI };
FIXTURE_VARIANT_ADD(hcms, spi_cs_gpio) { SERIAL, SPI | CS_GPIO | NO_RESET | NO_BLANK };
FIXTURE_VARIANT_ADD(hcms, spi_plain) { SERIAL, SPI | SMALL_FIFO | NO_RX | NO_CPHA | NEIGHBOUR };
FIXTURE_VARIANT_ADD(hcms, gpio) { SERIAL, NO_RESET };
FIXTURE_VARIANT_ADD(hcms, expander) { SERIAL, EXPANDER | NO_BLANK };

TEST_F(hcms, clocks_for_text)
{
	EXPECT_EQ(320, cost(d, NULL, "ABCDEFGH"));
	EXPECT_EQ(1, chip_number(d, "frames"));
	EXPECT_EQ(0, chip_number(d, "gpio_redundant") * !(variant->wiring & CS_GPIO));
	EXPECT_EQ(0, cost(d, NULL, "ABCDEFGH"));
	EXPECT_EQ(0, chip_number(d, "edges"));
	EXPECT_EQ(40, cost(d, NULL, "BCDEFGHM"));
	EXPECT_EQ(120, cost(d, NULL, "EFGHMNOP"));
	SHOWS("EFGHMNOP");
	EXPECT_EQ(320, cost(d, NULL, "EFGxMNOP"));

	/* The longest overlap counts, also where a shorter one starts earlier. */
	OK(put(d, "HHHHBHHB"));
	EXPECT_EQ(80, cost(d, NULL, "HHBHHBMM"));
	OK(put(d, "MHHBHHBH"));
	EXPECT_EQ(160, cost(d, NULL, "HHBHHHMM"));
	SHOWS("HHBHHHMM");
}

TEST_F(hcms, clocks_for_scrolling)
{
	OK(put(d, "ABCDEFGHMNOP"));
	zero(d);
	pause_for(750 * MS);
	EXPECT_EQ(40, chip_number(d, "cycles"));

	EXPECT_EQ(0, cost(d, "scroll_smooth", "1"));
	pause_for(350 * MS);
	EXPECT_EQ(3 * 8, chip_number(d, "cycles"));
	EXPECT_TRUE(shows_picture(d, scrolled(d, "ABCDEFGHMNOP   ", 8)));
}

TEST_F(hcms, clocks_for_settings)
{
	OK(put(d, "Hello"));
	EXPECT_EQ(8, cost(d, "brightness", "7"));
	EXPECT_STREQ("47 47", chip(d, "cw0"));
	EXPECT_EQ(0, cost(d, "brightness", "7"));
	EXPECT_EQ(8, cost(d, "peak_current", "12800"));
	EXPECT_EQ(8, cost(d, "sleep", "1"));
	EXPECT_EQ(0, chip_number(d, "awake"));
	EXPECT_EQ(0, cost(d, NULL, "asleep"));
	OK(set(d, "sleep", "0"));

	EXPECT_EQ(variant->wiring & NO_BLANK ? 8 : 0, cost(d, "blank", "1"));
	EXPECT_EQ(!(variant->wiring & NO_BLANK), chip_number(d, "blanked"));
}

TEST_F(hcms, peak_currents)
{
	static const int peaks[] = { 4000, 6400, 9300, 12800 };
	int i;

	EXPECT_STREQ("4000 6400 9300 12800", get(d, "peak_current_available"));
	EXPECT_EQ(9300, chip_number(d, "peak_ua"));
	for (i = 0; i < COUNT(peaks); i++) {
		OK(set_number(d, "peak_current", peaks[i]));
		EXPECT_EQ(peaks[i], chip_number(d, "peak_ua"));
		EXPECT_EQ(peaks[i], get_number(d, "peak_current"));
	}

	self->board.property[0] = NUMBER("led-max-microamp", 9299);
	plug(d, &self->board);
	EXPECT_STREQ("4000 6400", get(d, "peak_current_available"));
	EXPECT_EQ(EINVAL, set(d, "peak_current", "9300"));
	EXPECT_EQ(6400, chip_number(d, "peak_ua"));
}

TEST_F(hcms, divide_by_8_is_bit_1_of_every_ic)
{
	EXPECT_STREQ("81 81", chip(d, "cw1"));
	self->board.property[0] = BYTES("avago,oscillator-prescale", "", 0);
	plug(d, &self->board);
	EXPECT_STREQ("83 83", chip(d, "cw1"));
}

TEST_F(hcms, every_module_of_a_long_chain_dims)
{
	self->board.columns = 256;
	plug_unbound(d, &self->board);
	command(d, "scramble 3");
	OK(bind_driver(d));
	OK(put(d, repeat("Hello 32", 32)));
	EXPECT_EQ(8, cost(d, "brightness", "5"));
	EXPECT_EQ(5, level_of(d));
	SHOWS(repeat("Hello 32", 32));
}

TEST_F(hcms, a_chain_in_any_mode_sleeps_before_it_is_loaded)
{
	const struct frame *frames;
	int seed;

	self->board.columns = 32;
	self->board.property[0] = STRING("avago,boot-message", "Boot");
	plug_unbound(d, &self->board);

	for (seed = 1; seed <= 4; seed++) {
		command(d, "scramble %d", seed);
		zero(d);
		OK(bind_driver(d));
		ASSERT_GT(frames_of(d, &frames), 0);
		EXPECT_TRUE(!dots_in(frames[0].picture, 0, 32) ||
			    same_picture(d, spell(d, "Boot"), frames[0].picture));
		OK(unbind_driver(d));
	}
}

TEST_F(hcms, two_row_packages_whole_or_by_the_row)
{
	self->board.part = "hcms-2922";
	plug(d, &self->board);
	OK(put(d, "top\nbottom\n"));
	SHOWS("top\nbottom");

	self->board.rows = 1;
	plug(d, &self->board);
	OK(put(d, "one row\n"));
	SHOWS("one row");
}

TEST_F(hcms, asleep_after_unbind)
{
	OK(put(d, "Hello"));
	OK(unbind_driver(d));
	EXPECT_EQ(0, chip_number(d, "awake"));
}

TEST_F(hcms, everything_is_reloaded_after_an_error)
{
	OK(put(d, "ABCDEFGH"));
	command(d, "fail %s 1", variant->wiring & SPI ? "spi-half" : "set");
	EXPECT_EQ(EIO, put(d, "BCDEFGHM"));
	command(d, "scramble 5");
	EXPECT_GT(cost(d, NULL, "BCDEFGHM"), 320);
	SHOWS("BCDEFGHM");
	EXPECT_EQ(12, level_of(d));
}

static long long spi_speed(int hz, int microvolts)
{
	struct board board = { SERIAL, SPI | SUPPLIES, .spi_hz = hz, .microvolts = microvolts };

	plug(d, &board);
	put(d, "Hello");

	return violations(d) ? 0 : atoll(strstr(board_field(d, "spi bus0"), "speed_hz") + 8);
}

TEST(the_clock_suits_the_logic_supply)
{
	EXPECT_EQ(1000000, spi_speed(1000000, 0));
	EXPECT_EQ(4000000, spi_speed(50000000, 0));
	EXPECT_EQ(4000000, spi_speed(50000000, 3300000));
	EXPECT_EQ(5000000, spi_speed(50000000, 5000000));
	remove_boards();
}

TEST(a_low_led_supply_gets_one_warning)
{
	static const struct {
		const char *part;
		int microvolts, warnings;
	} cases[] = {
		{ "hcms-2912", 3950000, 1 }, { "hcms-2912", 4000000, 0 }, { "hcms-2912", 0, 0 },
		{ "hcms-3916", 3050000, 1 }, { "hcms-3916", 3100000, 0 },
	};
	int i;

	for (i = 0; i < COUNT(cases); i++) {
		struct board board = { SERIAL, SPI | SUPPLIES, cases[i].part };

		board.microvolts = cases[i].microvolts;
		plug_unbound(d, &board);
		OK(bind_driver(d));
		EXPECT_EQ(cases[i].warnings, occurrences(kernel_log(), "vled-supply"));
		OK(put(d, "Hello"));
		SHOWS("Hello");
	}
	remove_boards();
}

TEST(the_driver_picks_the_spi_mode)
{
	plug(d, &(struct board){ SERIAL, SPI, .property = { BYTES("spi-cpha", "", 0) } });
	OK(put(d, "Hello"));
	SHOWS("Hello");
	EXPECT_NE(NULL, strstr(board_field(d, "spi bus0"), "mode 0"));
	remove_boards();
}

/* spi-gpio ignores the speed, so on the bench it breaks the part's timing. That is its fault. */
TEST(binds_under_spi_gpio)
{
	plug(d, &(struct board){ SERIAL, SPI_GPIO, .part = "hcms-2902" });
	OK(put(d, "Four"));
	SHOWS("Four");
	OK(unbind_driver(d));
	EXPECT_EQ(0, chip_number(d, "logic_violations"));
	EXPECT_GT(chip_number(d, "timing_violations"), 0);
	command(d, "pardon");
	remove_boards();
}

TEST_HARNESS_MAIN
