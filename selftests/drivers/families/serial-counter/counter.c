// SPDX-License-Identifier: GPL-2.0-only
/*
 * drivers/bus/serial-gpio.c as it is built for arm64, where it waits by the counter. The bench
 * cannot run that code, and the Pi rig's CPU is slow enough to hide a short wait. Here the CPU
 * takes no time but for a look at the counter, and an edge may come at either end of a slow write.
 */

#include "kernel.h"

#define HCMS_FAMILY_H
#define CONFIG_ARM64		1
#define IS_ENABLED(CONFIG_X)	(CONFIG_X)
#define NSEC_PER_SEC		1000000000L
#define NSEC_PER_USEC		1000L
#define TICK_NSEC		4000000UL
#define BITS_PER_BYTE		8
#define U32_MAX			UINT32_MAX
#define DIV_ROUND_UP_ULL	DIV_ROUND_UP
#define div_u64			div64_u64
#define round_up(n, to)		(((n) + 7) & ~((to) - 1))
#define cycles_t		u64
#define s8			signed char
#define cpu_relax()
#define hcms_read_u32(...)	0

static unsigned long loops_per_jiffy;
static long long now, before_edge, after_edge;

static u64 get_cycles(void)
{
	return ++now * loops_per_jiffy / TICK_NSEC;
}

static void ndelay(u32 ns)
{
	abort();
}

static void fsleep(u32 us)
{
	now += 1000 * us;
}

struct gpio_desc {
	long long changed, was_active;
};

static int gpiod_set_value(struct gpio_desc *line, int value);

#include "serial-gpio.c"

static struct gpio_desc clock_line, data_line;
static struct hcms_serial serial;
static long long setup, level, period;
static int edges;

static int gpiod_set_value(struct gpio_desc *line, int value)
{
	now += before_edge;
	if (line == &clock_line) {
		level = min(level, now - line->changed);
		if (value != serial.falling) {
			setup = min(setup, now - data_line.changed);
			period = min(period, now - line->was_active);
			line->was_active = now;
			edges++;
		}
	}
	line->changed = now;
	now += after_edge;

	return 0;
}

/* Every other write is slow at its start and the rest at their end, which is the worst case. */
int __hcms_pin_write(struct hcms_pin *pin, bool value)
{
	swap(before_edge, after_edge);

	return gpiod_set_value(pin->desc, value);
}

int hcms_pins_set(struct hcms_pin *pins, u64 mask, u64 values)
{
	abort();
}

int devm_hcms_pins_get(struct hcms_wiring *wiring, const char *name, struct hcms_pin *pins,
		       unsigned int count, unsigned int flags)
{
	abort();
}

static const struct clock_case {
	u32 hz, limit_hz;
	bool falling;
	int setup, level, period;	/* the least that the part needs, in ns */
} cases[] = {
	{ 4000000, HCMS_FULL_SPEED, false, 10, 100, 250 },	/* HCMS-29xx at 3 V */
	{ 5000000, HCMS_FULL_SPEED, false, 10, 80, 200 },	/* and at 5 V */
	{ 4000000, 4347826, false, 115, 100, 250 },		/* a word through three ICs */
	{ 5000000, HCMS_FULL_SPEED, true, 70, 75, 200 },	/* HDSP-2000LP */
	{ 20000, HCMS_FULL_SPEED, true, 25000, 25000, 50000 },	/* so slow that it sleeps */
};

static bool holds(const struct clock_case *c, long counter_hz, int write_ns)
{
	static u8 bytes[] = { 0x55, 0x0f, 0xe3, 0x96, 0x00, 0xff };
	long tick = NSEC_PER_SEC / counter_hz + 1;
	int frame;

	loops_per_jiffy = counter_hz / (NSEC_PER_SEC / TICK_NSEC);
	serial = (struct hcms_serial){
		.hz = c->hz, .falling = c->falling, .buf = bytes,
		.clock = { &clock_line, .value = c->falling, .posted = true },
		.data = { &data_line, .posted = true },
	};
	now += NSEC_PER_SEC;
	before_edge = write_ns;
	after_edge = 0;
	setup = INT32_MAX;
	level = INT32_MAX;
	period = INT32_MAX;
	edges = 0;

	/* The frames start at every phase of the counter. */
	for (frame = 0; frame < 60; frame++, now++)
		hcms_gpio_send(&serial, 0, 48, c->limit_hz);

	if (edges == 60 * 48 && setup >= c->setup && level >= c->level && period >= c->period &&
	    period <= c->period + c->period / 20 + 4 * tick + 3 * write_ns + 10)
		return true;

	printf("%u Hz, counter %ld Hz, writes of %d ns: setup %lld, level %lld, period %lld\n",
	       c->hz, counter_hz, write_ns, setup, level, period);

	return false;
}

int main(void)
{
	static const long counters[] = { 19200000, 54000000, 62500000, 1000000000 };
	size_t i, counter;
	int write_ns;

	for (i = 0; i < ARRAY_SIZE(cases); i++)
		for (counter = 0; counter < ARRAY_SIZE(counters); counter++)
			for (write_ns = 0; write_ns < 400; write_ns += 13)
				if (!holds(&cases[i], counters[counter], write_ns))
					return 1;

	return 0;
}
