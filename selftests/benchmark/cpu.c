// SPDX-License-Identifier: GPL-2.0-only
/*
 * The benchmark's other half, on the Pi rig: CPU time beside a user-space driver's. Both drive the
 * same chip model through the same GPIO bank, in turns.
 */

#include <fcntl.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "baseline.h"
#include "picture.h"

#define ROUNDS	7
#define UPDATES	200
#define WINDOW	(500 * MS)

enum side { KERNEL, USER, SIDES };

static struct display display, *const d = &display;
static const char * const texts[] = { "HMNKWABH\n", "OUGQOUGQ\n" };

static int ascending(const void *a, const void *b)
{
	const double *x = a, *y = b;

	return (*x > *y) - (*x < *y);
}

static void print_row(const char *what, double samples[SIDES][ROUNDS], int rank)
{
	qsort(samples[KERNEL], ROUNDS, sizeof(double), ascending);
	qsort(samples[USER], ROUNDS, sizeof(double), ascending);
	printf("| %s | %.1f | %.1f | %.1f |\n", what, samples[KERNEL][rank], samples[USER][rank],
	       samples[USER][rank] / samples[KERNEL][rank]);
}

static long long cpu_time(void)
{
	struct timespec time;

	clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &time);

	return time.tv_sec * SECOND + time.tv_nsec;
}

static void take_over(enum family family, enum side side)
{
	plug(d, &(struct board){ .family = family });
	if (side == KERNEL)
		return;

	unbind_driver(d);
	baseline_open(d);
}

static double update_us(enum family family, enum side side)
{
	long long took;
	int i, fd = -1;

	take_over(family, side);
	if (side == KERNEL)
		fd = open_display(d, O_WRONLY);

	took = -cpu_time();
	for (i = 0; i < UPDATES; i++) {
		if (side == USER)
			baseline_show(texts[i % 2]);
		else if (send_text(fd, texts[i % 2]))
			die("cannot write: %m");
	}
	took += cpu_time();

	if (!shows(d, texts[1]))
		die("the updates did not show");
	if (side == KERNEL)
		close(fd);
	else
		baseline_close();

	return took / 1e3 / UPDATES;
}

static void measure_updates(enum family family, const char *what)
{
	double samples[SIDES][ROUNDS];
	int round, side;

	for (round = 0; round < ROUNDS; round++)
		for (side = 0; side < SIDES; side++)
			samples[side][round] = update_us(family, side);
	print_row(what, samples, ROUNDS / 2);
}

/* How far a loop gets with the CPU that is left over. This sees interrupts too. */
static double spare_work(void)
{
	long long end = now() + WINDOW, loops;
	int i;

	for (loops = 0; now() < end; loops++)
		for (i = 0; i < 1000; i++)
			asm volatile("");

	return loops;
}

struct refresh {
	double share, column_us, idle_on_us, loaded_on_us;
};

static struct refresh watch_refresh(enum side side)
{
	int *stop = shared_memory(sizeof(*stop));
	struct refresh seen;
	double alone;
	int i;

	take_over(STROBED, side);
	alone = spare_work();

	if (side == KERNEL) {
		set(d, "brightness", "15");
		put(d, "Hello 42");
	} else if (!fork()) {
		baseline_show("Hello 42");
		baseline_refresh(stop);
		_exit(0);
	}
	if (!shows(d, "Hello 42"))
		die("the refresh did not show");

	/* A refresh that cannot keep up skips columns, so its share alone would flatter it. */
	zero(d);
	seen.share = 100 * (1 - spare_work() / alone);
	seen.column_us = seen.share / 100 * WINDOW / US / chip_number(d, "pulses");

	zero(d);
	pause_for(WINDOW);
	seen.idle_on_us = chip_number(d, "longest_on_ns") / 1e3;

	zero(d);
	for (i = 0; i < 10; i++) {
		command(d, "hog 20");
		pause_for(20 * MS + i * 170 * US);
	}
	seen.loaded_on_us = chip_number(d, "longest_on_ns") / 1e3;

	*stop = 1;
	wait(NULL);
	if (side == USER)
		baseline_close();
	remove_boards();

	return seen;
}

static void measure_refresh(void)
{
	double share[SIDES][ROUNDS], idle[SIDES][ROUNDS], loaded[SIDES][ROUNDS];
	double column[SIDES][ROUNDS];
	struct refresh seen;
	int round, side;

	for (round = 0; round < ROUNDS; round++) {
		for (side = 0; side < SIDES; side++) {
			seen = watch_refresh(side);
			share[side][round] = seen.share;
			column[side][round] = seen.column_us;
			idle[side][round] = seen.idle_on_us;
			loaded[side][round] = seen.loaded_on_us;
		}
	}

	print_row("HCMS-27xx refresh, % of a CPU", share, ROUNDS / 2);
	print_row("the same, µs of CPU a column lit", column, ROUNDS / 2);
	print_row("worst on-time when idle, µs", idle, ROUNDS - 1);
	print_row("worst on-time under load, µs", loaded, ROUNDS - 1);
}

int main(void)
{
	setvbuf(stdout, NULL, _IOLBF, 0);
	puts("| on the emulated Pi | hcms | libgpiod | ratio |");
	puts("|---|--:|--:|--:|");
	measure_updates(SERIAL, "HCMS-29xx new text, µs of CPU");
	measure_updates(PARALLEL, "HDSP new text, µs of CPU");
	measure_refresh();

	return 0;
}
