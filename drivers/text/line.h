/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HCMS_LINE_H
#define HCMS_LINE_H

#include <linux/types.h>

struct hcms_text {
	u32 *chars;
	unsigned int len;
	unsigned int size;
};

unsigned int hcms_text_width(const struct hcms_text *text);
bool hcms_same_line(const struct hcms_text *a, const struct hcms_text *b);

#endif
