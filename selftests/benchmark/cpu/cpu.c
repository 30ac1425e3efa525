// SPDX-License-Identifier: GPL-2.0-only
/*
 * The benchmark's other half, on the Pi rig under --icount: CPU time beside a user-space driver's.
 * Time is the instructions that the whole machine runs, with no model behind the pins. Each
 * baseline first proves on a model that it shows the text.
 */

#include <fcntl.h>
#include <linux/perf_event.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include "baseline.h"
#include "picture.h"

#define INSTRUCTION_US	0.002
#define COLUMNS		25
#define TOGGLES		10000

struct row {
	const char *name;
	struct board board;
	int bare;		/* its number in bare.dtso */
	double waits_us;	/* that the part's timing makes the CPU wait through */
	int least_writes;	/* of GPIOs: fewer would mean that the work was not done */
	double goal;
};

/* A clock's high and low times, an HDSP's write pulse and recovery, or a polled transfer */
static const struct row rows[] = {
	{ "HCMS-29xx on SPI, new text", { SERIAL, SPI }, 13, 0, 2, 1.0 },
	{ "HCMS-27xx on SPI, a column", { STROBED, SPI }, 14, 56 * 0.25, 4, 1.2 },
	{ "HCMS-29xx on GPIOs, new text", { SERIAL }, 10, 640 * 0.1, 640, 4.5 },
	{ "HCMS-27xx on GPIOs, a column", { STROBED }, 11, 112 * 0.05, 112, 4 },
	{ "HDSP on GPIOs, new text", { PARALLEL }, 12, 8 * 0.21, 32, 2.2 },
};

static const int sizes[] = { 8, 80, 256 };

static char texts[2][MAX_CELLS + 2];
static const char * const way_names[] = { "bulk", "each", "subset" };

static struct display display, *const d = &display;

/* Who drives the display: the kernel, or the baseline in these ways */
static const struct ways *ways;
static int device, *stop;

static int open_counter(unsigned int type, unsigned int config)
{
	struct perf_event_attr attr = { .type = type, .size = sizeof(attr), .config = config };
	int fd = syscall(SYS_perf_event_open, &attr, -1, 0, -1, 0);

	if (fd < 0)
		die("cannot count: %m");

	return fd;
}

static int count_instructions(void)
{
	return open_counter(PERF_TYPE_HARDWARE, PERF_COUNT_HW_INSTRUCTIONS);
}

static int count_writes(void)
{
	return open_counter(PERF_TYPE_TRACEPOINT,
			    atoi(read_file("/sys/kernel/tracing/events/gpio/gpio_value/id")));
}

static long long count_of(int counter)
{
	long long count;

	if (read(counter, &count, sizeof(count)) != sizeof(count))
		die("cannot read a counter: %m");

	return count;
}

static void show(const char *text)
{
	if (ways)
		baseline_show(text);
	else if (send_text(device, text))
		die("cannot write: %m");
}

/* They differ in every cell, and no end of one is the start of the other. */
static void make_texts(void)
{
	int i;

	for (i = 0; i < d->cells; i++) {
		texts[0][i] = "HMNKWABH"[i % 8];
		texts[1][i] = "OUGQ"[i % 4];
	}
	for (i = 0; i < 2; i++)
		memcpy(texts[i] + d->cells, "\n", 2);
}

static void start(const char *bank, const struct ways *baseline)
{
	make_texts();
	ways = baseline;
	if (ways) {
		baseline_open(d, bank, *ways);
	} else {
		if (bind_driver(d) || set_number(d, "brightness", d->max_level))
			die("the driver does not bind: %s", kernel_log());
		if (get_number(d, "num_chars") != d->cells)
			die("the display has not %d characters", d->cells);
		device = open_display(d, O_WRONLY);
	}

	show(texts[1]);
	*stop = 0;
	if (ways && d->board.family == STROBED && !fork()) {
		baseline_refresh(stop);
		_exit(0);
	}
	pause_for(10 * SLOT);
}

static void finish(void)
{
	*stop = 1;
	wait(NULL);
	if (ways) {
		baseline_close(d);
	} else {
		close(device);
		unbind_driver(d);
	}
}

/* What @counter gains for each update, or for each column of a refresh. Closes it. */
static double measure(int counter, bool alternate)
{
	bool strobed = d->board.family == STROBED;
	long long count = -count_of(counter);
	/* Enough for the kernel's tick to average out */
	int i, updates = (d->board.wiring & SPI || d->board.family == PARALLEL) && d->cells == 8 ?
			 100 : 10;

	if (strobed)
		pause_for(COLUMNS * SLOT);
	for (i = 0; !strobed && i < updates; i++)
		show(texts[alternate ? i % 2 : 1]);
	count += count_of(counter);
	close(counter);

	return (double)count / (strobed ? COLUMNS : updates);
}

struct cost {
	double us, unchanged_us, writes;
	struct ways ways;
};

static void adopt(const struct row *row, int size)
{
	struct board board = row->board;

	board.columns = sizes[size];
	d->index = row->bare + 10 * size;
	adopt_board(d, &board);
}

/* On GPIOs, a long strobed display would take all of the CPU. */
static int sizes_of(const struct row *row)
{
	return row->board.family == STROBED && !(row->board.wiring & SPI) ? 1 : COUNT(sizes);
}

static struct cost cost_of(const struct row *row, int size, const struct ways *baseline)
{
	struct cost cost = { };

	adopt(row, size);
	start("pinctrl-bcm2835", baseline);
	cost.us = measure(count_instructions(), true) * INSTRUCTION_US;
	if (!baseline && row->board.family != STROBED)
		cost.unchanged_us = measure(count_instructions(), false) * INSTRUCTION_US;
	/* Apart, since a tracepoint costs instructions */
	cost.writes = measure(count_writes(), true);
	finish();

