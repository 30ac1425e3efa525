// SPDX-License-Identifier: GPL-2.0-only
/*
 * Measures the rows that are read from a display.
 */

#include <string.h>
#include <sys/param.h>

#include "formats/encoding.h"
#include "formats/rows.h"

static const char *next_row(const char *text)
{
	text = strchrnul(text, '\n');

	return *text ? text + 1 : text;
}

static unsigned int row_width(const char *row)
{
	unsigned int width = 0;

	for (unsigned int cells = 1; *row && *row != '\n'; cells++)
		if (!is_space(utf8_next(&row)))
			width = cells;

	return width;
}

unsigned int rows_width(const char *text)
{
	unsigned int most = 0;

	for (; *text; text = next_row(text))
		most = MAX(most, row_width(text));

	return most;
}

bool rows_kept(const char *before, const char *after, unsigned int columns)
{
	for (; *before; before = next_row(before), after = next_row(after))
		if (row_width(before) > columns &&
		    strncmp(before, after, next_row(before) - before))
			return false;

	return true;
}
