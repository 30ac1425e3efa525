// SPDX-License-Identifier: GPL-2.0-only
/*
 * The strobed parts: the quality of the refresh, its cost and its safety.
 */

#include <sys/prctl.h>

#include "fixture.h"
#include "strobed.h"

FIXTURE_VARIANT_ADD(hcms, spi) { STROBED, SPI };
FIXTURE_VARIANT_ADD(hcms, spi_mode_2) { STROBED, SPI | NO_CPHA | SMALL_FIFO | NO_BLANK };
FIXTURE_VARIANT_ADD(hcms, gpio) { STROBED, INVERTED };
FIXTURE_VARIANT_ADD(hcms, slow_vb) { STROBED, SLOW_VB };
FIXTURE_VARIANT_ADD(hcms, slow_columns) { STROBED, SPI | SLOW_COLUMNS };

TEST_F(hcms, rate_and_duty)
{
	struct spread duty;

	OK(light_fully(d, TEXT));
	pause_for(200 * MS);
	EXPECT_EQ(125, (chip_number(d, "refresh_millihz") + 500) / 1000);
	EXPECT_LE(chip_number(d, "max_duty_ppm"), 200000);

	/* An expander's two writes a slot come out of the light. */
	duty = per_column(d, "duty_ppm");
	EXPECT_GE(duty.min, variant->wiring & (SLOW_COLUMNS | SLOW_VB) ? 180000 : 190000);
	EXPECT_LE(duty.max, duty.min * 1.01);
}

TEST_F(hcms, the_schedule_does_not_drift)
{
	long long before;

	/* The pulse has its final length once a load has been timed, and this needs one in 128. */
	OK(light_fully(d, "|"));
	pause_for(130 * FRAME);
	before = chip_number(d, "last_edge_ns");
	ASSERT_GT(before, 0);
	pause_until(before + 2000 * FRAME + 10 * US);
	EXPECT_LT(llabs(chip_number(d, "last_edge_ns") - before - 2000 * FRAME), US);
}

TEST_F(hcms, levels_follow_the_curve_whatever_the_columns_hold)
{
	static const int curve[] = { 0, 1, 2, 3, 4, 5, 7, 9, 11, 14, 18, 22, 28, 36, 48, 60 };
	struct spread on;
	long long full;
	int level;

	/* Only the first and the third column need a load. */
	OK(set_glyph(d, 1, "1f180000000000"));
	OK(light_fully(d, "\1"));
	full = per_column(d, "on_ns").min;
	EXPECT_GT(full, 0.9 * SLOT);

	for (level = 1; level <= 15; level++) {
		OK(set_number(d, "brightness", level));
		settle(d);
		on = per_column(d, "on_ns");
		EXPECT_LE(on.max, on.min * 1.01);
		EXPECT_LT(llabs(on.min - full * curve[level] / 60), 100);
	}
}

TEST_F(hcms, refresh_hz)
{
	static const int rates[] = { 100, 333, 1000 };
	int i;

	OK(light_fully(d, TEXT));
	for (i = 0; i < COUNT(rates); i++) {
		OK(set_number(d, "refresh_hz", rates[i]));
		settle(d);
		EXPECT_EQ(rates[i], (chip_number(d, "refresh_millihz") + 500) / 1000);
		EXPECT_EQ(rates[i], get_number(d, "refresh_hz"));
		SHOWS(TEXT);
	}

	self->board.property[0] = NUMBER("avago,refresh-hz", 200);
	plug(d, &self->board);
	OK(light_fully(d, TEXT));
	EXPECT_EQ(5, (chip_number(d, "period_ns") + MS / 2) / MS);
}

TEST_F(hcms, a_rate_that_the_bus_cannot_carry_is_refused)
{
	self->board.columns = 256;
	plug(d, &self->board);
	EXPECT_EQ(EINVAL, set(d, "refresh_hz", "400"));
	EXPECT_NE(NULL, strstr(kernel_log(), "the bus carries at most"));
	EXPECT_STREQ("125", get(d, "refresh_hz"));

	self->board.property[0] = NUMBER("avago,refresh-hz", 400);
	plug_unbound(d, &self->board);
	EXPECT_EQ(EINVAL, bind_driver(d));
	EXPECT_NE(NULL, strstr(kernel_log(), "a column of 256 characters takes"));
	EXPECT_TRUE(all_off(d));
}

TEST_F(hcms, four_characters_are_padded_in_front)
{
	self->board.part = "hcms-2353";
	plug(d, &self->board);
	OK(light_fully(d, "Four"));
	pause_for(10 * FRAME);
	EXPECT_EQ(50 * (variant->wiring & SPI ? 32 : 28), chip_number(d, "cycles"));
	SHOWS("Four");
	if (variant->wiring & SPI)
		EXPECT_NE(NULL, strstr(board_field(d, "spi bus0"),
				       variant->wiring & NO_CPHA ? "mode 2" : "mode 1"));
}

