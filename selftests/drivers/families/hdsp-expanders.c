// SPDX-License-Identifier: GPL-2.0-only
/*
 * HDSPs behind an MCP23x17 or shift registers: their traffic, and wirings that cannot work.
 */

#include <glob.h>

#include "hdsp-expanders.h"

FIXTURE_VARIANT_ADD(hcms, mcp23017) { PARALLEL, MCP23017 | WRITE_ONLY, .pins = ALL_PINS };
FIXTURE_VARIANT_ADD(hcms, ce_first) { PARALLEL, MCP23S17 | WRITE_ONLY, .pins = CE_FIRST_PINS };
FIXTURE_VARIANT_ADD(hcms, hc595) { PARALLEL, HC595 | NO_RD, .pins = BUS_PINS };
FIXTURE_VARIANT_ADD(hcms, hc595_strobes) { PARALLEL, HC595 | WRITE_ONLY, .pins = ALL_PINS };
FIXTURE_VARIANT_ADD(hcms, hc164) { PARALLEL, HC164 | NO_RD, .pins = BUS_PINS };

/* An MCP23x17 is also read once an update. */
static int transfers_for(long long cycles)
{
	if (d->board.wiring & (MCP23017 | MCP23S17))
		return 3 * cycles + 1;

	return strstr(d->board.pins, "CE") ? 3 * cycles : cycles;
}

TEST_F(hcms, transfers_are_at_their_floor)
{
	EXPECT_EQ(8, cost(d, NULL, "ABCDEFGH"));
	EXPECT_EQ(transfers_for(8), transfers());
	SHOWS("ABCDEFGH");

	EXPECT_EQ(0, cost(d, NULL, "ABCDEFGH"));
	EXPECT_EQ(0, transfers());
	EXPECT_EQ(1, cost(d, "brightness", "2"));
	EXPECT_EQ(transfers_for(1), transfers());
	EXPECT_EQ(2, level_of(d));

	EXPECT_EQ(8 + 1 + 1, cost(d, NULL, "A\e[5mЖ\e[mCDEFGH"));
	EXPECT_EQ(transfers_for(10), transfers());
	SHOWS("AЖCDEFGH");
	EXPECT_STREQ("01000000", chip(d, "flash"));
}

static bool works(unsigned long long wiring, const char *pins, int most)
{
	struct board board = { PARALLEL, wiring, .pins = pins, .spi_hz = 10000000 };

	plug(d, &board);
	if (!put(d, "ABCDEFGH") && transfers() <= most && shows(d, "ABCDEFGH") &&
	    !set(d, "brightness", "1") && level_of(d) == 1 && !put(d, "Ж 1234é") &&
	    shows(d, "Ж 1234é") && !violations(d))
		return true;

	printf("# %s: %lld transfers\n", pins, transfers());

	return false;
}

TEST(any_order_of_an_mcps_pins)
{
	char pins[] = "D0  D1  D2  D3  D4  D5  D6  D7  A0  A1  A2  A3  A4  FL  WR  CE0 ", swap[4];
	int round, i, j, ports = 0;

	srandom(1);
	for (round = 0; round < 16; round++) {
		for (i = 15; i; i--) {
			j = random() % (i + 1);
			memcpy(swap, pins + 4 * i, 4);
			memmove(pins + 4 * i, pins + 4 * j, 4);
			memcpy(pins + 4 * j, swap, 4);
		}
		ports |= 1 << (2 * (strstr(pins, "CE") - pins >= 32) +
			       (strstr(pins, "WR") - pins >= 32));
		EXPECT_TRUE(works(MCP23S17 | WRITE_ONLY, pins, 25));
	}

	/* CE and WR have been on the two ports in all four ways. */
	EXPECT_EQ(0xf, ports);
	remove_boards();
}

TEST(lines_may_be_split_between_host_and_expander)
{
	static const struct {
		unsigned long long wiring;
		const char *pins;
		int most;
	} boards[] = {
		{ MCP23017 | NO_RD | NO_WR, BUS_PINS "RST CE0", 25 },
		{ MCP23017 | NO_RD, "D0 D2 D4 D6 A0 A2 A4 CE0", 25 },
		{ MCP23S17 | NO_RD, BUS_PINS "WR", 17 },
		{ MCP23S17 | NO_RD, BUS_PINS, 9 },
		{ HC595 | NO_RD | POSTED | CS_GPIO, BUS_PINS, 8 },
		{ HC595 | NO_RD | SPI_GPIO, "A4 D7 A3 D6 A2 D5 A1 D4 A0 D3 - D2 - D1 - D0", 8 },
		{ HC595 | NO_RD | NO_WR, "D0 D1 D2 D4 D5 D6 A0 A1", 8 },
	};
	int i;

	for (i = 0; i < COUNT(boards); i++)
		EXPECT_TRUE(works(boards[i].wiring, boards[i].pins, boards[i].most));
	remove_boards();
}

TEST(packages_on_both_ports)
{
	static const struct board board = {
		PARALLEL, MCP23017 | WRITE_ONLY | NO_FL, .columns = 16,
		.pins = "CE0 " ADDRESS_PINS DATA_PINS "WR CE1",
	};

	plug(d, &board);
	EXPECT_EQ(16, cost(d, NULL, "ABCDEFGHIJKLMNOP"));
	EXPECT_EQ(3 * 16 + 1, transfers());
	SHOWS("ABCDEFGHIJKLMNOP");

	/* WR has to rise between the two ports' turns. */
	EXPECT_EQ(1, cost(d, "brightness", "2"));
	EXPECT_EQ(4 + 1, transfers());
	EXPECT_EQ(2, level_of(d));
	EXPECT_EQ(0, violations(d));
	remove_boards();
}

