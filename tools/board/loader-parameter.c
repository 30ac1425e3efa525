// SPDX-License-Identifier: GPL-2.0-only
/*
 * How the firmware applies a parameter, by the list of targets that __overrides__ has for it.
 */

#include <ctype.h>
#include <fnmatch.h>
#include <libfdt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "board/loader.h"
#include "lib/util.h"

#define MAX_OFFSET	1024
#define MAX_BYTES	32

/* The marks of an integer of 8, 4, 2 and 1 bytes */
#define INTEGERS	"#:;."

/* What is left of a parameter's targets */
struct targets {
	char *at;
	char *end;
	char cell[sizeof("4294967295")];
};

bool loader_number(const char *value, unsigned long long *number)
{
	static const struct {
		const char *word;
		unsigned int number;
	} words[] = {
		{ "n", 0 }, { "no", 0 }, { "off", 0 }, { "false", 0 },
		{ "y", 1 }, { "yes", 1 }, { "on", 1 }, { "true", 1 }, { "down", 1 }, { "up", 2 },
	};
	char *end;

	/* Only a recent C library reads 0b, so the firmware cannot be relied on to. */
	*number = strtoull(value, &end, 0);
	if (!*end && (!strpbrk(value, "bB") || strpbrk(value, "xX")))
		return true;

	for (unsigned int i = 0; i < ARRAY_SIZE(words); i++) {
		if (!strcmp(value, words[i].word)) {
			*number = words[i].number;
			return true;
		}
	}

	return false;
}

/* Returns the byte that the escape after a backslash stands for, or -1. */
static int escaped(const char **text)
{
	static const char letters[] = "abfnrtv\\'\"", bytes[] = "\a\b\f\n\r\t\v\\'\"";
	const char *at = *text, *letter = *at ? strchr(letters, *at) : NULL;
	size_t octal = strspn(at, "01234567");
	char digits[4] = { };
	long byte;

	if (letter) {
		++*text;
		return bytes[letter - letters];
	}
	if (*at == 'x' && isxdigit((unsigned char)at[1]) && isxdigit((unsigned char)at[2])) {
		*text += 3;
		return strtol(memcpy(digits, at + 1, 2), NULL, 16);
	}

	*text += octal < 3 ? octal : 3;
	byte = strtol(memcpy(digits, at, *text - at), NULL, 8);

	return octal && byte <= 0xff ? byte : -1;
}

static const char *as_status(const char *value)
{
	if (!fnmatch("@(y|yes|on|true|enable|1)", value, FNM_EXTMATCH))
		return "okay";

	return fnmatch("@(n|no|off|false|0)", value, FNM_EXTMATCH) ? value : "disabled";
}

static enum loader_error set_text(void *overlay, int node, const char *name, const char *value)
{
	int len = 0, byte = 0, ret;
	char *text;

	if (!strcmp(name, "status"))
		value = as_status(value);
	text = xcalloc(strlen(value) + 1, 1);
	while (*value && byte >= 0) {
		byte = (unsigned char)*value++;
		if (byte == '\\')
			byte = escaped(&value);
		text[len++] = byte;
	}

	if (byte < 0)
		ret = LOADER_BAD_ESCAPE;
	else if (!strcmp(name, "name"))
		ret = fdt_set_name(overlay, node, text);
	else
		ret = loader_put(overlay, node, name, text, len + 1);
	free(text);

	return ret < 0 ? LOADER_DAMAGED : ret;
}

/* Pairs of hex digits, with colons or spaces between them or not */
static enum loader_error set_bytes(void *overlay, int node, const char *name, const char *value)
{
	unsigned char bytes[MAX_BYTES];
	char digits[3] = { };
	int len = 0;

	for (; *(value += strspn(value, ": \t")); value += 2) {
		if (strspn(value, HEX_DIGITS) < 2 || len == MAX_BYTES)
			return LOADER_NO_NUMBER;
		bytes[len++] = strtol(memcpy(digits, value, 2), NULL, 16);
	}

	return fdt_setprop(overlay, node, name, bytes, len) ? LOADER_DAMAGED : LOADER_OK;
}

/* A list that is too short is padded with zeros. reg is never made, but renames its node. */
static int set_integer(void *overlay, int node, const char *name, int offset, int size,
		       unsigned long long value)
{
	static const char zeros[MAX_OFFSET + sizeof(value)];
	const char *old = fdt_get_name(overlay, node, NULL);
	bool reg = !strcmp(name, "reg");
	char *renamed, *bytes;
	int len, ret;

	if (offset < 0 || offset > MAX_OFFSET)
		return -FDT_ERR_BADVALUE;
	if (!fdt_getprop(overlay, node, name, &len))
		len = 0;
	if (len < offset + size && !reg) {
		ret = fdt_appendprop(overlay, node, name, zeros, offset + size - len);
		if (ret)
			return ret;
	}

	bytes = fdt_getprop_w(overlay, node, name, &len);
	for (int i = 0; i < size && len >= offset + size; i++)
		bytes[offset + i] = value >> 8 * (size - 1 - i);
	if (!reg || offset || !strchr(old, '@'))
		return 0;

	renamed = xasprintf("%.*s@%x", (int)strcspn(old, "@"), old, (unsigned int)value);
	ret = fdt_set_name(overlay, node, renamed);
	free(renamed);

	return ret;
}

static int find_fragment(const void *overlay, unsigned long number)
{
	char *name = xasprintf("fragment@%lu", number);
	int node = fdt_subnode_offset(overlay, 0, name);

	name[strlen("fragment")] = '-';
	if (node < 0)
		node = fdt_subnode_offset(overlay, 0, name);
	free(name);

	return node;
}

