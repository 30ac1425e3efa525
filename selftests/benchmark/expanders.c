// SPDX-License-Identifier: GPL-2.0-only
/*
 * Eight new characters behind each kind of expander: transfers and virtual time.
 */

#include <stdio.h>
#include <string.h>

#include "picture.h"

#define BUS_PINS	"D0 D1 D2 D3 D4 D5 D6 D7 A0 A1 A2 A3 A4 FL "
#define ALL_PINS	BUS_PINS "WR CE0"

#define CYCLES		8
#define CYCLE_NS	210
#define TIME_GOAL	1.25

/* A write to both ports: address, register and two bytes; on I2C with start, stop and ACKs */
#define I2C_CLOCKS	(2 + 4 * 9)
#define MCP_SPI_CLOCKS	(4 * 8)
#define SHIFT_CLOCKS	16

static const struct row {
	const char *name;
	unsigned long long wiring;
	const char *pins;
	int hz, clocks;		/* of a transfer */
	int per_cycle, goal;	/* transfers */
	bool quad;
} rows[] = {
	{ "MCP23017", MCP23017, ALL_PINS, 100000, I2C_CLOCKS, 3, 25 },
	{ "MCP23017", MCP23017, ALL_PINS, 400000, I2C_CLOCKS, 3, 25 },
	{ "MCP23017, strobes on the host", MCP23017, BUS_PINS, 400000, I2C_CLOCKS, 1, 9 },
	{ "MCP23S17", MCP23S17, ALL_PINS, 4000000, MCP_SPI_CLOCKS, 3, 25 },
	{ "two 74HC595s", HC595, ALL_PINS, 4000000, SHIFT_CLOCKS, 3, 24 },
	{ "two 74HC595s, strobes on the host", HC595, BUS_PINS, 4000000, SHIFT_CLOCKS, 1, 8 },
	{ "two 74HC164s, strobes on the host", HC164, BUS_PINS, 4000000, SHIFT_CLOCKS, 1, 8 },
	{ "HDLx, MCP23017, a WR each", MCP23017 | NO_CE, NULL, 400000, I2C_CLOCKS, 3, 25, true },
	{ "HDLx, MCP23017, a CE each", MCP23017, NULL, 400000, I2C_CLOCKS, 3, 28, true },
	{ "HDLx, two 74HC595s, a WR each", HC595 | STROBES_SHIFTED | NO_CE, NULL, 4000000,
	  SHIFT_CLOCKS, 3, 24, true },
};

static bool measure(struct display *d, const struct row *row)
{
	const struct board board = {
		row->quad ? QUAD : PARALLEL, row->wiring | NO_RD | NO_RESET, .pins = row->pins,
		.spi_hz = row->hz, .i2c_hz = row->hz,
	};
	int floor = CYCLES * row->per_cycle;
	double least = 1e9 * floor * row->clocks / row->hz;
	long long start, took, transfers;

	if (row->per_cycle == 1)
		least += CYCLES * CYCLE_NS;

	plug(d, &board);
	start = now();
	if (put(d, "ABCDEFGH"))
		die("%s: the write failed", row->name);
	took = now() - start;
	transfers = expander_count(d, "transfers");
	if (!shows(d, "ABCDEFGH") || violations(d))
		die("%s: the text did not show as it should", row->name);

	printf("| %s | %d | %lld | %d | %d | %.1f | %.1f | %.2f |\n", row->name, row->hz / 1000,
	       transfers, floor, row->goal, took / 1e3, least / 1e3, took / least);

	return transfers >= floor && transfers <= row->goal && took >= least &&
	       took <= TIME_GOAL * least;
}

int main(void)
{
	static struct display display;
	int i, missed = 0;

	puts("| expander | kHz | transfers | floor | goal | µs | floor | ratio |");
	puts("|---|--:|--:|--:|--:|--:|--:|--:|");
	for (i = 0; i < COUNT(rows); i++)
		missed += !measure(&display, &rows[i]);
	remove_boards();

	printf("\nRows that miss a goal: %d\n", missed);

	return !!missed;
}
