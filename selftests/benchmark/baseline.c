// SPDX-License-Identifier: GPL-2.0-only
/*
 * What a careful user would write on libgpiod 1.6: lines requested once and in groups, as few
 * calls as the protocol allows, only changed cells sent, and a real-time refresh on an absolute
 * schedule. It needs no delays, since a system call takes longer than any setup time.
 */

#include <gpiod.h>
#include <sched.h>
#include <stdlib.h>
#include <string.h>

#include "baseline.h"
#include "picture.h"

#define CELLS	8
#define SLOT	(1600 * US)
#define MARGIN	(50 * US)

static struct gpiod_chip *bank;
static struct gpiod_line_bulk bus, strobes;
static enum family family;
static unsigned char font[128][5];
static char shown[CELLS];

static void request(struct gpiod_line_bulk *bulk, unsigned int *lines, int count, const int *levels)
{
	if (gpiod_chip_get_lines(bank, lines, count, bulk) ||
	    gpiod_line_request_bulk_output(bulk, "baseline", levels))
		die("cannot claim lines: %m");
}

static void drive(struct gpiod_line_bulk *bulk, const int *levels)
{
	if (gpiod_line_set_value_bulk(bulk, levels))
		die("cannot set lines: %m");
}

/* Two calls a bit: the data changes with the clock's idle edge. */
static void shift(int bits, int count, int idle)
{
	while (count--) {
		drive(&bus, (int[]){ idle, bits >> count & 1 });
		drive(&bus, (int[]){ !idle, bits >> count & 1 });
	}
}

static void serial_frame(const unsigned char *bytes, int count, int control)
{
	drive(&strobes, (int[]){ 1, control });
	drive(&strobes, (int[]){ 0, control });
	while (count--)
		shift(*bytes++, 8, 0);
	drive(&bus, (int[]){ 0, 0 });
	drive(&strobes, (int[]){ 1, control });
}

static void parallel_write(int address, int data)
{
	int i, levels[13];

	for (i = 0; i < 13; i++)
		levels[i] = (address << 8 | data) >> i & 1;
	drive(&bus, levels);
	drive(&strobes, (int[]){ 0, 0 });
	drive(&strobes, (int[]){ 1, 1 });
}

static void load_font(void)
{
	unsigned long long rows;
	int c, col, row;

	for (c = ' '; c <= '~'; c++) {
		rows = strtoull(font_cell(c), NULL, 16);
		for (col = 0; col < 5; col++)
			for (row = 0; row < 7; row++)
				font[c][col] |= (rows >> (8 * (6 - row) + 4 - col) & 1) << row;
	}
}

void baseline_open(const struct display *d)
{
	unsigned int lines[13], i;
	struct gpiod_line_bulk tied;
	const int low[13] = { }, high[] = { 1, 1, 1 };

	load_font();
	memset(shown, 0, sizeof(shown));
	family = d->board.family;
	bank = gpiod_chip_open_by_label(fmt("fast%d", d->index));
	if (!bank)
		die("cannot open the GPIO bank: %m");

	switch (family) {
	case SERIAL:
		request(&tied, (unsigned int[]){ RESET, BLANK }, 2, (int[]){ 1, 0 });
		request(&bus, (unsigned int[]){ CLK, DIN }, 2, low);
		request(&strobes, (unsigned int[]){ CE, RS }, 2, high);
		serial_frame((unsigned char[]){ 0x41, 0x41 }, 2, 1);
		break;
	case STROBED:
		for (i = 0; i < 5; i++)
			lines[i] = COLUMN + i;
		request(&strobes, lines, 5, low);
		request(&tied, (unsigned int[]){ BLANK }, 1, high);
		request(&bus, (unsigned int[]){ CLK, DIN }, 2, high);
		break;
	case PARALLEL:
		for (i = 0; i < 13; i++)
			lines[i] = i < 8 ? DATA + i : ADDRESS + i - 8;
		request(&strobes, (unsigned int[]){ WR, PACKAGE }, 2, high);
		request(&tied, (unsigned int[]){ RD, FL, RESET }, 3, high);
		request(&bus, lines, 13, low);
		parallel_write(0x10, 2);
	}
}

void baseline_close(void)
{
	gpiod_chip_close(bank);
}

void baseline_show(const char *text)
{
	unsigned char columns[5 * CELLS];
	int i;

	for (i = 0; i < CELLS; i++) {
		if (family == PARALLEL && shown[i] != text[i])
			parallel_write(0x18 | i, text[i]);
		memcpy(columns + 5 * i, font[(int)text[i]], 5);
	}
	if (family == SERIAL)
		serial_frame(columns, sizeof(columns), 0);
	memcpy(shown, text, CELLS);
}

void baseline_refresh(const int *stop)
{
	long long slot = now();
	int col, cell, on[5];

	/* The priority of the kernel's thread */
	if (sched_setscheduler(0, SCHED_FIFO, &(struct sched_param){ 50 }))
		die("cannot run in real time: %m");

	for (col = 0; !__atomic_load_n(stop, __ATOMIC_RELAXED); col = (col + 1) % 5) {
		slot += SLOT;
		if (now() > slot - MARGIN)
			continue;

		for (cell = CELLS; cell--;)
			shift(font[(int)shown[cell]][col], 7, 1);

		memset(on, 0, sizeof(on));
		on[col] = 1;
		drive(&strobes, on);
		pause_until(slot);
		on[col] = 0;
		drive(&strobes, on);
	}
}
