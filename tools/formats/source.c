// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finds the lists of numbers in source code. It knows brackets, comments and strings, which C,
 * Python and their kin share, and no grammar.
 */

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "formats/art.h"
#include "formats/encoding.h"
#include "formats/source.h"

#define MAX_DEPTH	64
#define MAX_QUOTED	40
#define MAX_NAMED	8

/* A list that is still open */
struct level {
	unsigned int list;
	unsigned int own;	/* numbers and strays outside the lists within */
	unsigned int size;	/* the last [N] */
	struct token word;	/* the last */
	struct token name;	/* the word before the last = or : */
};

struct reader {
	struct source *source;
	struct directives directives;
	struct token *numbers;
	unsigned int count;
	struct level levels[MAX_DEPTH];
	struct level *level;
	unsigned int line;
	bool in_comment;
	bool after_word;
	bool dark_o;
};

void source_fail(const struct source *source, const struct token *token, const char *complaint)
{
	die("%s, line %u: '%.*s' %s", source->name, token->line, MIN(token->len, MAX_QUOTED),
	    token->text, complaint);
}

static struct list *current(const struct reader *reader)
{
	return &reader->source->lists[reader->level->list];
}

static void add_number(struct reader *reader, struct token token)
{
	reader->numbers = xgrow(reader->numbers, reader->count, sizeof(token));
	reader->numbers[reader->count++] = token;
	reader->level->own++;
}

static void add_stray(struct reader *reader, struct token token)
{
	if (!current(reader)->strays++)
		current(reader)->stray = token;
	reader->level->own++;
}

static void open_list(struct reader *reader, char bracket)
{
	struct source *source = reader->source;
	struct level outer = *reader->level;

	if (bracket && ++reader->level == reader->levels + MAX_DEPTH)
		die("%s, line %u: too many brackets are open", source->name, reader->line);

	*reader->level = (struct level){ .list = source->count, .name = outer.name };
	source->lists = xgrow(source->lists, source->count, sizeof(struct list));
	source->lists[source->count++] = (struct list){
		.bracket = bracket,
		.call = bracket == '(' && reader->after_word,
		.line = reader->line,
		.name = outer.name,
		.size = outer.size,
		.first = reader->count,
	};
}

static void close_list(struct reader *reader)
{
	struct list *list = current(reader), *outer;

	list->count = reader->count - list->first;
	list->table = list->lists > 1 && !reader->level->own;
	if (reader->level == reader->levels)
		return;

	reader->level--;
	outer = current(reader);
	if (list->bracket == '[' && list->count == 1)
		reader->level->size = reader->numbers[list->first].value;
	/* A cast, as in (byte)0x80 */
	if (list->bracket == '(' && !list->count)
		return;

	list->index = outer->lists++;
	if (!list->index)
		outer->width = list->count;
	else if (list->count != outer->width && !outer->ragged)
		outer->ragged = list->line;
	if (!outer->strays)
		outer->stray = list->stray;
	outer->strays += list->strays;
}

/* With both quotes. One that is never closed takes the rest of the line. */
static size_t string_length(const char *text)
{
	size_t len = 1;

	while (text[len] && text[len] != *text)
		len += text[len] == '\\' && text[len + 1] ? 2 : 1;

	return len + !!text[len];
}

/* A string that is all "\x04\x0e" is a list. */
static bool read_escapes(struct reader *reader, const char *text, int len)
{
	const int step = strlen("\\x04");
	unsigned int value;
	int i;

	for (i = 0; i + step <= len; i += step)
		if (strncmp(text + i, "\\x", 2) || !isxdigit((unsigned char)text[i + 2]) ||
		    !isxdigit((unsigned char)text[i + 3]))
			return false;
	if (!len || i != len)
		return false;

	open_list(reader, '"');
	for (i = 0; i < len; i += step) {
		value = strtoul(text + i + 2, NULL, 16);
		add_number(reader, (struct token){ text + i, step, reader->line, value });
	}
	close_list(reader);

	return true;
}

static void read_string(struct reader *reader, struct token token)
{
	const char *text = token.text + 1;
	int len = MAX(token.len - 2, 0);

	if (read_escapes(reader, text, len))
		return;

	token.value = len == 1 && *token.text == '\'' ? (unsigned char)*text :
		      art_row(text, len, reader->dark_o);
	if (token.value != NOT_A_NUMBER) {
		add_number(reader, token);
	} else {
		add_stray(reader, token);
		reader->level->word = (struct token){ text, len, token.line, NOT_A_NUMBER };
	}
}

static void read_word(struct reader *reader, struct token token)
{
	token.value = word_value(&reader->directives, token.text, token.len);
	if (token.value != NOT_A_NUMBER || isdigit((unsigned char)*token.text)) {
		add_number(reader, token);
		return;
	}

	add_stray(reader, token);
	if (!starts_with(token.text, "PROGMEM") && !starts_with(token.text, "__"))
		reader->level->word = token;
}

static void read_sign(struct reader *reader, struct token token)
{
	char sign = *token.text;

	if (strchr("([{", sign)) {
		open_list(reader, sign);
	} else if (strchr(")]}", sign)) {
		if (current(reader)->bracket)
			close_list(reader);
	} else if (sign == ';') {
		*reader->level = (struct level){ .list = reader->level->list,
						 .own = reader->level->own };
	} else if (sign != ',') {
		if (sign == '=' || sign == ':')
			reader->level->name = reader->level->word;
		add_stray(reader, token);
	}
}

