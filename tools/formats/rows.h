/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HCMSCTL_ROWS_H
#define HCMSCTL_ROWS_H

/* Text as it is read from a display: one line a row, and one character a cell. */

#include <stdbool.h>

/* The cells of the longest row. Spaces at a row's end do not count, as they do not scroll. */
unsigned int rows_width(const char *text);

/* Whether each row of @before that is wider than @columns is the same in @after */
bool rows_kept(const char *before, const char *after, unsigned int columns);

#endif
