// SPDX-License-Identifier: GPL-2.0-only
/*
 * The benchmark's exact half, on the bench: bus traffic, virtual time, wake-ups and memory.
 */

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "picture.h"

#define TRACING		"/sys/kernel/tracing"

#define STEP		(500 * MS)
#define FRAME		(8 * MS)
#define CLOCK_NS	250
#define CYCLE_NS	210
#define QUAD_CYCLE_NS	125
#define QUAD_HOLD_NS	40

enum update { NEW_TEXT, ONE_CHARACTER, SCROLL_STEP, SMOOTH_STEP, BRIGHTNESS, UPDATES };

static const char * const family_names[] = { "HCMS-29xx", "HCMS-27xx", "HDSP", "HDLx" };
static const char * const update_names[] = {
	"new text", "one character", "scroll step", "smooth step", "brightness",
};

static struct display display, *const d = &display;
static int missed;

/* No two neighbours alike, no blank column, and no end of one text the start of the other */
static char *text(int len, bool other)
{
	char *letters = repeat(other ? "OUGQ" : "HMNKWAB", len);

	letters[0] = other ? 'S' : 'Z';
	letters[len] = 0;

	return letters;
}

static void check(int error)
{
	if (error)
		die("the display refuses: %s", strerror(error));
}

static bool within(double figure, double least, double most)
{
	return figure >= least && figure <= most;
}

static void end_row(bool met)
{
	missed += !met;
	puts(met ? "" : " MISSED");
}

/* The changed cells, and 8 cycles for each glyph that a package has to load */
static int hdsp_smooth_floor(const char *picture)
{
	int cell, other, cycles = d->cells;

	for (cell = 0; cell < d->cells; cell++) {
		for (other = cell & ~7; other < cell; other++)
			if (!memcmp(picture + cell * CELL_TEXT, picture + other * CELL_TEXT, 14))
				break;
		cycles += other == cell ? 8 : 0;
	}

	return cycles;
}

static int floor_count(enum update update)
{
	int n = d->cells;

	if (d->board.family == SERIAL)
		return ((int[]){ 40 * n, 40 * n, 40, 8, 8 })[update];
	if (d->board.family == STROBED)
		return 35 * n;
	if (d->board.family == QUAD)
		return update == NEW_TEXT || update == SCROLL_STEP ? n : 1;

	return ((int[]){ n, 1, n, hdsp_smooth_floor(chip(d, "picture")), 1 })[update];
}

static long long floor_time(enum update update)
{
	long long ripple = 2 * (30 * d->cells / 4 + 10);

	if (d->board.family == PARALLEL)
		return floor_count(update) * CYCLE_NS;
	if (d->board.family == QUAD)
		return floor_count(update) * QUAD_CYCLE_NS - QUAD_HOLD_NS;
	if (d->board.family == STROBED)
		return 7 * d->cells * CLOCK_NS;

	if (update == BRIGHTNESS && ripple > CLOCK_NS)
		return floor_count(update) * ripple;

	return floor_count(update) * CLOCK_NS;
}

static const char *other_drivers(enum update update)
{
	static const char * const counts[][UPDATES] = {
		{ "320 to 2560", "320", "40 to 320", "", "8 to 32" },
		{ "280", "280", "280", "", "280" },
		{ "8 to 80", "1 to 10", "8 to 80", "", "1" },
		{ "", "", "", "", "" },
	};

	return d->cells == 8 ? counts[d->board.family][update] : "";
}

/* Returns when the update was asked for, or fell due. */
static long long make_update(enum update update, long long start)
{
	char *changed = text(d->cells, update == NEW_TEXT);
	long long at;
	int fd;

	if (update == SCROLL_STEP || update == SMOOTH_STEP) {
		at = start + (update == SMOOTH_STEP ? STEP / 5 : STEP);
		pause_until(at - MS);
		zero(d);
		pause_until(at + MS);
		return at;
	}

	changed[d->cells / 2] = 'D';
	fd = update == BRIGHTNESS ? open(attribute_path(d, "brightness"), O_WRONLY) :
				    open_display(d, O_WRONLY);
	pause_until(start + 5 * FRAME + FRAME / 2);
	zero(d);
	at = now();
	check(send_text(fd, update == BRIGHTNESS ? "3" : changed));
	close(fd);

	return at;
}

static void measure_update(enum family family, int cells, enum update update)
{
	bool scrolls = update == SCROLL_STEP || update == SMOOTH_STEP;
	long long start, at, took, count, calls, least;
	const struct frame *frames;
	int changes;
	double ratio;

	plug(d, &(struct board){ .family = family, .columns = cells });
	check(set_number(d, "scroll_smooth", update == SMOOTH_STEP));
	start = now();
	check(put(d, text(cells + 9 * scrolls, false)));

	/* A scroll's clock starts when the family has the text, which a refresh has at once. */
	at = make_update(update, family == STROBED ? start : now());
	settle(d);

	changes = frames_of(d, &frames);
	if (!changes || violations(d))
		die("%s did not show as it should", update_names[update]);

	/* A strobed part takes an update up with the next frame of its schedule. */
	if (family == STROBED)
		at += FRAME - (at - start) % FRAME;
	took = frames[changes - 1].time - at;
	least = floor_time(update);

	/* A strobed part's traffic is that of a frame. */
	if (family == STROBED) {
		zero(d);
		pause_for(FRAME);
	}
	count = chip_number(d, "cycles");
	calls = chip_number(d, "gpio_calls");

	ratio = (double)took / least;
	printf("| %s | %d | %s | %lld | %d | %s | %lld | %.2f | %.2f | %.2f |",
	       family_names[family], cells, update_names[update], count, floor_count(update),
	       other_drivers(update), calls, took / 1e3, least / 1e3, ratio);
	end_row(count == floor_count(update) &&
		(family == PARALLEL ? within(ratio, 0.7, 1.5) : within(ratio, 0.99, 1.25)));
}