static void read_tokens(struct reader *reader, const char *text)
{
	while (*text) {
		struct token token = { text, word_length(text), reader->line, NOT_A_NUMBER };
		bool word = token.len;

		if (word) {
			/* But for the b of Python's bytes */
			if (token.len > 1 || *text != 'b' || (text[1] != '"' && text[1] != '\''))
				read_word(reader, token);
		} else if (*text == '"' || *text == '\'') {
			token.len = string_length(text);
			read_string(reader, token);
		} else if (is_space(utf8_next(&text)) || !strcmp(token.text, "\\")) {
			continue;
		} else {
			token.len = text - token.text;
			read_sign(reader, token);
		}
		reader->after_word = word;
		text = token.text + token.len;
	}
}

static void blank_comments(struct reader *reader, char *text)
{
	while (*text) {
		if (!strncmp(text, reader->in_comment ? "*/" : "/*", 2)) {
			reader->in_comment = !reader->in_comment;
			memset(text, ' ', 2);
		} else if (reader->in_comment) {
			*text++ = ' ';
		} else if (*text == '#' || !strncmp(text, "//", 2)) {
			*text = '\0';
		} else {
			text += *text == '"' || *text == '\'' ? string_length(text) : 1;
		}
	}
}

/* A # starts a directive in C and a comment in Python, where "# if" has no "endif" to it. */
static void read_line(struct reader *reader, char *line, bool has_conditions)
{
	const char *macro;

	line = trim(line);
	if (reader->in_comment || *line != '#') {
		/* The prompt of Python's manuals */
		if (starts_with(line, "... "))
			line += strlen("... ");
		blank_comments(reader, line);
		if (!reader->directives.skipping)
			read_tokens(reader, line);
		return;
	}
	if (!has_conditions && !starts_with(line, "#define"))
		return;

	blank_comments(reader, ++line);
	macro = directive(&reader->directives, line);
	if (macro && strpbrk(macro, "{\\")) {
		reader->level->name = (struct token){ macro, word_length(macro), reader->line, 0 };
		read_tokens(reader, macro + word_length(macro));
	}
}

/* Only now do the numbers stay where they are, and is it known which lists are tables. */
static void finish(struct reader *reader)
{
	struct source *source = reader->source;
	unsigned int table_end = 0;

	while (current(reader)->bracket) {
		current(reader)->unclosed = true;
		close_list(reader);
	}
	close_list(reader);

	for (struct list *list = source->lists; list < source->lists + source->count; list++) {
		list->numbers = reader->numbers + list->first;
		list->in_table = list->first < table_end;
		if (list->table)
			table_end = MAX(table_end, list->first + list->count);
	}
}

static void read_lists(struct source *source, const char *name, const char *text, bool eager)
{
	struct reader reader = { .source = source, .directives.eager = eager, .line = 1 };
	bool has_conditions = strstr(text, "endif");
	char *rest, *line;

	*source = (struct source){ .name = name };
	rest = xasprintf("%s", text);
	reader.numbers = xcalloc(1, sizeof(*reader.numbers));
	reader.level = reader.levels;
	reader.dark_o = art_has_dark_o(text);
	open_list(&reader, 0);
	for (; (line = next_line(&rest)); reader.line++)
		read_line(&reader, line, has_conditions);
	finish(&reader);
	directives_end(&reader.directives);
}

void source_read(struct source *source, const char *name, const char *text)
{
	if (strlen(text) > MAX_SOURCE_MIB << 20)
		die("%s is over %d MiB of source code; is it the right file?", name,
		    MAX_SOURCE_MIB);

	read_lists(source, name, text, false);
	if (source->lists->count < GLYPH_COLS)
		read_lists(source, name, text, true);
}

static char *list_name(const struct list *list)
{
	int len = MIN(list->name.len, MAX_QUOTED);
	const char *name = len ? list->name.text : "";

	return list->in_table ? xasprintf("%.*s[%u]", len, name, list->index) :
				xasprintf("%.*s", len, name);
}

struct list *source_choose(const struct source *source, bool (*suitable)(const struct list *list),
			   const char *wanted, const char *what)
{
	struct list *chosen = NULL;
	unsigned int found = 0;
	char *names = "", *last = "";
	bool named = !wanted;

	for (struct list *list = source->lists; list < source->lists + source->count; list++) {
		char *name;

		if (!suitable(list))
			continue;

		name = list_name(list);
		if (!wanted || !strcmp(name, wanted)) {
			chosen = list;
			named &= *name && strcmp(name, last);
			last = xasprintf("%s", name);
			if (found++ < MAX_NAMED)
				names = xasprintf("%s%s%s on line %u", names, *names ? ", " : "",
						  *name ? name : "one", list->line);
		}
		free(name);
	}

	if (found > 1)
		die("%s: there are %u %s: %s%s; give just one%s", source->name, found, what, names,
		    found > MAX_NAMED ? ", ..." : "", named ? ", or choose with --name" : "");

	return chosen;
}
