// SPDX-License-Identifier: GPL-2.0-only

#include <stdlib.h>
#include <string.h>

#include "board.h"
#include "sys.h"

/* @style and @colour are the last two digits. */
static struct part serial_part(int number, int style, int colour)
{
	return (struct part){
		.columns = style == 0 || style == 6 ? 4 : 8,
		.rows = style == 2 ? 2 : 1,
		.microamps = colour == 5 ? 18700 : 17100,
		.idle_microamps = 5000,
		.rating_uw = number > 3900 ? 766000 : 1200000,
		.hottest_c = 85,
		.junction_mc = 150000,
		.mc_per_watt = 100000,
	};
}

static struct part strobed_part(int number, int style, bool low_power)
{
	struct part part = {
		.columns = style == 0 || style == 5 ? 4 : 8,
		.rows = style == 2 ? 2 : 1,
		.microamps = 410000,
		.idle_microamps = 6000,
		.hottest_c = 85,
		.junction_mc = 125000,
		.mc_per_watt = style ? 42500 : 85000,
	};

	if (style == 5) {
		/* The line through 1.31 W at 71 C that falls by 23 mW a degree */
		part.microamps = 650000;
		part.hottest_c = 100;
		part.junction_mc = 127957;
		part.mc_per_watt = 43478;
	} else if (number < 2100) {
		part.idle_microamps = 10000;
		part.rating_uw = 860000;
		part.junction_mc = 100000;
		part.clock_ns = low_power ? 200 : 1000;
	}

	return part;
}

static struct part parallel_part(int number)
{
	bool hermetic = number > 2130 && number < 2180;

	return (struct part){
		.columns = 8,
		.rows = 1,
		.deep_red = number == 2534,
		.idle_microamps = hermetic ? 2000 : 4000,
		.hottest_c = 85,
		.junction_mc = hermetic ? 125000 : 150000,
		.mc_per_watt = hermetic ? 34000 : 39000,
	};
}

static struct part quad_part(const char *name, int number)
{
	struct part part = {
		.columns = 4,
		.rows = 1,
		.segments = !!strncmp(name, "hdl", 3),
		.low_power = !strcmp(name, "hdlu-2416"),
		.microamps = number == 2416 && name[3] != 's' ? 160000 : 180000,
		.idle_microamps = 4000,
		.hottest_c = 85,
	};

	/* What comes to the sheet's 52 mA at 27 % */
	if (part.low_power)
		part.microamps = 183000;
	if (part.segments) {
		part.microamps = number == 1414 ? 120000 : 150000;
		part.idle_microamps = 6000;
	}

	return part;
}

struct part board_part(const struct board *board)
{
	const char *digits = strchr(board->part, '-') + 1;
	int number = atoi(digits), style = digits[2] - '0', colour = digits[3] - '0';
	bool low_power = strstr(digits, "lp");
	struct part part;

	if (board->family == SERIAL)
		part = serial_part(number, style, colour);
	else if (board->family == STROBED)
		part = strobed_part(number, style, low_power);
	else if (board->family == PARALLEL)
		part = parallel_part(number);
	else
		part = quad_part(board->part, number);
	part.vendor = low_power ? "osram" : *board->part == 'd' ? "siemens" : "avago";

	return part;
}

static const char *default_pins(enum family family, unsigned long long wiring)
{
	if (family == QUAD && wiring & (HC595 | HC164) && !(wiring & STROBES_SHIFTED))
		return "D0 D1 D2 D3 D4 D5 D6 - A0 A1 CU";
	if (family == QUAD)
		return "D0 D1 D2 D3 D4 D5 D6 - A0 A1 CE0 CE1 RST BL CU WR";
	if (wiring & (HC595 | HC164) && !(wiring & STROBES_SHIFTED))
		return "D0 D1 D2 D3 D4 D5 D6 D7 A0 A1 A2 A3 A4 FL";
	if (wiring & (HC595 | HC164 | NO_RD))
		return "D0 D1 D2 D3 D4 D5 D6 D7 A0 A1 A2 A3 A4 FL WR CE0";

	return "D0 D1 D2 D3 D4 D5 D6 A0 D7 A1 A2 A3 A4 RD WR CE0";
}

