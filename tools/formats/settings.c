// SPDX-License-Identifier: GPL-2.0-only
/*
 * The settings file: a version, then a heading and NAME = VALUE lines for each display.
 */

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "formats/encoding.h"
#include "formats/settings.h"
#include "lib/util.h"

#define FORMAT_VERSION	1
#define COMMENT_MARKS	"#;"
#define BLANKS		" \t"

const char * const settings_attributes[] = {
	"brightness", "peak_current", "refresh_hz", "ambient_temp", "blank", "sleep", "blink",
	"flash", "stream_mode", "overflow", "scroll_step_ms", "scroll_pause_ms", "scroll_gap",
	"scroll_smooth", "align", "rewrite_ms", "udc/0", "udc/1", "udc/2", "udc/3", "udc/4",
	"udc/5", "udc/6", "udc/7", "udc/8", "udc/9", "udc/10", "udc/11", "udc/12", "udc/13",
	"udc/14", "udc/15", "font", NULL
};

static FILE *open_text(char **text, size_t *size)
{
	FILE *out = open_memstream(text, size);

	if (!out)
		die("out of memory");

	return out;
}

/* A label is any bytes that the firmware held, and the file must stay lines of UTF-8. */
char *settings_heading(const char *kind, const char *name)
{
	char *text;
	size_t size;
	FILE *out = open_text(&text, &size);

	fprintf(out, "[%s \"", kind);
	while (*name) {
		const char *start = name;
		unsigned int c = utf8_next(&name);

		if (c == '"' || c == '\\')
			fprintf(out, "\\%c", c);
		else if (c < ' ' || c == 0x7f || (c > 0x7f && name == start + 1))
			fprintf(out, "\\x%02x", (unsigned char)*start);
		else
			fwrite(start, 1, name - start, out);
	}
	fputs("\"]", out);
	fclose(out);

	return text;
}

/* Unescapes in place. Returns what follows the closing quote, or NULL. */
static char *unquote(char *text)
{
	char *in = text + 1;

	for (; *in != '"'; text++) {
		if (!*in)
			return NULL;

		if (*in != '\\') {
			*text = *in++;
		} else if (in[1] == '"' || in[1] == '\\') {
			*text = in[1];
			in += 2;
		} else if (tolower((unsigned char)in[1]) == 'x' && isxdigit((unsigned char)in[2]) &&
			   isxdigit((unsigned char)in[3])) {
			*text = strtoul((char[]){ in[2], in[3], '\0' }, NULL, 16);
			if (!*text)
				return NULL;
			in += 4;
		} else {
			return NULL;
		}
	}
	*text = '\0';

	return in + 1;
}

static char *lower(char *text)
{
	for (char *c = text; *c; c++)
		*c = tolower((unsigned char)*c);

	return text;
}

/* @text follows the bracket. Returns NULL if it is no heading. */
static char *parse_heading(char *text, const char **place)
{
	char *kind, *name, *rest;

	text = trim(text);
	kind = lower(strsep(&text, BLANKS));
	if (!text || (strcmp(kind, "label") && strcmp(kind, "place")))
		return NULL;

	name = trim(text);
	if (*name == '"') {
		rest = unquote(name);
		if (!rest)
			return NULL;
		rest = trim(rest);
		if (*rest++ != ']')
			return NULL;
	} else {
		rest = name;
		name = trim(strsep(&rest, "]"));
	}
	if (!rest || !*name || !strchr(COMMENT_MARKS, *trim(rest)))
		return NULL;
	if (!strcmp(kind, "place"))
		*place = name;

	return settings_heading(kind, name);
}

/* NULL for a name that is not known */
static const char *spell_name(char *name)
{
	size_t digits;

	for (char *dash = name; (dash = strchr(dash, '-'));)
		*dash = '_';
	for (const char * const *known = settings_attributes; *known; known++)
		if (!strcmp(name, *known))
			return *known;

	if (strncmp(name, "u+", 2))
		return NULL;
	digits = strspn(name + 2, "0123456789abcdef");
	if (!digits || digits > 6 || name[2 + digits])
		return NULL;

	return xasprintf("U+%04lX", strtoul(name + 2, NULL, 16));
}

static void take_version(struct settings *file, const char *name, const char *value)
{
	if (!is_number(value) || !strtod(value, NULL))
		die("%s:%u: '%.40s' is no version; the line should be 'version = %d'", name,
		    file->count, value, FORMAT_VERSION);
	if (strtod(value, NULL) > FORMAT_VERSION)
		die("%s is of version %.40s, and this hcmsctl knows only %d; upgrade hcms", name,
		    value, FORMAT_VERSION);

	file->has_version = true;
}

