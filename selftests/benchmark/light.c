// SPDX-License-Identifier: GPL-2.0-only
/*
 * The light of a strobed part on a late host: every level for a second, on each bus.
 *
 * All rows have the same goals, and the table says which ones a row misses. Each row also has its
 * own bounds, just beyond what it reaches. Passing one of those fails the run.
 */

#include <sched.h>
#include <signal.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

#include "../drivers/families/strobed.h"

#define LEVELS		15
#define HOUSEKEEPING	(5 * SECOND)

struct bus {
	const char *name;
	unsigned long long wiring;
	bool sleeps;		/* until an interrupt ends the load */
};

static const struct bus gpios = { "GPIOs" };
static const struct bus polled = { "spi-bcm2835, polled", SPI | BCM2835 | POLLED };
static const struct bus irq = { "spi-bcm2835, interrupts", SPI | BCM2835 | INTERRUPTS, true };
static const struct bus dw = { "spi-dw-mmio", SPI | DESIGNWARE, true };

/* Light is relative to the level's rated duty. Each figure is the worst of all columns. */
struct figures {
	double least;		/* of levels 1 to 14 */
	double full;		/* of level 15 */
	double most;		/* of any level */
	double spread;		/* between the columns at any level, in per cent */
};

static const struct figures goal = { 0.9, 0.9, 1, 3 };

static const struct row {
	const struct bus *bus;
	const char *profile;
	int hz;
	struct figures bound;
} rows[] = {
	{ &gpios, "late", 125, { 0.93, 0.935, 0.96, 2 } },
	{ &polled, "late", 125, { 0.94, 0.945, 0.97, 2 } },
	{ &irq, "late", 125, { 0.92, 0.93, 0.96, 2 } },
	{ &dw, "late", 125, { 0.92, 0.925, 0.955, 2 } },
	{ &gpios, "slow-thread", 125, { 0.925, 0.92, 0.975, 2.5 } },
	{ &polled, "slow-thread", 125, { 0.935, 0.93, 0.98, 2.5 } },
	{ &irq, "slow-thread", 125, { 0.91, 0.78, 0.965, 2.5 } },
	{ &dw, "slow-thread", 125, { 0.905, 0.775, 0.96, 2.5 } },
	{ &gpios, "late", 1000, { 0.72, 0.73, 0.8, 6 } },
	{ &polled, "late", 1000, { 0.79, 0.81, 0.88, 6 } },
	{ &irq, "late", 1000, { 0.62, 0.58, 0.76, 6 } },
	{ &dw, "late", 1000, { 0.56, 0.535, 0.72, 6 } },
	{ &gpios, "slow-thread", 1000, { 0.3, 0.31, 0.61, 8 } },
	{ &polled, "slow-thread", 1000, { 0.325, 0.35, 0.67, 9 } },
	{ &irq, "slow-thread", 1000, { 0.165, 0.17, 0.48, 15 } },
	{ &dw, "slow-thread", 1000, { 0.16, 0.16, 0.55, 29 } },
};

static struct display display, *const d = &display;
static int rows_that_miss, failures;

static long long next_second(void)
{
	return (now() / SECOND + 1) * SECOND;
}

static double lesser(double a, double b)
{
	return a < b ? a : b;
}

static double greater(double a, double b)
{
	return a > b ? a : b;
}

/* The figures that are beyond their limits, as a list in words. It is empty if there are none. */
static const char *beyond(struct figures seen, struct figures limit)
{
	const char *list = fmt("%s%s%s%s", seen.least < limit.least ? ", least light" : "",
			       seen.full < limit.full ? ", level 15" : "",
			       seen.most > limit.most ? ", most light" : "",
			       seen.spread > limit.spread ? ", evenness" : "");

	return list + strspn(list, ", ");
}

static void require(bool holds, const char *complaint)
{
	if (holds)
		return;

	printf("# %s\n", complaint);
	failures++;
}

static void measure(const struct row *row)
{
	struct figures seen = { .least = 1 };
	double duty = 0, flicker = row->hz;
	const char *missed, *worse;
	int level;

	plug(d, &(struct board){ .family = STROBED, .wiring = row->bus->wiring });
	host_command("profile %s", row->profile);

	for (level = 1; level <= LEVELS; level++) {
		struct light light = light_of(d, level, row->hz);

		require(shows(d, TEXT), "the picture is wrong");
		require(light_is_safe(light, row->hz),
			fmt("level %d is unsafe: duty %.4f, longest pulse %lld ns", level,
			    light.duty, light.longest_on));

		if (level < LEVELS)
			seen.least = lesser(seen.least, light.least);
		else
			seen.full = light.least;
		seen.most = greater(seen.most, light.most);
		seen.spread = greater(seen.spread, 100 * (light.most / light.least - 1));
		duty = greater(duty, light.duty);
		flicker = lesser(flicker, light.flicker_hz);
	}

	missed = beyond(seen, goal);
	rows_that_miss += !!*missed;
	printf("| %s | %s | %d | %.3f | %.3f | %.3f | %.1f | %.1f | %.0f | %s |\n", row->bus->name,
	       row->profile, row->hz, seen.least, seen.full, seen.most, seen.spread, 100 * duty,
	       flicker, *missed ? missed : "none");

	worse = beyond(seen, row->bound);
	require(!*worse, fmt("that row has got worse: %s", worse));
	require(!unbind_driver(d) && all_off(d) && !violations(d), "the part was not left well");
	require(!(row->bus->wiring & SPI) || row->bus->sleeps == !!spi_count(d, "interrupts"),
		"the controller did not use its interrupt as the row says");
	fflush(stdout);
	reset_host();
}

/*
 * The kernel's housekeeping wakes at moments that differ from boot to boot, and each wake-up would
 * give all later pulses other delays. This task disturbs the refresh as often, but at fixed times.
 */
static pid_t start_bystander(void)
{
	long long due = next_second() + SECOND / 2;
	pid_t pid = fork();

	if (pid < 0)
		die("cannot start the bystander: %m");
	if (pid)
		return pid;

	for (;; due += HOUSEKEEPING)
		pause_until(due);
}

int main(void)
{
	pid_t bystander;
	int i;

	if (sched_setscheduler(0, SCHED_FIFO, &(struct sched_param){ 1 }))
		die("cannot become a real-time task: %m");
	host_command("repeatable 1");
	bystander = start_bystander();

	printf("| bus | host | Hz | least light, levels 1 to 14 | level 15 | most light ");
	puts("| columns differ, % | duty, % | slowest flicker, Hz | goals missed |");
	puts("|---|---|--:|--:|--:|--:|--:|--:|--:|---|");
	for (i = 0; i < COUNT(rows); i++) {
		/* At the same phase of the kernel's tick, however long the boot took */
		pause_until(next_second());
		measure(&rows[i]);
	}
	require(!waitpid(bystander, NULL, WNOHANG), "the bystander has ended");
	kill(bystander, SIGKILL);
	remove_boards();

	printf("\nRows that miss a goal: %d of %d\n", rows_that_miss, COUNT(rows));
	printf("Bounds and safety checks that fail: %d\n", failures);

	return !!failures;
}
