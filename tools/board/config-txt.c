// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reads config.txt as the firmware of this Pi does: its filters, includes and prefixes.
 */

#include <ctype.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

#include "board/config-txt.h"
#include "board/devicetree.h"
#include "formats/encoding.h"
#include "lib/util.h"

#define MAX_FILES	32
#define MAX_FILE_KIB	256
#define NEW_REVISION	BIT(23)
#define SERIAL_DIGITS	8

/* A filter replaces the last of its own kind, and must hold together with the others. */
enum filter_kind {
	FILTER_MODEL,
	FILTER_SERIAL,
	FILTER_TRYBOOT,
	FILTER_PARTITION,
	FILTER_NONE,
	FILTER_OTHER,
	FILTER_KINDS
};

struct filter {
	const char *text;	/* NULL if none of this kind is set */
	enum config_applies applies;
};

struct reader {
	struct config *config;
	struct filter filter[FILTER_KINDS];
	unsigned int files;
};

/* The type is bits 4 to 11 of the revision code. Without one, the tree's name must serve. */
static const struct model {
	unsigned int type;
	const char *compatible;
	const char *filters;
} models[] = {
	{ 0x00, "model-a", "[pi1]" },
	{ 0x01, "model-b", "[pi1]" },
	{ 0x02, "model-a-plus", "[pi1]" },
	{ 0x03, "model-b-plus", "[pi1]" },
	{ 0x04, "2-model-b", "[pi2]" },
	{ 0x06, "compute-module", "[pi1][cm1]" },
	{ 0x08, "3-model-b", "[pi3]" },
	{ 0x09, "model-zero", "[pi0]" },
	{ 0x0a, "3-compute-module", "[pi3][cm3]" },
	{ 0x0c, "model-zero-w", "[pi0][pi0w]" },
	{ 0x0d, "3-model-b-plus", "[pi3][pi3+]" },
	{ 0x0e, "3-model-a-plus", "[pi3][pi3+]" },
	{ 0x10, "3-compute-module", "[pi3][pi3+][cm3+]" },
	{ 0x11, "4-model-b", "[pi4]" },
	{ 0x12, "model-zero-2-w", "[pi0][pi0w][pi02]" },
	{ 0x13, "400", "[pi4][pi400]" },
	{ 0x14, "4-compute-module", "[pi4][cm4]" },
	{ 0x15, "4-compute-module-s", "[pi4][cm4s]" },
	{ 0x17, "5-model-b", "[pi5]" },
	{ 0x18, "5-compute-module", "[pi5][cm5]" },
	{ 0x19, "500", "[pi5][pi500]" },
	{ 0x1a, "5-compute-module", "[pi5][cm5]" },
};

static const struct {
	const char *name;
	enum config_key key;
} keys[] = {
	{ "dtoverlay=", CONFIG_OVERLAY },
	{ "device_tree_overlay=", CONFIG_OVERLAY },
	{ "dtparam=", CONFIG_PARAMETERS },
	{ "device_tree_param=", CONFIG_PARAMETERS },
	{ "os_prefix=", CONFIG_OS_PREFIX },
	{ "overlay_prefix=", CONFIG_OVERLAY_PREFIX },
	{ "device_tree=", CONFIG_TREE },
	{ "gpio=", CONFIG_GPIO },
	{ "enable_uart=", CONFIG_UART },
};

static const char *after(const char *text, const char *prefix)
{
	return strncmp(text, prefix, strlen(prefix)) ? NULL : text + strlen(prefix);
}

static const struct model *this_model(void)
{
	const char *name = after(tree_string(0, "compatible", 0) ?: "", "raspberrypi,") ?: "";
	unsigned int revision = 0;

	tree_cell(tree_by_path("/system"), "linux,revision", 0, &revision);
	for (const struct model *model = models; model < models + ARRAY_SIZE(models); model++)
		if (revision & NEW_REVISION ? model->type == (revision >> 4 & 0xff) :
					      !strcmp(model->compatible, name))
			return model;

	return NULL;
}

static enum config_applies applies_if(bool known, bool holds)
{
	if (!known)
		return APPLIES_MAYBE;

	return holds ? APPLIES_YES : APPLIES_NO;
}

/* @text is in lower case, with its brackets. */
static enum filter_kind judge_filter(const char *text, enum config_applies *applies)
{
	const char *serial = tree_string(0, "serial-number", 0) ?: "";
	int bootloader = tree_by_path("/chosen/bootloader");
	const char *equals = strchr(text, '=');
	unsigned long wanted = strtoul(equals ? equals + 1 : text + 1, NULL, 0);
	const struct model *model = this_model();
	unsigned int value = 0;
	bool known;

