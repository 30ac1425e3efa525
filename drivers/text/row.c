// SPDX-License-Identifier: GPL-2.0-only
/*
 * A scrolling row keeps its position when its new text is the same line. That line may arrive in
 * several writes, and look like another one in between. So the row keeps its old text, and if need
 * be its position, as a bookmark. Each piece is compared with the bookmark, so that many small
 * changes cannot add up to the same line.
 *
 * state	event					next state	the row's scroll
 * none		a long row is edited			set		as below
 * set		the text is the bookmark's line		set		goes on
 * set		it is another line			parked		starts anew
 * parked	the text is the bookmark's line		set		is restored
 * parked	it is the line that the row had last	parked		goes on
 * parked	it is yet another line			parked		starts anew
 * any		the bookmark is dropped			none		goes on
 *
 * The page drops its bookmarks for a write that begins a new page, for a message, and for a setting
 * that changes how rows scroll.
 */

#include <linux/minmax.h>
#include <linux/types.h>

#include "line.h"
#include "row.h"

/* At the end of an edit, when the row's last text is in @row->before */
void hcms_row_follow_line(struct hcms_row *row, bool was_long, bool is_long)
{
	struct hcms_bookmark *mark = &row->bookmark;

	if (was_long && !mark->text.len)
		swap(mark->text, row->before);

	if (is_long && mark->text.len && hcms_same_line(&mark->text, &row->text)) {
		if (mark->parked)
			row->scroll = mark->scroll;
		mark->parked = false;
	} else if (mark->text.len && !mark->parked) {
		mark->scroll = row->scroll;
		mark->parked = true;
		row->scroll = (struct hcms_scroll){ };
	} else if (!was_long || !is_long || !hcms_same_line(&row->before, &row->text)) {
		row->scroll = (struct hcms_scroll){ };
	}
}

void hcms_row_drop_bookmark(struct hcms_row *row)
{
	/* The row gets its spare buffer back, so that the next write allocates nothing. */
	if (row->bookmark.text.len)
		swap(row->bookmark.text, row->before);
	row->bookmark.text.len = 0;
	row->bookmark.parked = false;
}