static void parse_line(struct settings *file, const char *name, struct settings_line *line)
{
	char *copy = xasprintf("%s", line->text), *text = trim(copy), *key, *value;

	if (*text == '[') {
		line->is_heading = true;
		line->entry = parse_heading(text + 1, &line->place);
		if (!line->entry)
			line->problem = "a heading is [label \"TEXT\"] or [place \"PATH\"]";
		return;
	}

	text[strcspn(text, COMMENT_MARKS)] = '\0';
	if (!*text)
		return;

	key = lower(trim(strsep(&text, "=")));
	value = text ? lower(trim(text)) : "";
	if (!*value) {
		line->problem = "a setting is NAME = VALUE";
	} else if (!strcmp(key, "version")) {
		take_version(file, name, value);
	} else if (!line->entry) {
		line->problem = "it stands under no display's heading";
	} else if (!strcmp(key, "font") && strcmp(value, "clear")) {
		line->problem = "font takes only 'clear'; a character is U+0041 = ROWS";
	} else {
		line->setting = (struct setting){ spell_name(key), value };
		line->comment = line->text + (value - copy) + strlen(value);
		if (!line->setting.name)
			line->problem = "there is no such setting";
	}
}

struct settings settings_parse(const char *name, const char *data, size_t len)
{
	char *text = decode_text(name, data, len, NULL), *next;
	bool blank = !text[strspn(text, BLANKS "\r\n")];
	struct settings file = { };
	const char *entry = NULL;
	unsigned int room = 0;

	while (!blank && (next = next_line(&text))) {
		struct settings_line *line;

		if (file.count == room) {
			room = 2 * room + 1;
			file.lines = xrealloc(file.lines, room * sizeof(*line));
		}
		line = &file.lines[file.count++];
		*line = (struct settings_line){ .text = next, .entry = entry };
		parse_line(&file, name, line);
		entry = line->entry;
	}

	if (!blank && !file.has_version)
		die("%s has no line 'version = %d'; is it the right file?", name, FORMAT_VERSION);

	return file;
}

static bool is_in_entry(const struct settings_line *line, const char *heading)
{
	return line->entry && !strcmp(line->entry, heading);
}

/* The line's setting with its new value. One that has none, or has come already, goes. */
static void print_anew(FILE *out, const struct settings_line *line, const struct setting *values,
		       bool *printed, unsigned int count)
{
	const char *comment = line->comment + strspn(line->comment, BLANKS);

	for (unsigned int i = 0; i < count; i++) {
		if (printed[i] || strcmp(values[i].name, line->setting.name))
			continue;

		fprintf(out, "%s = %s%s\n", values[i].name, values[i].value,
			*comment ? line->comment : "");
		printed[i] = true;
		return;
	}

	if (*comment)
		fprintf(out, "%s\n", comment);
}

static void print_rest(FILE *out, const struct setting *values, const bool *printed,
		       unsigned int count)
{
	for (unsigned int i = 0; i < count; i++)
		if (!printed[i])
			fprintf(out, "%s = %s\n", values[i].name, values[i].value);
}

char *settings_merge(const struct settings *file, const char *heading,
		     const struct setting *values, unsigned int count)
{
	bool *printed = xcalloc(count, sizeof(*printed));
	const struct settings_line *last = NULL;
	char *text;
	size_t size;
	FILE *out = open_text(&text, &size);

	if (!file->has_version)
		fprintf(out, "# Written by 'hcmsctl save', and read by 'hcmsctl restore'.\n"
			"version = %d\n", FORMAT_VERSION);

	/* Comments after an entry's last setting are about the next entry. */
	for (unsigned int i = 0; i < file->count; i++) {
		const struct settings_line *line = &file->lines[i];

		if (is_in_entry(line, heading) && (line->is_heading || line->setting.name))
			last = line;
	}

	for (unsigned int i = 0; i < file->count; i++) {
		const struct settings_line *line = &file->lines[i];

		if (is_in_entry(line, heading) && line->setting.name)
			print_anew(out, line, values, printed, count);
		else
			fprintf(out, "%s\n", line->text);
		if (line == last)
			print_rest(out, values, printed, count);
	}

	if (!last) {
		fprintf(out, "\n%s\n", heading);
		print_rest(out, values, printed, count);
	}
	fclose(out);
	free(printed);

	return text;
}