TEST_F(hcms, no_frame_is_torn)
{
	static const char * const texts[] = { "HHHHHHHH", "|.|", "zzzzzzzz" };
	const struct frame *frames;
	int i, count;

	OK(set(d, "scroll_step_ms", "0"));
	for (i = 0; i < 30; i++) {
		pause_for(i * 311 * US);
		OK(put(d, texts[i % 3]));
	}
	settle(d);

	count = frames_of(d, &frames);
	ASSERT_EQ(30, count);
	for (i = 0; i < count; i++)
		EXPECT_TRUE(same_picture(d, spell(d, texts[i % 3]), frames[i].picture));
}

/* Counts over ten frames. */
static bool costs(const char *text, int loads, int columns)
{
	if (light_fully(d, text))
		return false;
	pause_for(10 * FRAME);

	/* A dark first column still has the timer's visit, which starts the frame. */
	return chip_number(d, "cycles") == 10 * loads * 56 &&
	       chip_number(d, "pulses") == 10 * columns && counter("wakeups") >= 10 * columns &&
	       counter("wakeups") <= 10 * columns * 3 &&
	       counter("hrtimers") <= 10 * (columns == 5 ? 10 : 2 * columns + 1) &&
	       counter("longest_hrtimer_ns") < US && !counter("kmallocs");
}

TEST_F(hcms, no_work_that_is_not_needed)
{
	EXPECT_TRUE(costs(TEXT, 5, 5));
	if (!(variant->wiring & (SLOW_COLUMNS | SLOW_VB)))
		EXPECT_EQ(50, counter("wakeups"));
	EXPECT_TRUE(costs("H", 2, 5));
	EXPECT_TRUE(costs("--", 0, 5));
	EXPECT_TRUE(costs("|", 0, 1));
	EXPECT_EQ(10, chip_number(d, "pulses"));
}

TEST_F(hcms, dark_means_off_and_idle)
{
	static const char * const ways[][3] = {
		{ "message", "\n", TEXT }, { "brightness", "0", "15" }, { "blank", "1", "0" },
		{ "sleep", "1", "0" },
	};
	int i;

	for (i = 0; i < COUNT(ways); i++) {
		OK(light_fully(d, TEXT));
		SHOWS(TEXT);
		pause_for(SLOT / 2);
		OK(set(d, ways[i][0], ways[i][1]));
		pause_for(100 * US);
		EXPECT_TRUE(all_off(d));
		zero(d);
		pause_for(SECOND);
		EXPECT_EQ(0, activity() + chip_number(d, "edges"));
		OK(set(d, ways[i][0], ways[i][2]));
		SHOWS(TEXT);
	}

	OK(unbind_driver(d));
	EXPECT_TRUE(all_off(d));
}

/* The LED device does not wait for a frame, so it can restart the refresh at any rate. */
TEST_F(hcms, restarting_cannot_overdrive_the_first_column)
{
	int i;

	OK(light_fully(d, "HHHHHHHH"));
	for (i = 0; i < 100; i++) {
		OK(write_text(led_path(d, "brightness"), "0"));
		pause_for(20 * US);
		OK(write_text(led_path(d, "brightness"), "15"));
		pause_for(MS);
	}
	EXPECT_LE(chip_number(d, "pulses"), 2 * 102 * MS / FRAME + 5);
	EXPECT_GE(chip_number(d, "pulses"), 100 * MS / FRAME / 2);
	EXPECT_LE(chip_number(d, "max_duty_ppm"), 200000);
}

/* A column that starts late is cut short, and its driver is off before the next load. */
TEST(a_late_column_keeps_its_dead_time)
{
	long long slot;

	plug(d, &(struct board){ STROBED, SPI | NO_BLANK, .column_off_ns = 4900 });
	OK(prctl(PR_SET_TIMERSLACK, 1));
	OK(light_fully(d, TEXT));
	pause_for(FRAME);
	slot = next_slot(d);

	pause_until(slot - 300 * US);
	command(d, "hog 1");
	pause_until(slot + SLOT - 20 * US);
	EXPECT_EQ(1, chip_number(d, "emitting"));
	zero(d);
	pause_until(slot + SLOT + 2 * LOAD);
	EXPECT_EQ(56, chip_number(d, "cycles"));
	EXPECT_EQ(1, chip_number(d, "pulses"));
	EXPECT_EQ(0, violations(d));
	remove_boards();
}

TEST_F(hcms, a_cpu_hog_leaves_no_column_on)
{
	int i;

	OK(light_fully(d, TEXT));
	for (i = 0; i < 5; i++) {
		pause_for(FRAME + i * 357 * US);
		zero(d);
		command(d, "hog 300");
		EXPECT_LE(chip_number(d, "pulses"), 2);
		settle(d);
		SHOWS(TEXT);
		EXPECT_LE(chip_number(d, "longest_on_ns"), SLOT);
		EXPECT_GT(chip_number(d, "longest_on_ns"), 0.9 * SLOT);
		EXPECT_EQ(15, level_of(d));
	}
}

