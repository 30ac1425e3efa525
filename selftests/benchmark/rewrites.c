// SPDX-License-Identifier: GPL-2.0-only
/*
 * What a rewrite costs on each wiring, and how long a display takes to heal after a dip.
 */

#include <stdio.h>
#include <string.h>

#include "picture.h"
#include "wirings.h"

#define TEXT		"12:34:56"

/* The default period, and the eighth by which the timer wheel may round it up */
#define MOST_HEALING	(11300 * MS)

static struct display display, *const d = &display;

/* Both control words and every dot; or the control word, the characters and the flash bits */
static int floor_cycles(void)
{
	unsigned long long wiring = d->board.wiring;

	if (d->board.family == SERIAL)
		return 8 * d->cells / d->board.chains / 4 + 40 * d->cells + 8;
	/* The control register at each of four addresses, and the characters */
	if (d->board.family == QUAD)
		return 4 * !(wiring & NO_CU) + d->cells;

	return !(wiring & NO_A3) + d->cells * (wiring & (NO_A3 | NO_FL) ? 1 : 2);
}

static bool measure_traffic(void)
{
	zero(d);
	pause_for(MOST_HEALING);
	printf("| %lld | %d | ", chip_number(d, "cycles"), floor_cycles());
	if (d->board.wiring & ANY_EXPANDER)
		printf("%lld ", expander_count(d, "transfers"));
	printf("| %.0f ", (chip_number(d, "last_edge_ns") - chip_number(d, "first_edge_ns")) / 1e3);

	return chip_number(d, "cycles") == floor_cycles() && !chip_number(d, "changes");
}

/* The dip takes the expanders too, and comes just after the part has been sent everything. */
static bool measure_healing(const char *text)
{
	long long start, took;

	if (set(d, "reset", "1"))
		die("the reset failed");
	settle(d);
	command(d, "dip 0 100 all");
	start = now();
	pause_for(d->board.family == STROBED ? SECOND : MOST_HEALING);
	took = chip_number(d, "last_light_ns") - start;
	printf("| %.2f ", took / 1e9);

	return took > 0 && shows(d, text);
}

static bool measure(const char *wiring)
{
	struct board board = board_from_text(wiring);
	const char *text = board.family == STROBED ? "--------" : TEXT;
	bool met = true;

	plug(d, &board);
	if (put(d, text))
		die("%s: the write failed", wiring);

	printf("| `%s` ", wiring);
	if (board.family == STROBED)
		printf("| | | | ");
	else
		met = measure_traffic();
	met &= !violations(d);
	met &= measure_healing(text);
	puts(met ? "|" : "| MISSED");

	/* A strobed part lights the random dots that it wakes up with. */
	if (board.family == STROBED)
		pardon(d, "power junction");

	return met && !violations(d);
}

int main(void)
{
	int i, missed = 0;

	puts("| wiring | clocks or cycles | floor | expander's transfers | µs | s to heal |");
	puts("|---|--:|--:|--:|--:|--:|");
	for (i = 0; i < COUNT(all_wirings); i++)
		missed += !measure(all_wirings[i]);
	remove_boards();

	printf("\nRows that miss a goal: %d\n", missed);

	return !!missed;
}
