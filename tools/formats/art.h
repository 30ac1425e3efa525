/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HCMSCTL_ART_H
#define HCMSCTL_ART_H

#include <stdio.h>

#include "lib/glyph.h"

/* The glyphs of an LCD have a row more, for the cursor. */
#define LCD_ROWS	(GLYPH_ROWS + 1)

/* An o is lit, unless @text has a drawing in which no other mark could be the dark one. */
bool art_has_dark_o(const char *text);

/* The row that @len bytes draw, or -1 if they are not five dots. */
int art_row(const char *text, size_t len, bool dark_o);

/* Reads a drawing of 7 or 8 rows into @rows, which are zeroed. */
void art_read(const char *name, char *text, unsigned char rows[LCD_ROWS]);

void art_print_row(const struct glyph *glyph, unsigned int y, FILE *out);

#endif
