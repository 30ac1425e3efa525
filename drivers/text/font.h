/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HCMS_FONT_H
#define HCMS_FONT_H

#include <linux/types.h>

#include "glyph.h"
#include "unicode.h"

/* The character that stands for @c: itself, a near form of it, or HCMS_REPLACEMENT. */
u32 hcms_font_fold(u32 c);

/* @c must be a result of hcms_font_fold(). */
const struct hcms_glyph *hcms_font_glyph(u32 c);

#endif