static void trace_memory(const char *on)
{
	static const char * const events[] = { "kmalloc", "kfree", "kmem_cache_alloc" };
	int i;

	for (i = 0; i < COUNT(events); i++)
		check(write_text(fmt(TRACING "/events/kmem/%s/enable", events[i]), on));
}

/* What was allocated and not freed, in whole slab objects; of the named caches, only sysfs nodes */
static long held_bytes(char *trace)
{
	static struct { unsigned long address, size; } held[8192];
	unsigned long address, size, total = 0;
	int i, count = 0;
	char *line, *at;

	while ((line = strsep(&trace, "\n"))) {
		at = strstr(line, " ptr=");
		if (!at || sscanf(at, " ptr=%lx", &address) != 1)
			continue;

		for (i = 0; i < count; i++)
			if (held[i].address == address)
				held[i].size = 0;
		if (sscanf(at, " ptr=%*x bytes_req=%lu", &size) != 1 || count == COUNT(held))
			continue;

		if (strstr(line, " kmalloc: "))
			size = size < 2 ? 8 : 2UL << (63 - __builtin_clzl(size - 1));
		else if (!strstr(line, "kernfs_new_node"))
			continue;
		held[count].address = address;
		held[count++].size = size;
	}

	while (count--)
		total += held[count].size;

	return total;
}

static void measure_overheads(enum family family)
{
	const struct frame *frames;
	long long allocations, idle;
	int steps;
	long bytes;

	plug_unbound(d, &(struct board){ .family = family });
	check(write_text(TRACING "/buffer_size_kb", "4096"));
	check(write_text(TRACING "/options/hash-ptr", "0"));
	check(write_file(TRACING "/trace", O_TRUNC, "", 0));
	trace_memory("1");
	check(bind_driver(d) ?: put(d, text(4096, false)) ?: put(d, text(4096, true)));
	trace_memory("0");
	bytes = held_bytes(read_file(TRACING "/trace"));

	check(set(d, "scroll_step_ms", "10"));
	zero(d);
	pause_for(SECOND);
	allocations = counter("kmallocs");
	steps = frames_of(d, &frames);

	check(put(d, family == STROBED ? "\n" : "Hello"));
	settle(d);
	zero(d);
	pause_for(10 * SECOND);
	idle = activity();

	printf("| %s | %.1f | %lld | %lld |", family_names[family], bytes / 1024.0, allocations,
	       idle);
	/* The row alone takes 4 KiB, so a trace that shows less was blind. */
	end_row(steps >= 50 && !allocations && !idle && within(bytes, 4096, 64 * 1024 - 1));
}

static void measure_refresh(const char *condition, const char *fault)
{
	long long longest, interrupts, wakeups, clocks;
	double hz, duty;

	plug(d, &(struct board){ .family = STROBED, .wiring = SPI });
	check(set(d, "brightness", "15") ?: put(d, "Hello 42"));
	pause_for(FRAME + FRAME / 3);
	zero(d);
	if (fault)
		command(d, "%s", fault);
	pause_for(fault && strstr(fault, "hang") ? 3100 * MS : 100 * MS);
	longest = chip_number(d, "longest_on_ns");

	zero(d);
	pause_for(SECOND);
	hz = chip_number(d, "refresh_millihz") / 1e3;
	duty = chip_number(d, "max_duty_ppm") / 1e4;
	interrupts = counter("hrtimers");
	wakeups = counter("wakeups");
	clocks = chip_number(d, "cycles");

	printf("| %s | %.1f | %.1f | %.2f | %lld | %lld | %lld |", condition, longest / 1e3, hz,
	       duty, interrupts, wakeups, clocks);
	end_row(!violations(d) && within(longest, 0.9 * FRAME / 5, FRAME / 5) &&
		within(hz, 124.5, 125.5) && within(duty, 18, 20) && within(interrupts, 625, 1252) &&
		within(wakeups, 624, 626) && within(clocks, 35000 - 56, 35000 + 56));
}

int main(void)
{
	static const int sizes[] = { 8, 80, 256 };
	int family, size, update;

	printf("| family | characters | update | clocks or cycles | floor | other drivers ");
	puts("| GPIO calls | µs to light | floor | ratio |");
	puts("|---|--:|---|--:|--:|--:|--:|--:|--:|--:|");
	for (family = SERIAL; family <= QUAD; family++)
		for (size = 0; size < COUNT(sizes); size++)
			for (update = 0; update < UPDATES; update++)
				if (family != QUAD || update != SMOOTH_STEP)
					measure_update(family, sizes[size], update);

	printf("\n| family | KiB with a full row | allocations in 100 scroll steps ");
	puts("| wake-ups in 10 idle seconds |");
	puts("|---|--:|--:|--:|");
	for (family = SERIAL; family <= QUAD; family++)
		measure_overheads(family);

	printf("\n| strobed refresh | longest on-time, µs | then: Hz | duty, %% ");
	puts("| timer interrupts/s | thread wake-ups/s | clocks/s |");
	puts("|---|--:|--:|--:|--:|--:|--:|");
	measure_refresh("idle", NULL);
	measure_refresh("real-time hog for 3 s", "hog 3000");
	measure_refresh("SPI hung for 3 s", "hang 3000");
	remove_boards();

	printf("\nRows that miss a goal: %d\n", missed);

	return !!missed;
}
