/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HCMS_SCROLL_H
#define HCMS_SCROLL_H

#include <linux/types.h>

/* How far a long row has come */
struct hcms_scroll {
	s64 due;		/* the time of the next step; 0 to start anew */
	unsigned int place;	/* in dot columns */
	unsigned int passes;
	bool counted;		/* this pass is in @passes */
};

/* The way that a row takes, in dot columns, and its pace, in any unit of time */
struct hcms_course {
	unsigned int end;	/* the place where the last character is in the last cell */
	unsigned int ring;	/* the place where the text has come round; 0 to stop at @end */
	unsigned int stride;
	u64 period;		/* of a stride; 0 to stand still */
	u64 pause;
};

void hcms_scroll_plan(struct hcms_scroll *scroll, const struct hcms_course *course, s64 now);
void hcms_scroll_advance(struct hcms_scroll *scroll, const struct hcms_course *course, s64 now);

#endif