/* "+10" wakes fragment 10 and "-10" does the opposite; "=10" follows the value, "!10" does not. */
static enum loader_error switch_fragments(void *overlay, char *orders, const char *value)
{
	static const char * const states[] = { "__dormant__", "__overlay__" };
	unsigned long long number;
	/* Here alone, an unknown word counts as true. */
	bool on = !loader_number(value, &number) || number;

	while (*orders) {
		char order = *orders;
		bool awake = order == '+' || order == (on ? '=' : '!');
		int node = find_fragment(overlay, strtoul(orders + 1, &orders, 0));

		if (node < 0 || !strchr("+-=!", order))
			return LOADER_DAMAGED;
		node = fdt_subnode_offset(overlay, node, states[!awake]);
		if (node >= 0 && fdt_set_name(overlay, node, states[awake]))
			return LOADER_DAMAGED;
	}

	return LOADER_OK;
}

static char *take_string(struct targets *targets)
{
	char *text = targets->at;

	if (text >= targets->end)
		return targets->end;
	targets->at += strlen(text) + 1;

	return text;
}

static unsigned int take_cell(struct targets *targets)
{
	if (targets->at >= targets->end)
		return 0;
	targets->at += CELL;

	return fdt32_ld((fdt32_t *)(targets->at - CELL));
}

static const char *cell_as_text(struct targets *targets, unsigned int cell)
{
	sprintf(targets->cell, "%u", cell);

	return targets->cell;
}

/*
 * In "key=value,key='a,b',key,=default}". A key alone stands for itself, and an empty entry for
 * any key. A string that ends at "=" is followed by a cell, and then by the rest of the table.
 */
static const char *look_up(struct targets *targets, char *table, const char *key)
{
	const char *found = NULL;
	bool exact = false;

	while (table && *table && *table != '}') {
		size_t len = strcspn(table, "=,}");
		bool hit = len && len == strlen(key) && !strncmp(table, key, len);
		bool wanted = len ? hit && !exact : !found;
		const char *value = key;

		exact |= hit;
		table += len;
		if (*table != '=') {
			table += *table == ',';
		} else if (!table[1]) {
			unsigned int cell = take_cell(targets);

			value = wanted ? cell_as_text(targets, cell) : NULL;
			table = take_string(targets);
		} else if (table[1] == '\'') {
			table += 2;
			value = strsep(&table, "'");
			if (table && *table == ',')
				table++;
		} else {
			table++;
			value = strsep(&table, ",}");
		}
		if (wanted)
			found = value;
	}

	return found;
}

static void note_use(enum loader_use *use, enum loader_use this)
{
	if (this > *use)
		*use = this;
}

static enum loader_error set_number(void *overlay, int node, const char *name, char kind,
				    int offset, const char *value)
{
	const char *integer = strchr(INTEGERS, kind);
	unsigned long long number;
	int ret;

	if (!loader_number(value, &number))
		return LOADER_NO_NUMBER;

	if (integer)
		ret = set_integer(overlay, node, name, offset, 1 << (strlen(integer) - 1), number);
	else if (!!number == (kind == '?'))
		ret = fdt_setprop_empty(overlay, node, name);
	else
		ret = fdt_delprop(overlay, node, name);

	return ret && ret != -FDT_ERR_NOTFOUND ? LOADER_DAMAGED : LOADER_OK;
}

/*
 * A target is a phandle and a property. The name alone is a string; "?" after it makes a flag, "!"
 * an inverted one, "[" bytes, and one of INTEGERS with an offset an integer. After that, "{table}"
 * translates the value, "=literal" replaces it, and "=" takes the next string or cell.
 */
static enum loader_error set_target(void *overlay, struct targets *targets, const char *value,
				    enum loader_use *use)
{
	unsigned int phandle = take_cell(targets);
	char *name = take_string(targets), *mark = name + strcspn(name, INTEGERS "?![={");
	char *tail = name + strcspn(name, "={"), kind = mark < tail ? *mark : '\0';
	int node = fdt_node_offset_by_phandle(overlay, phandle);

	if (!phandle) {
		note_use(use, strpbrk(name, "=!") ? LOADER_SWITCH : LOADER_IGNORES);
		return switch_fragments(overlay, name, value);
	}
	if (node < 0)
		return LOADER_DAMAGED;

	if (*tail == '{') {
		note_use(use, LOADER_CHOICE);
		value = look_up(targets, tail + 1, value);
		if (!value)
			return LOADER_NO_CHOICE;
	} else if (!*tail) {
		note_use(use, !kind || kind == '[' ? LOADER_TEXT :
			      strchr(INTEGERS, kind) ? LOADER_NUMBER : LOADER_SWITCH);
	} else if (tail[1] || kind == '[') {
		value = tail + 1;
	} else {
		value = kind ? cell_as_text(targets, take_cell(targets)) : take_string(targets);
	}

	*mark = '\0';
	if (!kind)
		return set_text(overlay, node, name, value);
	if (kind == '[')
		return set_bytes(overlay, node, name, value);

	return set_number(overlay, node, name, kind, atoi(mark + 1), value);
}

enum loader_error loader_set(void *overlay, const char *name, const char *value,
			     enum loader_use *use)
{
	enum loader_error error = LOADER_OK;
	struct targets targets;
	const void *found;
	char *copy;
	int len;

	*use = LOADER_IGNORES;
	found = fdt_getprop(overlay, fdt_path_offset(overlay, "/__overrides__"), name, &len);
	if (!found)
		return LOADER_NO_PARAMETER;

	/* The original moves as the overlay changes. The zeros end a target that is cut short. */
	copy = memcpy(xcalloc(len + CELL, 1), found, len);
	targets = (struct targets){ .at = copy, .end = copy + len };
	while (!error && targets.at < targets.end)
		error = set_target(overlay, &targets, value ?: "true", use);
	free(copy);

	return error;
}