struct board board_with_defaults(const struct board *board)
{
	static const char * const parts[] = { "hcms-2912", "hcms-2712", "hdsp-2532", "hdlg-2416" };
	struct board full = *board;

	full.part = full.part ?: parts[full.family];
	if (strstr(full.part, "-1414"))
		full.wiring |= NO_CE | NO_CU | NO_RESET | NO_BLANK;
	/* The family-independent suites need eight characters. */
	full.columns = full.columns ?: full.family == QUAD ? 8 : board_part(&full).columns;
	full.rows = full.rows ?: board_part(&full).rows;
	full.chains = full.chains ?: 1;
	full.spi_hz = full.spi_hz ?: board_part(&full).clock_ns > 250 ? 1000000 : 4000000;
	full.i2c_hz = full.i2c_hz ?: 100000;
	full.pins = full.pins ?: default_pins(full.family, full.wiring);

	return full;
}

#define FLAG(flag)	{ .name = #flag, .value = (flag) }

static void take_word(struct board *board, char *word)
{
	static const struct {
		const char *name;
		enum wiring value;
	} flags[] = {
		FLAG(SPI), FLAG(SPI_GPIO), FLAG(BCM2835), FLAG(BCM2835_AUX), FLAG(DESIGNWARE),
		FLAG(POLLED), FLAG(INTERRUPTS), FLAG(CS_GPIO), FLAG(NO_CPHA), FLAG(SMALL_FIFO),
		FLAG(NO_RX), FLAG(NEIGHBOUR), FLAG(POSTED), FLAG(EXPANDER), FLAG(SLOW_COLUMNS),
		FLAG(SLOW_VB), FLAG(INVERTED), FLAG(WRONG_POLARITY), FLAG(OPEN_DRAIN_COLUMNS),
		FLAG(OPEN_DRAIN_VB), FLAG(NO_RESET), FLAG(NO_BLANK), FLAG(NO_WR), FLAG(NO_RD),
		FLAG(NO_FL), FLAG(NO_A4), FLAG(NO_A3), FLAG(NO_D7), FLAG(SUPPLIES), FLAG(MCP23017),
		FLAG(MCP23S17), FLAG(HC595), FLAG(HC164), FLAG(STROBES_SHIFTED), FLAG(NO_EXPANDER),
		FLAG(NO_CE), FLAG(NO_CU),
		FLAG(NO_MISO), FLAG(POWER_ON_RESET),
	};
	const struct {
		const char *key;
		int *number;
		const char **text;
	} keys[] = {
		{ "part", NULL, &board->part }, { "pins", NULL, &board->pins },
		{ "columns", &board->columns }, { "rows", &board->rows },
		{ "chains", &board->chains }, { "spi_hz", &board->spi_hz },
		{ "i2c_hz", &board->i2c_hz }, { "column_off_ns", &board->column_off_ns },
	};
	const char *key = strsep(&word, "=");
	int i;

	for (i = 0; !word && i < COUNT(flags); i++) {
		if (!strcmp(key, flags[i].name)) {
			board->wiring |= flags[i].value;
			return;
		}
	}
	for (i = 0; word && i < COUNT(keys); i++) {
		if (strcmp(key, keys[i].key))
			continue;
		if (keys[i].text)
			*keys[i].text = word;
		else
			*keys[i].number = atoi(word);
		return;
	}
	die("a board has no '%s'", key);
}

struct board board_from_text(const char *text)
{
	static const char * const families[] = { "serial", "strobed", "parallel", "quad" };
	char *rest, *word = strtok_r(strdup(text), " ", &rest);
	struct board board = { };

	while (!word || strcmp(word, families[board.family]))
		if (++board.family > QUAD)
			die("a board starts with serial, strobed, parallel or quad");
	while ((word = strtok_r(NULL, " ", &rest)))
		take_word(&board, word);

	return board;
}

struct board fixed_board(int index)
{
	static const struct board boards[FIXED_BOARDS] = {
		{ SERIAL, SPI }, { SERIAL, SPI, .rows = 2 }, { SERIAL },
		{ STROBED }, { STROBED, .rows = 2 },
		{ PARALLEL }, { PARALLEL, .rows = 2 },
		{ STROBED, SPI },
	};

	return boards[index];
}
