/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HCMSCTL_EDIT_H
#define HCMSCTL_EDIT_H

/* Changes to config.txt, in the words of a cure. Lines to type follow on lines of their own. */

#include "board/boot.h"

/* The last of an overlay's lines with a parameter that matches the pattern @names, or NULL */
const struct config_line *edit_find(const struct boot *boot, const struct config_line *overlay,
				    const char *names);

/* Takes the parameters that match @names from an overlay, and gives it @words, which may be "". */
const char *edit_words(const struct boot *boot, const struct config_line *overlay,
		       const char *names, const char *words);
const char *edit_above(const struct config_line *line, const char *text);

/* The lines that are set in @chosen, with the dtparam lines of their overlays; NULL if none */
const char *edit_list(const struct boot *boot, const bool *chosen);

/* Adds the item at @index of @count to a list such as "a, b and c". */
const char *list_add(const char *list, const char *item, unsigned int index, unsigned int count);

#endif