	if (after(text, "[board-type=")) {
		*applies = applies_if(model, model && model->type == wanted);
		return FILTER_MODEL;
	}
	if (!fnmatch("\\[@(pi|cm)[0-9]*", text, FNM_EXTMATCH)) {
		*applies = applies_if(model, model && strstr(model->filters, text));
		return FILTER_MODEL;
	}
	if (after(text, "[0x")) {
		known = strlen(serial) >= SERIAL_DIGITS;
		if (known)
			value = strtoul(serial + strlen(serial) - SERIAL_DIGITS, NULL, 16);
		*applies = applies_if(known, value == wanted);
		return FILTER_SERIAL;
	}
	if (!strcmp(text, "[tryboot]")) {
		tree_cell(bootloader, "tryboot", 0, &value);
		*applies = applies_if(true, value);
		return FILTER_TRYBOOT;
	}
	if (after(text, "[boot_partition=")) {
		known = tree_cell(bootloader, "partition", 0, &value);
		*applies = applies_if(known, value == wanted);
		return FILTER_PARTITION;
	}

	*applies = strcmp(text, "[none]") ? APPLIES_MAYBE : APPLIES_NO;

	return *applies ? FILTER_OTHER : FILTER_NONE;
}

static void set_filter(struct reader *reader, const char *line)
{
	struct filter filter = { .text = xasprintf("%.*s]", (int)strcspn(line, "]"), line) };
	char *lower = xasprintf("%s", filter.text);
	enum filter_kind kind;

	for (char *at = lower; *at; at++)
		*at = tolower((unsigned char)*at);

	if (!strcmp(lower, "[all]")) {
		memset(reader->filter, 0, sizeof(reader->filter));
	} else {
		kind = judge_filter(lower, &filter.applies);
		reader->filter[kind] = filter;
	}
	free(lower);
}

static struct filter strictest(const struct reader *reader)
{
	struct filter found = { .applies = APPLIES_YES };

	for (unsigned int i = 0; i < FILTER_KINDS; i++)
		if (reader->filter[i].text && reader->filter[i].applies < found.applies)
			found = reader->filter[i];

	return found;
}

static void add_line(struct reader *reader, const char *where, enum config_key key,
		     const char *value, size_t len)
{
	struct config *config = reader->config;
	struct filter filter = strictest(reader);

	config->line = xrealloc(config->line, (config->lines + 1) * sizeof(*config->line));
	config->line[config->lines++] = (struct config_line){
		where, key, value, len, filter.applies, filter.text
	};
}

static void read_setting(struct reader *reader, const char *where, const char *line, size_t len)
{
	const char *word = line;

	/* Such as a byte-order mark, or the no-break spaces of a web page */
	while (*word && !isgraph((unsigned char)*word))
		word++;

	for (unsigned int i = 0; i < ARRAY_SIZE(keys); i++) {
		if (after(line, keys[i].name))
			add_line(reader, where, keys[i].key, after(line, keys[i].name), len);
		else if (keys[i].key <= CONFIG_PARAMETERS &&
			 !strncasecmp(word, keys[i].name, strlen(keys[i].name) - 1))
			add_line(reader, where, CONFIG_GARBLED, line, len);
	}
}

static void read_lines(struct reader *reader, const char *file, char *text, size_t size)
{
	const char *flaw = NULL;
	char *line;

	if (++reader->files > MAX_FILES)
		flaw = xasprintf("is included after %d files, perhaps by itself", MAX_FILES);
	else if (size > MAX_FILE_KIB << 10)
		flaw = xasprintf("is over %d KiB", MAX_FILE_KIB);
	else if (strlen(text) != size)
		flaw = "has NUL bytes, as a file in UTF-16 does";
	if (flaw) {
		add_line(reader, file, CONFIG_UNREAD, flaw, 0);
		return;
	}

	for (unsigned int number = 1; (line = next_line(&text)); number++) {
		char *start = trim(line), *included;
		size_t len = strlen(line);

		if (len > CONFIG_MAX_LINE)
			line[CONFIG_MAX_LINE] = '\0';
		if (start > line + CONFIG_MAX_LINE)
			continue;

		if (*start == '[') {
			set_filter(reader, start);
		} else if (!after(start, "include ")) {
			read_setting(reader, xasprintf("%s line %u", file, number), start, len);
		} else if (strictest(reader).applies && reader->files <= MAX_FILES) {
			start = trim(start + strlen("include "));
			/* Volumio has userconfig.txt, and Ubuntu had usercfg.txt. */
			if (after(start, "user"))
				reader->config->user_file = start;
			included = read_file(reader->config->folder, start, &size);
			if (included)
				read_lines(reader, start, included, size);
		}
	}
}

