// SPDX-License-Identifier: GPL-2.0-only
/*
 * Where a long row is in its scroll at a given time.
 */

#include <linux/math.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/types.h>

#include "glyph.h"
#include "scroll.h"

/* Sets the time of the next step, unless there is one already or there will be none. */
void hcms_scroll_plan(struct hcms_scroll *scroll, const struct hcms_course *course, s64 now)
{
	bool arrived = !course->ring && scroll->counted && scroll->place >= course->end;

	if (!course->period || arrived)
		scroll->due = 0;
	else if (!scroll->due)
		scroll->due = now + course->period + (scroll->place ? 0 : course->pause);
}

/* Takes all the steps that are due, so that lateness does not add up. */
void hcms_scroll_advance(struct hcms_scroll *scroll, const struct hcms_course *course, s64 now)
{
	/* The last character has been shown once it has stood for as long as any other. */
	unsigned int shown = course->end + HCMS_GLYPH_COLS;
	unsigned int goal = course->ring ?: shown;
	unsigned int steps;

	while (scroll->due && scroll->due <= now) {
		/* A line that has shrunk may be past its goal. */
		steps = DIV_ROUND_UP(goal - min(scroll->place, goal - 1), course->stride);
		steps = min_t(u64, steps, div64_u64(now - scroll->due, course->period) + 1);
		scroll->place += steps * course->stride;
		scroll->due += steps * course->period;

		if (scroll->place >= shown && !scroll->counted) {
			scroll->counted = true;
			scroll->passes++;
		}
		if (scroll->place < goal)
			continue;

		if (course->ring) {
			scroll->place = 0;
			scroll->counted = false;
			scroll->due += course->pause;
		} else {
			scroll->place = course->end;
			scroll->due = 0;
		}
	}
}