	if (cost.writes < (size ? 0 : row->least_writes * 0.97) &&
	    !(baseline && baseline->bus == MAPPED))
		die("%s took only %.1f GPIO writes", row->name, cost.writes);

	return cost;
}

static struct cost cheapest_baseline(const struct row *row)
{
	int buses = row->board.wiring & SPI ? 1 : WAYS;
	struct cost cost, best = { .us = INFINITY };
	struct ways tried;

	for (tried.bus = 0; tried.bus < buses; tried.bus++) {
		for (tried.strobes = 0; tried.strobes < WAYS; tried.strobes++) {
			cost = cost_of(row, 0, &tried);
			cost.ways = tried;
			if (cost.us < best.us)
				best = cost;
		}
	}

	return best;
}

static void start_on_model(const struct board *board, const struct ways *baseline)
{
	plug_unbound(d, board);
	start(fmt("fast%d", d->index), baseline);
	if (!shows(d, texts[1]))
		die("the text did not show");
}

static void prove_baseline(const struct row *row)
{
	enum way way;

	for (way = 0; way < WAYS; way++) {
		start_on_model(&row->board, &(struct ways){ way, way });
		if (violations(d))
			die("the baseline of %s breaks the part's rules", row->name);
		finish();
	}
}

/* The models' module watches tracepoints, which would count against both sides. */
static void unload_models(void)
{
	int i, size;

	if (system("rmmod hcms29xx hcms27xx hdsp253x hcms-sim") ||
	    system("modprobe -a hcms29xx hcms27xx hdsp253x"))
		die("cannot unload the models");

	for (i = 0; i < COUNT(rows); i++) {
		for (size = 0; size < sizes_of(&rows[i]); size++) {
			adopt(&rows[i], size);
			unbind_driver(d);
		}
	}
}

static double gpio_write_us(void)
{
	int counter = count_instructions();
	long long count = -count_of(counter);

	if (write_text("/sys/bus/platform/devices/wire0/toggle", fmt("%d", TOGGLES)))
		die("cannot toggle a line: %m");
	count += count_of(counter);
	close(counter);

	return count * INSTRUCTION_US / TOGGLES;
}

static void print_costs(const struct row *row, double write_us)
{
	struct cost driver = cost_of(row, 0, NULL), user = cheapest_baseline(row);
	double ratio = user.us / driver.us, gpiolib_us = driver.writes * write_us;
	bool on_spi = row->board.wiring & SPI;

	printf("| %s | %.1f | %.1f | %.2f | %.1f, %s | %.1f | %.1f ", row->name, driver.us, user.us,
	       ratio, row->goal, ratio < row->goal ? "missed" : "met", row->waits_us, gpiolib_us);
	printf("| %s | %.0f, %.0f | %s, %s | %s |\n",
	       driver.unchanged_us ? fmt("%.1f", driver.unchanged_us) : "", driver.writes,
	       user.writes, on_spi ? "spidev" : way_names[user.ways.bus],
	       way_names[user.ways.strobes],
	       on_spi ? "" : fmt("%.1f", cost_of(row, 0, &(struct ways){ MAPPED, MAPPED }).us));
}

/* Returns false if the cost grows faster than the bits sent. */
static bool print_sizes(const struct row *row)
{
	double us, last = INFINITY;
	bool linear = true;
	int size;

	printf("| %s, longer ", row->name);
	for (size = 0; size < COUNT(sizes); size++) {
		us = cost_of(row, size, NULL).us;
		if (size)
			printf("| %.1f ", us);
		/* The kernel's tick moves a figure by up to 1 %. */
		linear &= us / sizes[size] <= 1.01 * last;
		last = us / sizes[size];
	}
	puts(linear ? "|" : "| GROWS TOO FAST");

	return linear;
}

static void print_on_times(const char *name, const struct ways *baseline)
{
	int i;

	start_on_model(&(struct board){ STROBED, SPI }, baseline);
	zero(d);
	pause_for(COLUMNS * SLOT);
	printf("| %s | %.0f ", name, chip_number(d, "longest_on_ns") / 1e3);

	for (i = 0; i < 3; i++) {
		command(d, "hog 20");
		pause_for(30 * MS + i * 500 * US);
	}
	printf("| %.0f |\n", chip_number(d, "longest_on_ns") / 1e3);
	finish();
}

int main(void)
{
	bool linear = true;
	double write_us;
	int i;

	setvbuf(stdout, NULL, _IOLBF, 0);
	stop = shared_memory(sizeof(*stop));

	for (i = 0; i < COUNT(rows); i++)
		prove_baseline(&rows[i]);

	puts("| longest on-time of a column, µs | idle | under load |\n|---|--:|--:|");
	print_on_times("hcms", NULL);
	print_on_times("baseline", &(struct ways){ });

	unload_models();
	write_us = gpio_write_us();
	printf("\n| µs of CPU | hcms | baseline | ratio | goal | waits | gpiolib ");
	puts("| unchanged text | GPIO writes | baseline's calls | mapped registers |");
	puts("|---|--:|--:|--:|---|--:|--:|--:|--:|---|--:|");
	for (i = 0; i < COUNT(rows); i++)
		print_costs(&rows[i], write_us);

	puts("\n| µs of CPU | 80 characters | 256 characters |\n|---|--:|--:|");
	for (i = 0; i < COUNT(rows); i++)
		if (sizes_of(&rows[i]) > 1)
			linear &= print_sizes(&rows[i]);

	return !linear;
}
