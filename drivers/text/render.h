/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HCMS_RENDER_H
#define HCMS_RENDER_H

#include <linux/types.h>

#include "frame.h"
#include "page.h"

/* A row that is too long goes round, with a gap between its end and its start. */
bool hcms_render(const struct hcms_page *page, unsigned int gap, struct hcms_cell *frame);
void hcms_frame_mirror(struct hcms_cell *frame, unsigned int columns, unsigned int rows);
void hcms_frame_rotate(struct hcms_cell *frame, unsigned int cells);
bool hcms_frame_flashes(const struct hcms_cell *frame, unsigned int cells);
void hcms_frame_hide_flash(struct hcms_cell *frame, unsigned int cells);

#endif
