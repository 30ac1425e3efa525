// SPDX-License-Identifier: GPL-2.0-only
/*
 * What a careful user would write on libgpiod and spidev: lines requested once and in groups, as
 * few calls as the protocol allows, only changed cells sent, and a real-time refresh on an absolute
 * schedule. It has no delays, and trusts a system call to take longer than any setup time.
 */

#include <fcntl.h>
#include <linux/spi/spidev.h>
#include <sched.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "baseline.h"
#include "picture.h"

#define CELLS	8
#define MARGIN	(50 * US)

static struct gpiod_chip *bank;
static struct lines bus, strobes, tied;
static int spidev;
static enum family family;
static unsigned char font[128][5];
static char shown[CELLS];

/* Two steps a bit: the data changes with the clock's idle edge. */
static void send(const unsigned char *bytes, int count, int idle)
{
	int i, data = 0;

	if (spidev >= 0) {
		if (write(spidev, bytes, count) != count)
			die("cannot write to spidev: %m");
		return;
	}

	for (i = 0; i < 8 * count; i++) {
		data = (bytes[i / 8] >> (7 - i % 8) & 1) << 1;
		lines_set(&bus, data | idle);
		lines_set(&bus, data | !idle);
	}
	if (family == SERIAL)
		lines_set(&bus, data | idle);
}

/* The strobes are RS and, without spidev, CE. */
static void serial_frame(const unsigned char *bytes, int count, int control)
{
	int deselected = spidev < 0 ? 2 : 0;

	lines_set(&strobes, control | deselected);
	lines_set(&strobes, control);
	send(bytes, count, 0);
	lines_set(&strobes, control | deselected);
}

static void parallel_write(int address, int data)
{
	lines_set(&bus, address << 8 | data);
	lines_set(&strobes, 0);
	lines_set(&strobes, 3);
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

static void tell_spidev(const struct display *d, const char *override, const char *file)
{
	if (write_text(fmt("/sys/bus/%s/driver_override", d->device), override) ||
	    write_text(fmt("/sys/bus/spi/drivers/spidev/%s", file), strrchr(d->device, '/') + 1))
		die("spidev does not %s: %m", file);
}

static void open_spidev(const struct display *d)
{
	unsigned char mode = family == STROBED ? SPI_MODE_1 : SPI_MODE_0;

	tell_spidev(d, "spidev", "bind");
	spidev = open(fmt("/dev/spidev%s", strrchr(d->device, '/') + strlen("/spi")), O_RDWR);
	if (spidev < 0 || ioctl(spidev, SPI_IOC_WR_MODE, &mode))
		die("cannot open spidev: %m");
}

void baseline_open(const struct display *d, const char *bank_label, struct ways ways)
{
	unsigned int lines[13], i;

	if (!font['!'][2])
		load_font();
	memset(shown, 0, sizeof(shown));
	family = d->board.family;
	bank = gpiod_chip_open_by_label(bank_label);
	if (!bank)
		die("cannot open the GPIO bank: %m");

	spidev = -1;
	if (d->board.wiring & SPI)
		open_spidev(d);
	else if (family != PARALLEL)
		lines_claim(&bus, bank, ways.bus, (unsigned int[]){ CLK, DIN }, 2,
			    family == STROBED);

	switch (family) {
	case SERIAL:
		lines_claim(&tied, bank, BULK, (unsigned int[]){ RESET, BLANK }, 2, 1);
		lines_claim(&strobes, bank, ways.strobes, (unsigned int[]){ RS, CE },
			    spidev < 0 ? 2 : 1, spidev < 0 ? 2 : 0);
		serial_frame((unsigned char[]){ 0x41, 0x41 }, 2, 1);
		break;
	case STROBED:
		for (i = 0; i < 5; i++)
			lines[i] = COLUMN + i;
		lines_claim(&strobes, bank, ways.strobes, lines, 5, 0);
		lines_claim(&tied, bank, BULK, (unsigned int[]){ BLANK }, 1, 1);
		break;
	default:
		for (i = 0; i < 13; i++)
			lines[i] = i < 8 ? DATA + i : ADDRESS + i - 8;
		lines_claim(&strobes, bank, ways.strobes, (unsigned int[]){ WR, PACKAGE }, 2, 3);
		lines_claim(&tied, bank, BULK, (unsigned int[]){ RD, FL, RESET }, 3, 7);
		lines_claim(&bus, bank, ways.bus, lines, 13, 0);
		parallel_write(0x10, 2);
	}

	/* Half a clock period at 4 MHz; an HDSP's write pulse, and an HCMS-29xx's CE setup */
	bus.hold_ns = family == PARALLEL ? 10 : 125;
	strobes.hold_ns = family == PARALLEL ? 140 : family == SERIAL ? 55 : 0;
}

void baseline_close(const struct display *d)
{
	lines_release(&bus);
	lines_release(&strobes);
	gpiod_chip_close(bank);
	if (spidev >= 0) {
		close(spidev);
		tell_spidev(d, "\n", "unbind");
	}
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
	unsigned char loads[5][7] = { };
	int col, i, dot;
	long long slot;

	/* The last character first, and its bottom row first */
	for (col = 0; col < 5; col++) {
		for (i = 0; i < 7 * CELLS; i++) {
			dot = font[(int)shown[CELLS - 1 - i / 7]][col] >> (6 - i % 7) & 1;
			loads[col][i / 8] |= dot << (7 - i % 8);
		}
	}

	/* The priority of the kernel's thread */
	if (sched_setscheduler(0, SCHED_FIFO, &(struct sched_param){ 50 }))
		die("cannot run in real time: %m");

	slot = now();
	for (col = 0; !__atomic_load_n(stop, __ATOMIC_RELAXED); col = (col + 1) % 5) {
		slot += SLOT;
		if (now() > slot - MARGIN)
			continue;

		send(loads[col], sizeof(loads[col]), 1);
		lines_set(&strobes, 1 << col);
		pause_until(slot);
		lines_set(&strobes, 0);
	}

	/* The parent's copy of the levels has to stay true. */
	lines_set(&bus, 1);
}
