/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A display, its chip model and the wiring between them, as a device-tree overlay.
 */
#ifndef TEST_BOARD_H
#define TEST_BOARD_H

#include <stdbool.h>
#include <stddef.h>

enum family { SERIAL, STROBED, PARALLEL, QUAD };

/* With none of these, every pin is wired to a GPIO that does not sleep. */
enum wiring {
	SPI			= 1ULL << 0,
	SPI_GPIO		= 1ULL << 1,	/* the kernel's spi-gpio */
	BCM2835			= 1ULL << 2,	/* the kernel's drivers, on register models */
	BCM2835_AUX		= 1ULL << 3,
	DESIGNWARE		= 1ULL << 4,
	POLLED			= 1ULL << 5,	/* all transfers of the first two, or none */
	INTERRUPTS		= 1ULL << 6,
	CS_GPIO			= 1ULL << 7,
	NO_CPHA			= 1ULL << 8,
	SMALL_FIFO		= 1ULL << 9,
	NO_RX			= 1ULL << 10,
	NEIGHBOUR		= 1ULL << 11,	/* another device on the SPI bus */
	POSTED			= 1ULL << 12,
	EXPANDER		= 1ULL << 13,	/* all lines sleep */
	SLOW_COLUMNS		= 1ULL << 14,
	SLOW_VB			= 1ULL << 15,
	INVERTED		= 1ULL << 16,	/* column drivers */
	WRONG_POLARITY		= 1ULL << 17,	/* of the columns, in the display's node */
	OPEN_DRAIN_COLUMNS	= 1ULL << 18,
	OPEN_DRAIN_VB		= 1ULL << 19,
	NO_RESET		= 1ULL << 20,
	NO_BLANK		= 1ULL << 21,	/* BL or VB */
	NO_WR			= 1ULL << 22,
	NO_RD			= 1ULL << 23,
	NO_FL			= 1ULL << 24,
	NO_A4			= 1ULL << 25,
	NO_A3			= 1ULL << 26,	/* nor A4 */
	NO_D7			= 1ULL << 27,
	SUPPLIES		= 1ULL << 28,
	MCP23017		= 1ULL << 29,
	MCP23S17		= 1ULL << 30,
	HC595			= 1ULL << 31,
	HC164			= 1ULL << 32,
	STROBES_SHIFTED		= 1ULL << 33,	/* WR and CE are on the shift registers too */
	NO_EXPANDER		= 1ULL << 34,	/* it is in the device tree, and not on the board */
	NO_MISO			= 1ULL << 35,	/* an MCP23S17's SO is not wired */
	POWER_ON_RESET		= 1ULL << 36,
	NO_CE			= 1ULL << 40,	/* the lines named CEn are each package's WR */
	NO_CU			= 1ULL << 41,
};

#define ANY_SPI_BLOCK	(BCM2835 | BCM2835_AUX | DESIGNWARE)
#define ANY_EXPANDER	(MCP23017 | MCP23S17 | HC595 | HC164)

/* The lines of the bank fastN. The expander slowN has as many again. */
#define BANK	64

enum net {
	CLK, DIN, CE, RS, RESET, BLANK, WR, RD, FL, MISO, CU = FL,
	COLUMN = 10, VLED = 15, DATA = 16, ADDRESS = 24,
	PORTS_CLK = 29, PORTS_DIN, PORTS_CS, PACKAGE = 32,
};

/* A property of the display's or the expander's node, in place of what the board would give it */
struct property {
	const char *name;
	const char *bytes;	/* NULL for @number */
	int len;		/* of @bytes; -1 leaves the property out */
	unsigned int number;
};

#define NUMBER(key, value)	((struct property){ .name = key, .number = value })
#define BYTES(key, data, size)	((struct property){ .name = key, .bytes = data, .len = size })
#define STRING(key, text)	BYTES(key, text, __builtin_strlen(text) + 1)
#define WITHOUT(key)		BYTES(key, "", -1)

#define PROPERTIES	8

/* Zero gives the default. */
struct board {
	enum family family;
	unsigned long long wiring;
	const char *part;	/* such as "hcms-2912" */
	int columns, rows;
	int chains;		/* of HCMS-29xx, each with a CE of its own */
	const char *pins;	/* of the expander, such as "D0 - A0 CE0 WR RD FL RST RS BL COL0" */
	int spi_hz, i2c_hz;
	int microvolts;		/* that the supplies report */
	int budget_uw;		/* for the driver and the model alike */
	int ambient_c;		/* likewise */
	int column_off_ns;
	struct property property[PROPERTIES];
	struct property expander_property[PROPERTIES];
};

/* What the datasheet says of a part */
struct part {
	const char *vendor;
	int columns, rows;
	int microamps;		/* of a pixel, of a column, or of four # */
	int idle_microamps;
	int rating_uw;
	bool deep_red, segments, low_power;
	int hottest_c, junction_mc, mc_per_watt;
	int clock_ns;		/* of an HDSP-200x */
};

struct board board_with_defaults(const struct board *board);
struct part board_part(const struct board *board);
/* From words such as "parallel MCP23017 NO_RD rows=2 pins=D0,D1" */
struct board board_from_text(const char *text);

/* The boards that the Pi rig boots with, since it cannot add any later */
#define FIXED_BOARDS	8
struct board fixed_board(int index);

/* Its nodes are boardN, chipN, displayN and so on. */
size_t board_overlay(const struct board *board, int index, const void **blob);
/* Adds a device to the SPI bus of a board that is there already. */
size_t neighbour_overlay(int index, const void **blob);

#endif
