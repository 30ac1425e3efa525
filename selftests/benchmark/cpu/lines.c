// SPDX-License-Identifier: GPL-2.0-only

#include <fcntl.h>
#include <linux/gpio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

#include "lines.h"
#include "sys.h"

/* The BCM2837's GPIO controller. Registers are counted in words. */
#define GPIO_BASE	0x3f200000
enum { GPSET = 7, GPCLR = 10, GPLEV = 13 };

static unsigned int *registers;
static unsigned long long counter_hz;

static void map_registers(void)
{
	int fd = open("/dev/mem", O_RDWR | O_SYNC);

	registers = mmap(NULL, 4096, PROT_READ | PROT_WRITE, MAP_SHARED, fd, GPIO_BASE);
	if (registers == MAP_FAILED)
		die("cannot map the GPIO registers: %m");
	close(fd);
	asm("mrs %0, cntfrq_el0" : "=r" (counter_hz));
}

static unsigned long long ticks(void)
{
	unsigned long long count;

	asm volatile("isb; mrs %0, cntvct_el0" : "=r" (count));

	return count;
}

static void write_registers(int first, unsigned long long mask)
{
	if ((unsigned int)mask)
		__atomic_store_n(&registers[first], mask, __ATOMIC_RELAXED);
	if (mask >> 32)
		__atomic_store_n(&registers[first + 1], mask >> 32, __ATOMIC_RELAXED);
}

static void set_mapped(const struct lines *lines, unsigned int changed)
{
	unsigned long long masks[2] = { }, end;
	int i;

	for (; changed; changed &= changed - 1) {
		i = __builtin_ctz(changed);
		masks[lines->levels >> i & 1] |= 1ULL << lines->offsets[i];
	}
	write_registers(GPCLR, masks[0]);
	write_registers(GPSET, masks[1]);

	/* Rounded up, and one tick more since the first may come at once */
	end = ticks() + (lines->hold_ns * counter_hz + SECOND - 1) / SECOND + 1;
	while (lines->hold_ns && ticks() < end)
		;
}

/* No model sits behind the real controller, so its pins at least have to show the last levels. */
static void check_mapped(const struct lines *lines)
{
	int i, line;

	for (i = 0; i < lines->count; i++) {
		line = lines->offsets[i];
		if ((__atomic_load_n(&registers[GPLEV + line / 32], __ATOMIC_RELAXED) >> line % 32 ^
		     lines->levels >> i) & 1)
			die("GPIO%d does not follow its register", line);
	}
}

static void unpack(int *values, unsigned int levels, int count)
{
	while (count--)
		values[count] = levels >> count & 1;
}

static int claim_subset(struct gpiod_chip *bank, unsigned int *offsets, int count,
			unsigned int levels)
{
	struct gpio_v2_line_request request = {
		.num_lines = count,
		.config.flags = GPIO_V2_LINE_FLAG_OUTPUT,
		.config.num_attrs = 1,
		.config.attrs[0].attr.id = GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES,
		.config.attrs[0].attr.values = levels,
		.config.attrs[0].mask = (1U << count) - 1,
	};
	int fd = open(fmt("/dev/%s", gpiod_chip_name(bank)), O_RDWR);

	memcpy(request.offsets, offsets, count * sizeof(*offsets));
	if (fd < 0 || ioctl(fd, GPIO_V2_GET_LINE_IOCTL, &request))
		die("cannot claim lines: %m");
	close(fd);

	return request.fd;
}

void lines_claim(struct lines *lines, struct gpiod_chip *bank, enum way way,
		 unsigned int *offsets, int count, unsigned int levels)
{
	int i, error, values[32];

	lines->way = way;
	lines->levels = levels;
	if (way == MAPPED) {
		if (!registers)
			map_registers();
		memcpy(lines->offsets, offsets, count * sizeof(*offsets));
		lines->count = count;
	}
	if (way >= SUBSET) {
		lines->fd = claim_subset(bank, offsets, count, levels);
		return;
	}

	unpack(values, levels, count);
	error = gpiod_chip_get_lines(bank, offsets, count, &lines->bulk);
	if (!error && way == BULK)
		error = gpiod_line_request_bulk_output(&lines->bulk, "baseline", values);
	for (i = 0; !error && way == EACH && i < count; i++)
		error = gpiod_line_request_output(lines->bulk.lines[i], "baseline", values[i]);
	if (error)
		die("cannot claim lines: %m");
}

void lines_set(struct lines *lines, unsigned int levels)
{
	unsigned int changed = levels ^ lines->levels;
	int i, error = 0, values[32];

	if (!changed)
		return;
	lines->levels = levels;

	switch (lines->way) {
	case BULK:
		unpack(values, levels, lines->bulk.num_lines);
		error = gpiod_line_set_value_bulk(&lines->bulk, values);
		break;
	case EACH:
		for (; changed; changed &= changed - 1) {
			i = __builtin_ctz(changed);
			error |= gpiod_line_set_value(lines->bulk.lines[i], levels >> i & 1);
		}
		break;
	case MAPPED:
		set_mapped(lines, changed);
		break;
	default:
		error = ioctl(lines->fd, GPIO_V2_LINE_SET_VALUES_IOCTL,
			      &(struct gpio_v2_line_values){ .bits = levels, .mask = changed });
	}
	if (error)
		die("cannot set lines: %m");
}

/* The lines of the other ways go with their bank. */
void lines_release(struct lines *lines)
{
	if (lines->way == MAPPED)
		check_mapped(lines);
	if (lines->way >= SUBSET)
		close(lines->fd);
	memset(lines, 0, sizeof(*lines));
}
