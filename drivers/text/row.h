/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HCMS_ROW_H
#define HCMS_ROW_H

#include <linux/types.h>

#include "line.h"
#include "scroll.h"

/* A long line as it was before the writes that are under way; see row.c. */
struct hcms_bookmark {
	struct hcms_text text;		/* empty if there is no bookmark */
	struct hcms_scroll scroll;	/* valid while @parked */
	bool parked;			/* the row has another line now */
};

struct hcms_row {
	struct hcms_text text;
	struct hcms_text before;	/* the text that a failed edit brings back */
	bool edited;
	unsigned int width;		/* the length without trailing spaces */
	struct hcms_scroll scroll;
	struct hcms_bookmark bookmark;
};

void hcms_row_follow_line(struct hcms_row *row, bool was_long, bool is_long);
void hcms_row_drop_bookmark(struct hcms_row *row);

#endif
