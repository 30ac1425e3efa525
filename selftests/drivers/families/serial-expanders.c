// SPDX-License-Identifier: GPL-2.0-only
/*
 * The lines of the two serial families on expanders, whose drivers on the bench do not report a
 * failed write. The suite healing has the expanders that lose their power.
 */

#include "fixture.h"

#define COLUMNS		"COL0 COL1 COL2 COL3 COL4"
#define UNSEEN		"will go unnoticed"

FIXTURE_VARIANT_ADD(hcms, i2c) { STROBED, SPI | MCP23017, .pins = COLUMNS, .i2c_hz = 400000 };
FIXTURE_VARIANT_ADD(hcms, spi) { STROBED, MCP23S17 | INVERTED, .pins = COLUMNS };

/* The most that any column has been lit since zero(), in per cent of the time */
static long long duty(void)
{
	long long ppm[5], most = 0;
	int i;

	for (i = chip_values(d, "light_ppm", ppm); i--;)
		most = ppm[i] > most ? ppm[i] : most;

	return most / 10000;
}

TEST_F(hcms, a_loose_wire_burns_no_column)
{
	int slot;

	/* The message is limited in rate. */
	pause_for(5 * SECOND);
	OK(set(d, "brightness", "15") ?: put(d, "Hello 42"));
	EXPECT_EQ(NULL, strstr(kernel_log(), UNSEEN));

	for (slot = 0; slot < 5; slot++) {
		zero(d);
		pause_for(80 * MS + slot * 1600 * US);
		EXPECT_GE(duty(), 15);

		command(d, "expander absent");
		zero(d);
		pause_for(200 * MS);
		/* On SPI the stuck column is found within two frames. */
		EXPECT_LE(duty(), variant->wiring & MCP23017 ? 1 : 8);
		EXPECT_TRUE(is_dark(d));
		if (variant->wiring & MCP23S17)
			pardon(d, "duty power junction");
		EXPECT_EQ(1, occurrences(kernel_log(), "bus error"));
		EXPECT_NE(0, put(d, fmt("Hello %d", slot)));

		command(d, "mend");
		pause_for(1100 * MS);
		SHOWS(fmt("Hello %d", slot));
		OK(put(d, "Hello 42"));
	}
}

TEST_F_TIMEOUT(hcms, each_transfer_of_a_frame_fails_alone, LONG_TEST)
{
	int n;

	OK(set(d, "brightness", "15") ?: put(d, "Hello 42"));
	for (n = 1; n <= 12; n++) {
		command(d, "fail %s %d", variant->wiring & MCP23017 ? "i2c" : "spi", n);
		pause_for(50 * MS);
		EXPECT_EQ(1, atoi(board_field(d, "faults_hit")));
		SHOWS("Hello 42");
		ASSERT_EQ(0, violations(d))
			TH_LOG("transfer %d", n);
	}
}

/* A write that the part did not get must not succeed. */
TEST(each_line_of_an_hcms_29xx_reports_a_loose_wire)
{
	static const struct {
		const char *pins, *attribute, *value;
		int chains;
	} lines[] = {
		{ "BL", "blank", "1" }, { "RS", "message", "new" }, { "RST", "reset", "1" },
		{ "CE0 CE1", "message", "new", 2 },
	};
	static const unsigned long long kinds[] = { SPI | MCP23017, MCP23S17 };
	int i;

	for (i = 0; i < 2 * COUNT(lines); i++) {
		struct board board = { SERIAL, kinds[i & 1], .pins = lines[i / 2].pins };

		board.chains = lines[i / 2].chains;
		board.rows = board.chains;
		plug(d, &board);
		OK(put(d, "old") ?: set(d, "brightness", "3"));
		command(d, "expander absent");
		EXPECT_NE(0, set(d, lines[i / 2].attribute, lines[i / 2].value))
			TH_LOG("case %d", i);
		EXPECT_TRUE(is_dark(d));

		command(d, "mend");
		OK(set(d, "blank", "0") ?: put(d, "again"));
		SHOWS("again");
		EXPECT_EQ(3, level_of(d));
		EXPECT_EQ(0, violations(d));
	}
	remove_boards();
}