TEST(a_hung_spi_controller_leaves_no_column_on)
{
	static const unsigned int wirings[] = { SPI, SPI | NO_BLANK, SPI | SLOW_COLUMNS };
	long long start;
	int i;

	for (i = 0; i < COUNT(wirings); i++) {
		plug(d, &(struct board){ STROBED, wirings[i] });
		OK(light_fully(d, TEXT));
		command(d, "hang 2500");
		pause_for(SECOND);
		EXPECT_TRUE(is_dark(d));
		EXPECT_EQ(ETIMEDOUT, put(d, "later"));

		start = now();
		OK(set(d, "blank", "1"));
		EXPECT_LT(now() - start, MS);
		OK(set(d, "blank", "0"));

		pause_for(SECOND);
		SHOWS("later");
		EXPECT_LE(chip_number(d, "longest_on_ns"), SLOT);

		command(d, "hang 1000");
		pause_for(FRAME);
		OK(unbind_driver(d));
		pause_for(SECOND);
		EXPECT_TRUE(all_off(d));
		EXPECT_EQ(0, violations(d));
	}
	remove_boards();
}

TEST(a_new_picture_never_starts_in_mid_frame)
{
	const struct frame *frames;

	plug(d, &(struct board){ STROBED, SPI });
	command(d, "hang 2");
	OK(put(d, TEXT));
	settle(d);
	ASSERT_EQ(1, frames_of(d, &frames));
	EXPECT_TRUE(same_picture(d, spell(d, TEXT), frames[0].picture));
	remove_boards();
}

TEST(a_halt_during_a_load_stays_dark)
{
	/* With these columns, all are off only while the thread loads one. */
	plug(d, &(struct board){ STROBED, SPI | SLOW_COLUMNS });
	OK(light_fully(d, TEXT));
	OK(prctl(PR_SET_TIMERSLACK, 1));
	SHOWS(TEXT);
	while (chip_number(d, "emitting") || strcmp(chip(d, "columns"), "00000"))
		pause_for(10 * US);
	zero(d);
	OK(set(d, "blank", "1"));
	pause_for(10 * FRAME);
	EXPECT_EQ(0, chip_number(d, "pulses"));
	EXPECT_TRUE(all_off(d));
	remove_boards();
}

TEST(all_is_off_after_a_bus_error_and_recovers)
{
	plug(d, &(struct board){ STROBED, SPI | SLOW_COLUMNS });
	OK(light_fully(d, TEXT));
	SHOWS(TEXT);
	command(d, "fail spi 1 forever");
	pause_for(3 * SECOND);
	EXPECT_TRUE(all_off(d));
	command(d, "mend");
	pause_for(1100 * MS);
	SHOWS(TEXT);
	EXPECT_EQ(0, violations(d));
	remove_boards();
}

TEST(a_column_that_fails_to_go_off_is_tried_again_at_once)
{
	plug(d, &(struct board){ STROBED, SPI });
	OK(light_fully(d, TEXT));
	while (!chip_number(d, "emitting"))
		pause_for(100 * US);
	command(d, "fail set 1");
	pause_for(SLOT);
	EXPECT_STREQ("1", board_field(d, "faults_hit"));
	settle(d);
	SHOWS(TEXT);
	EXPECT_LE(chip_number(d, "longest_on_ns"), SLOT);
	EXPECT_EQ(0, violations(d));
	remove_boards();
}

TEST(unsafe_wiring_is_refused)
{
	static const struct {
		unsigned int wiring;
		const char *reason;
	} cases[] = {
		{ SLOW_COLUMNS | NO_BLANK, "does not sleep" },
		{ SLOW_COLUMNS | SLOW_VB, "does not sleep" },
		{ SPI | NEIGHBOUR, "an SPI bus of its own" },
	};
	int i;

	for (i = 0; i < COUNT(cases); i++) {
		plug_unbound(d, &(struct board){ STROBED, cases[i].wiring });
		EXPECT_NE(0, bind_driver(d));
		EXPECT_NE(NULL, strstr(kernel_log(), cases[i].reason));
		EXPECT_TRUE(all_off(d));
		EXPECT_EQ(0, chip_number(d, "cycles"));
	}
	remove_boards();
}

TEST(dark_while_a_later_device_shares_the_bus)
{
	const void *blob;
	size_t len;

	plug(d, &(struct board){ STROBED, SPI });
	OK(light_fully(d, "--"));
	SHOWS("--");
	len = neighbour_overlay(d->index, &blob);
	OK(write_file(SIM "/overlay", 0, blob, len));
	EXPECT_TRUE(all_off(d));
	EXPECT_EQ(EBUSY, put(d, "--\n"));
	EXPECT_TRUE(all_off(d));

	/* As if the other device's data had gone through the register */
	command(d, "power-cycle 3");
	OK(write_text(SIM "/control", "remove last\n"));
	SHOWS("--");
	EXPECT_EQ(0, violations(d));
	remove_boards();
}

TEST_HARNESS_MAIN