TEST(an_mcp_reads_back)
{
	static const struct board boards[] = {
		{ PARALLEL, MCP23017 | NO_RESET | NO_FL,
		  .pins = "D0 D1 D2 D3 D4 D5 D6 CE0 D7 " ADDRESS_PINS "RD WR" },
		{ PARALLEL, MCP23S17 | NO_FL, .pins = DATA_PINS ADDRESS_PINS "RD WR CE0" },
	};
	int i;

	for (i = 0; i < COUNT(boards); i++) {
		plug_unbound(d, &boards[i]);
		command(d, "absent 0");
		EXPECT_EQ(EIO, bind_driver(d));
		EXPECT_EQ(1, occurrences(kernel_log(), "no display answers"));
		command(d, "mend");

		OK(bind_driver(d) ?: put(d, "Hello"));
		OK(set(d, "self_test", "1"));
		pause_for(10 * SECOND);
		EXPECT_STREQ("pass", get(d, "self_test"));
		SHOWS("Hello");
		EXPECT_EQ(0, violations(d));
	}
	remove_boards();
}

static bool is_refused(unsigned long long wiring, const char *pins, const char *state,
		       const char *cause)
{
	const char *log;
	int error;

	plug_unbound(d, &(struct board){ PARALLEL, wiring, .pins = pins });
	command(d, "expander %s", state);
	error = bind_driver(d);
	log = kernel_log();
	/* Registers that start low have held CE and RESET together. */
	if (wiring & (HC595 | HC164) && (strstr(pins, "CE") || strstr(pins, "RST")))
		pardon(d, "ce_in_reset");
	if (error && !violations(d) && occurrences(log, ": error ") == 1 && strstr(log, cause) &&
	    strstr(log, "ports@"))
		return true;

	printf("# errno %d, log: %s\n", error, log);

	return false;
}

TEST(a_wiring_that_cannot_work_gets_one_message)
{
	static const struct {
		unsigned long long wiring;
		const char *pins, *cause;
	} boards[] = {
		{ MCP23017, DATA_PINS, "GPA7 or GPB7" },
		{ MCP23017, "D1 D2 D3 D4 D5 D6 D7 - - - - - - - - D0", "GPA7 or GPB7" },
		{ HC595, BUS_PINS, "cannot be read through shift registers" },
		{ HC595, ADDRESS_PINS "RD", "shift registers start low" },
		{ HC164 | NO_RD, BUS_PINS "CE0", "without a latch" },
		{ HC164 | NO_RD, BUS_PINS "WR", "without a latch" },
		{ HC164 | NO_RD, BUS_PINS "RST", "without a latch" },
		{ HC164 | NO_RD | NEIGHBOUR, BUS_PINS, "SPI bus to themselves" },
	};
	int i;

	for (i = 0; i < COUNT(boards); i++)
		EXPECT_TRUE(is_refused(boards[i].wiring, boards[i].pins, "ok", boards[i].cause));
	remove_boards();
}

TEST(a_missing_or_silent_expander_gets_one_message)
{
	static const unsigned long long kinds[] = { MCP23017, MCP23S17 };
	static const char * const states[] = { "absent", "silent" };
	static const char * const pins[] = { ALL_PINS, DATA_PINS };
	int i;

	for (i = 0; i < 8; i++)
		EXPECT_TRUE(is_refused(kinds[i & 1] | WRITE_ONLY, pins[i >> 1 & 1], states[i >> 2],
				       "does not answer"))
			TH_LOG("case %d", i);

	/* Its own driver fails, so the display's probe waits. */
	remove_boards();
	add_board(d, &(struct board){ PARALLEL, MCP23017 | WRITE_ONLY | NO_EXPANDER });
	EXPECT_FALSE(is_bound(d));
	EXPECT_EQ(1, occurrences(read_file("/sys/kernel/debug/devices_deferred"), "0020"));
	remove_boards();
}

/* host/hdsp-wirings runs this with the kernel's own gpio-74x164 loaded before ours, and after. */
TEST(the_first_driver_takes_the_registers)
{
	const char *driver = getenv("REGISTER_DRIVER") ?: "hcms-74hc595";
	glob_t found;

	EXPECT_TRUE(works(HC595 | NO_RD, BUS_PINS, 8));
	OK(glob(fmt("/sys/bus/spi/drivers/%s/spi*", driver), 0, NULL, &found));
	globfree(&found);
	remove_boards();
}

TEST(a_chain_needs_a_sane_length)
{
	const struct property lengths[] = {
		WITHOUT("registers-number"), NUMBER("registers-number", 0),
		NUMBER("registers-number", 65),
	};
	struct board board = { PARALLEL, HC595 | NO_RD };
	int i;

	for (i = 0; i < COUNT(lengths); i++) {
		board.expander_property[0] = lengths[i];
		kernel_log();
		add_board(d, &board);
		EXPECT_FALSE(is_bound(d));
		EXPECT_EQ(1, occurrences(kernel_log(), "registers-number: expected 1 to 64"));
		remove_boards();
	}
}

TEST_HARNESS_MAIN