TEST(vb_reports_a_loose_wire)
{
	plug(d, &(struct board){ STROBED, SPI | MCP23017, .pins = "BL", .i2c_hz = 400000 });
	OK(put(d, "old"));
	command(d, "expander absent");
	EXPECT_NE(0, put(d, "new"));
	EXPECT_TRUE(is_dark(d));
	command(d, "mend");
	OK(put(d, "again"));
	SHOWS("again");
	EXPECT_EQ(0, violations(d));
	remove_boards();
}

TEST(probe_warns_of_what_cannot_be_read_back)
{
	static const struct {
		const char *board;
		int unseen, burns;
	} cases[] = {
		{ "strobed HC595 pins=COL0,COL1,COL2,COL3,COL4", 1, 1 },
		{ "strobed MCP23S17 NO_MISO pins=COL0,COL1,COL2,COL3,COL4", 1, 1 },
		{ "strobed HC595 pins=BL", 1, 0 },
		{ "serial SPI HC595 pins=RS,BL,RST", 1, 0 },
		{ "serial MCP23S17 NO_MISO pins=RS,BL,RST", 1, 0 },
		{ "serial MCP23S17 pins=RS,BL,RST", 0, 0 },
		{ "parallel HC595 NO_RD", 1, 0 },
	};
	struct board board;
	const char *log;
	int i;

	for (i = 0; i < COUNT(cases); i++) {
		board = board_from_text(cases[i].board);
		plug(d, &board);
		log = kernel_log();
		EXPECT_TRUE(occurrences(log, UNSEEN) == cases[i].unseen &&
			    occurrences(log, "burn the part") == cases[i].burns)
			TH_LOG("%s: %s", cases[i].board, log);
		OK(put(d, "Hello"));
		SHOWS("Hello");
		EXPECT_EQ(0, violations(d));
	}
	remove_boards();
}

TEST(probe_warns_of_a_supply_that_an_expander_switches)
{
	plug(d, &(struct board){ SERIAL, SPI | MCP23017 | SUPPLIES, .pins = "RS" });
	EXPECT_EQ(NULL, strstr(kernel_log(), UNSEEN));
	plug(d, &(struct board){ SERIAL, SPI | MCP23017 | SUPPLIES, .pins = "RS VLED" });
	EXPECT_NE(NULL, strstr(kernel_log(), "vled-supply: it is switched by ports@20"));
	remove_boards();
}

TEST(ce_on_an_expander_of_the_displays_own_bus_is_refused)
{
	static const unsigned long long kinds[] = { MCP23S17, HC595 };
	struct board board = { SERIAL, .rows = 2, .chains = 2, .pins = "CE1" };
	const char *log;
	int i;

	for (i = 0; i < COUNT(kinds); i++) {
		board.wiring = SPI | kinds[i];
		plug_unbound(d, &board);
		EXPECT_EQ(EINVAL, bind_driver(d));
		log = kernel_log();
		EXPECT_EQ(1, occurrences(log, ": error "));
		EXPECT_EQ(1, occurrences(log, "ports@1 is on the display's own SPI bus"));
	}
	remove_boards();
}

TEST(shift_registers_need_no_receiver)
{
	const struct board boards[] = {
		{ PARALLEL, HC595 | NO_RD, .expander_property = { NUMBER("spi-rx-bus-width", 0) } },
		{ PARALLEL, HC595 | NO_RD | NO_RX },
	};
	int i;

	for (i = 0; i < COUNT(boards); i++) {
		plug(d, &boards[i]);
		OK(put(d, "Hello"));
		SHOWS("Hello");
	}
	remove_boards();
}

TEST_HARNESS_MAIN
