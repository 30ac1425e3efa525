// SPDX-License-Identifier: GPL-2.0-only
/*
 * Says how to change config.txt. A cure gives whole lines, so that they can be copied.
 */

#include <fnmatch.h>
#include <string.h>

#include "board/edit.h"
#include "lib/report.h"

static bool matches(const char *word, const char *names)
{
	return !fnmatch(xasprintf("@(%s)?(=*)", names), word, FNM_EXTMATCH);
}

/* The line's parameters. @start gets what comes before them. */
static char *split(const struct config_line *line, const char **start)
{
	char *words = xasprintf("%s", line->value);

	*start = "dtparam=";
	if (line->key == CONFIG_OVERLAY)
		*start = xasprintf("dtoverlay=%s", strsep(&words, ",:"));

	return words;
}

const struct config_line *edit_find(const struct boot *boot, const struct config_line *overlay,
				    const char *names)
{
	const char *start;

	for (unsigned int i = boot->config->lines; i--;) {
		const struct config_line *line = &boot->config->line[i];

		if (boot->step[i].overlay != overlay)
			continue;
		for (char *words = split(line, &start); words;)
			if (matches(strsep(&words, ","), names))
				return line;
	}

	return NULL;
}

static const char *add_word(const char *text, const char *word)
{
	const char *last;

	if (!*word)
		return text;
	if (!strcmp(text, "dtparam="))
		return xasprintf("%s%s", text, word);

	last = strrchr(text, '\n') ? strrchr(text, '\n') + strlen(REPORT_TYPED) : text;
	if (strlen(last) + 1 + strlen(word) > CONFIG_MAX_LINE)
		return xasprintf("%s" REPORT_TYPED "dtparam=%s", text, word);

	return xasprintf("%s,%s", text, word);
}

const char *edit_words(const struct boot *boot, const struct config_line *overlay,
		       const char *names, const char *words)
{
	const struct config_line *line = edit_find(boot, overlay, names);
	const char *text;
	char *rest;

	/* A bus resets the name that addr= gave, so addr= must follow it, on whichever line. */
	if (!line || (starts_with(words, "addr=") && edit_find(boot, overlay, "i2c*") > line))
		line = edit_find(boot, overlay, "*") ?: overlay;
	for (rest = split(line, &text); rest;) {
		const char *word = strsep(&rest, ",");

		if (!matches(word, names))
			text = add_word(text, word);
	}
	for (rest = xasprintf("%s", words); rest;)
		text = add_word(text, strsep(&rest, ","));

	if (!strcmp(text, "dtparam="))
		return xasprintf("take out %s", line->where);

	return xasprintf("make %s read:" REPORT_TYPED "%s", line->where, text);
}

const char *edit_above(const struct config_line *line, const char *text)
{
	return xasprintf("above %s, add:" REPORT_TYPED "%s", line->where, text);
}

const char *list_add(const char *list, const char *item, unsigned int index, unsigned int count)
{
	return index ? xasprintf("%s%s%s", list, index + 1 < count ? ", " : " and ", item) : item;
}

static bool is_chosen(const struct boot *boot, const bool *chosen, unsigned int index)
{
	const struct config_line *overlay = boot->step[index].overlay;

	return chosen[index] || (overlay && chosen[overlay - boot->config->line]);
}

const char *edit_list(const struct boot *boot, const bool *chosen)
{
	unsigned int count = 0, index = 0;
	const char *list = NULL;

	for (unsigned int i = 0; i < boot->config->lines; i++)
		count += is_chosen(boot, chosen, i);
	for (unsigned int i = 0; i < boot->config->lines; i++) {
		const struct config_line *line = &boot->config->line[i];

		if (is_chosen(boot, chosen, i))
			list = list_add(list, config_quote(line), index++, count);
	}

	return list;
}
