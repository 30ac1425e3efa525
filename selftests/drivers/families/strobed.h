/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the suites and the benchmark of the strobed parts share: the light that a level is to
 * give, and the light that the chip model saw.
 */
#ifndef TEST_STROBED_H
#define TEST_STROBED_H

#include <string.h>

#include "picture.h"

#define FRAME	(8 * MS)
#define SLOT	(FRAME / 5)
#define LOAD	(14 * US)

#define RATED_DUTY	0.2

/* The most that a profile delays a timer by, and keeps interrupts off for at a task switch */
#define TIMER_LATE	(16 * US)
#define SWITCH_LATE	(510 * US)

/* The dimmest level takes this long to undo half a millisecond of light. */
#define SETTLE_MS	320

/* Five different columns, so each needs its load */
#define TEXT	"Hello 42"

/* Of the five columns */
struct spread {
	long long min, max;
};

struct light {
	double least, most;	/* of the five columns, over the level's rated duty */
	double duty;		/* of the brightest */
	double flicker_hz;	/* pulses a second of the column with the fewest */
	long long longest_on, longest_gap;
};

static inline struct spread per_column(struct display *d, const char *key)
{
	struct spread spread;
	long long values[5];
	int i;

	chip_values(d, key, values);
	spread = (struct spread){ values[0], values[0] };
	for (i = 1; i < 5; i++) {
		spread.min = values[i] < spread.min ? values[i] : spread.min;
		spread.max = values[i] > spread.max ? values[i] : spread.max;
	}

	return spread;
}

/*
 * The data sheets rate a column at a duty of 20 %, which is level 15. The other levels follow the
 * on-times in the HCMS-29xx's table for control word 0.
 */
static inline double rated_duty(int level)
{
	static const int cycles[] = { 0, 1, 2, 3, 4, 5, 7, 9, 11, 14, 18, 22, 28, 36, 48, 60 };

	return RATED_DUTY * cycles[level] / 60;
}

/* Since zero(), with a dot in every column */
static inline struct light light_seen(struct display *d, int level)
{
	long long window = chip_number(d, "window_ns");
	struct spread ppm = per_column(d, "light_ppm");

	return (struct light){
		.least = ppm.min / 1e6 / rated_duty(level),
		.most = ppm.max / 1e6 / rated_duty(level),
		.duty = ppm.max / 1e6,
		.flicker_hz = per_column(d, "column_pulses").min * 1e9 / window,
		.longest_on = chip_number(d, "longest_on_ns"),
		.longest_gap = per_column(d, "longest_gap_ns").max,
	};
}

/*
 * Watches a level for a second. The test sleeps through that and a little on either side: under
 * a profile its own waking keeps interrupts off, and with them the end of a pulse.
 */
static inline struct light light_of(struct display *d, int level, int hz)
{
	if (set_number(d, "refresh_hz", hz) || set_number(d, "brightness", level) || put(d, TEXT))
		die("the display refuses level %d at %d Hz: %m", level, hz);
	zero(d);
	command(d, "watch %d 1000", SETTLE_MS / level);
	pause_for(SECOND + (SETTLE_MS / level + 1) * MS);

	return light_seen(d, level);
}

/* Is the duty within the rating, and no pulse longer than its slot and the host's latency? */
static inline bool light_is_safe(struct light light, int hz)
{
	return light.duty <= RATED_DUTY &&
	       light.longest_on <= SECOND / 5 / hz + TIMER_LATE + SWITCH_LATE;
}

static inline int light_fully(struct display *d, const char *text)
{
	int error = set(d, "brightness", "15") ?: put(d, text);

	settle(d);
	zero(d);

	return error;
}

/* When the next slot starts, on an SPI bus of a host that is never late */
static inline long long next_slot(struct display *d)
{
	long long deadline = now() + FRAME;

	while (!chip_number(d, "emitting") || !chip_number(d, "edges")) {
		if (now() > deadline)
			die("no column comes on");
		pause_for(100 * US);
	}

	return chip_number(d, "last_edge_ns") - LOAD + SLOT;
}

static inline bool all_off(struct display *d)
{
	return !strcmp(chip(d, "columns"), "00000") && is_dark(d) &&
	       (d->board.wiring & NO_BLANK || !chip_number(d, "vb"));
}

#endif