const struct config *config_parse(const char *folder, char *text, size_t size)
{
	struct reader reader = { .config = xcalloc(1, sizeof(*reader.config)) };

	reader.config->folder = folder;
	read_lines(&reader, "config.txt", text, size);

	return reader.config;
}

const struct config *config_read(const char *folder)
{
	size_t size;
	char *text;

	if (folder && !exists(folder, "config.txt"))
		die("there is no config.txt in %s", folder);
	if (!folder)
		folder = exists("/boot/firmware", "config.txt") ? "/boot/firmware" : "/boot";
	if (!exists(folder, "config.txt"))
		return NULL;

	text = read_file(folder, "config.txt", &size);
	if (!text)
		die("cannot read %s/config.txt: %m", folder);

	return config_parse(folder, text, size);
}

/* Under a filter that cannot be judged, what the firmware chose at this boot is the best guess. */
static const char *prefix(const struct config *config, enum config_key key, const char *name,
			  const char *value)
{
	for (unsigned int i = 0; i < config->lines; i++) {
		const struct config_line *line = &config->line[i];

		if (line->key == key && line->applies == APPLIES_YES)
			value = line->value;
		else if (line->key == key && line->applies == APPLIES_MAYBE)
			value = tree_string(tree_by_path("/chosen"), name, 0) ?: value;
	}

	return value;
}

/* A prefix need not be a folder. os_prefix counts for overlays only where they have a README. */
const char *config_overlays_file(const struct config *config, const char *file)
{
	const char *overlays = prefix(config, CONFIG_OVERLAY_PREFIX, "overlay_prefix", "overlays/");
	const char *os = prefix(config, CONFIG_OS_PREFIX, "os_prefix", "");

	if (*overlays == '/' || !exists(config->folder, xasprintf("%s%sREADME", os, overlays)))
		os = "";

	return xasprintf("%s/%s%s%s", config->folder, os, overlays, file);
}

const char *config_overlay_path(const struct config *config, const char *name)
{
	return config_overlays_file(config, xasprintf("%s.dtbo", name));
}

const char *config_tree_pattern(const struct config *config)
{
	const struct config_line *named = config_last(config, CONFIG_TREE);

	return xasprintf("%s/{%s,}%s", config->folder,
			 prefix(config, CONFIG_OS_PREFIX, "os_prefix", ""),
			 named ? named->value : "bcm27*.dtb");
}

const struct config_line *config_last(const struct config *config, enum config_key key)
{
	for (unsigned int i = config->lines; i--;)
		if (config->line[i].key == key && config->line[i].applies)
			return &config->line[i];

	return NULL;
}

/* In a list such as "3-4,6=op,dh". Sets @words to what follows it. */
static bool names_pin(const char *list, unsigned int pin, const char **words)
{
	bool found = false;
	char *end;

	do {
		unsigned long first = strtoul(list, &end, 10), last = first;

		if (end == list)
			return false;
		if (*end == '-')
			last = strtoul(end + 1, &end, 10);
		found |= pin >= first && pin <= last;
		list = end + 1;
	} while (*end == ',');
	*words = end;

	return found;
}

struct gpio_setting config_gpio(const struct config *config, unsigned int pin)
{
	struct gpio_setting set = { };
	const char *word;

	for (unsigned int i = 0; i < config->lines; i++) {
		const struct config_line *line = &config->line[i];

		if (line->key != CONFIG_GPIO || !line->applies ||
		    !names_pin(line->value, pin, &word))
			continue;
		set.line = line;
		for (; *word && *word != '#'; word += strcspn(word, ",#")) {
			word += strspn(word, "=, \t");
			if (after(word, "ip") || after(word, "op"))
				set.function = *word == 'o' ? GPIO_SET_OUTPUT : GPIO_SET_INPUT;
			else if (*word == 'a')
				set.function = GPIO_SET_ALTERNATE;
			else if (*word == 'd')
				set.high = word[1] == 'h';
			else if (*word == 'p' || *word == 'n')
				set.pull = word[1];
		}
	}

	return set;
}

const char *config_text(const struct config_line *line)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(keys); i++)
		if (keys[i].key == line->key)
			return xasprintf("%s%s", keys[i].name, line->value);

	return line->value;
}

const char *config_quote(const struct config_line *line)
{
	return xasprintf("%s (%s)", line->where,
			 line->key == CONFIG_OVERLAY ? line->value : config_text(line));
}
