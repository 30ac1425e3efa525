// SPDX-License-Identifier: GPL-2.0-only
/* Plays a pin trace into a chip model. Documentation/development/models.md describes the format. */

#include <err.h>
#include <stdnoreturn.h>

#include "../tests/pins.h"

/* A trace holds order and no time, so each line takes longer than any AC limit. */
#define LINE_NS		10000
#define FADE_NS		30000000

static const struct model_family *family;
static struct model *m;
static const char *path;
static unsigned int line_number, checks, failures, picture_row = MODEL_ROWS;
static char step[40];
static s64 now;
static u8 seen[MODEL_CHARS][MODEL_ROWS];	/* strobed: since the last step or check */
static u8 picture[MODEL_CHARS][MODEL_ROWS];	/* at the last check */

static noreturn void malformed(const char *why)
{
	errx(2, "%s:%u: %s", path, line_number, why);
}

static void judge(const char *key, const char *wanted, const char *found)
{
	checks++;
	if (!strcmp(wanted, found))
		return;
	printf("%s:%u: %s is %s, not %s\n", path, line_number, key, found, wanted);
	failures++;
}

static void judge_hex(const char *key, const char *wanted, const u8 *bytes, size_t count)
{
	char found[2 * 8 + 1];
	size_t i;

	for (i = 0; i < count; i++)
		sprintf(found + 2 * i, "%02x", bytes[i]);
	judge(key, wanted, found);
}

static void see(struct model *model, s64 time)
{
	unsigned int cell, row;

	(void)time;
	for (cell = 0; cell < model->config.chars; cell++)
		for (row = 0; row < MODEL_ROWS; row++)
			seen[cell][row] |= model->picture[cell][row];
}

static void take_picture(void)
{
	if (family == &strobed_family) {
		now += FADE_NS;
		model_advance(m, now);
	}
	memcpy(picture, family == &strobed_family ? seen : m->memory, sizeof(picture));
	memset(seen, 0, sizeof(seen));
}

static void end_step(void)
{
	unsigned int rule;

	for (rule = 0; rule < family->nr_rules; rule++)
		if (m->violations[rule].count)
			printf("%s: step %s breaks %s (%llu), first %s\n", path, step,
			       family->rules[rule].name, m->violations[rule].count,
			       m->violations[rule].detail);
	memset(m->violations, 0, sizeof(m->violations));
}

static void check_serial(const char *key, const char *wanted)
{
	unsigned int word = !strcmp(key, "cw1"), i;

	if (!word && strcmp(key, "cw0"))
		malformed("unknown key");
	for (i = 0; i < m->packages; i++)
		judge_hex(key, wanted, &(u8){ word << 7 | to_serial(m)->ic[i].word[word] }, 1);
}

static void check_parallel(const char *key, const char *wanted)
{
	const struct parallel_package *k = to_parallel(m)->package;
	char flash[9] = "", *end;
	unsigned long i;

	if (!strcmp(key, "cw")) {
		judge_hex(key, wanted, &k->control, 1);
	} else if (!strcmp(key, "ram")) {
		judge_hex(key, wanted, k->ram, sizeof(k->ram));
	} else if (!strcmp(key, "flash")) {
		for (i = 0; i < 8; i++)
			flash[i] = '0' + (k->flash >> i & 1);
		judge(key, wanted, flash);
	} else if (!strncmp(key, "udc", 3)) {
		i = strtoul(key + 3, &end, 10);
		if (*end || i >= ARRAY_SIZE(k->udc))
			malformed("no such glyph");
		judge_hex(key, wanted, k->udc[i], MODEL_ROWS);
	} else {
		malformed("unknown key");
	}
}

static void check_quad(const char *key, const char *wanted)
{
	const struct quad_package *package = to_quad(m)->package;
	char found[2 * MODEL_CHARS + 1];
	unsigned int i;

	if (!strcmp(key, "ram")) {
		for (i = 0; i < m->config.chars; i++)
			sprintf(found + 2 * i, "%02x",
				package[i / QUAD_CHARS].ram[QUAD_CHARS - 1 - i % QUAD_CHARS]);
	} else if (!strcmp(key, "percent")) {
		sprintf(found, "%u", m->lit_dots ? m->brightness / 10 : 0);
	} else {
		malformed("unknown key");
	}
	judge(key, wanted, found);
}

static void check(char *rest)
{
	char *key, *wanted, found[24];

	take_picture();
	picture_row = 0;
	while ((key = strsep(&rest, "=")) && rest) {
		key += strspn(key, " ");
		if (*rest == '"') {
			rest++;
			wanted = strsep(&rest, "\"");
		} else {
			wanted = strsep(&rest, " ");
		}

		if (!strcmp(key, "text"))
			continue;
		if (!strcmp(key, "violations")) {
			sprintf(found, "%llu",
				model_violations(m, true) + model_violations(m, false));
			judge(key, wanted, found);
		} else if (family == &serial_family) {
			check_serial(key, wanted);
		} else if (family == &parallel_family) {
			check_parallel(key, wanted);
		} else if (family == &quad_family) {
			check_quad(key, wanted);
		} else {
			malformed("unknown key");
		}
	}
	if (key && *key)
		malformed("a key without a value");
}

static void check_row(const char *wanted)
{
	char found[MODEL_CHARS * (MODEL_COLUMNS + 1)], *at = found;
	unsigned int cell, column;

	if (picture_row == MODEL_ROWS)
		malformed("a picture row without a check");

	for (cell = 0; cell < m->config.chars; cell++) {
		for (column = MODEL_COLUMNS; column--;)
			*at++ = picture[cell][picture_row] >> column & 1 ? '#' : '.';
		*at++ = ' ';
	}
	at[-1] = '\0';
	picture_row++;
	judge("the row", wanted, found);
}

static long long number(const char *text)
{
	char *end;
	long long value = strtoll(text, &end, 10);

	if (end == text || *end || value < 0 || value > 1000000000)
		malformed("expected decimal digits");
	return value;
}

static void build(char *rest)
{
	struct model_config config = family->defaults;
	const char *word;

	if (m)
		malformed("a second width");
	config.chars = number(strsep(&rest, " "));
	while ((word = strsep(&rest, " "))) {
		if (!strcmp(word, "segments"))
			config.segments = true;
		else if (!strcmp(word, "no-ce"))
			config.has_wr = false;
		else
			malformed("unknown option");
	}
	m = new_model(family, &config);
	m->on_light = see;

	/* Where a trace has no reset, its board has one at power-up. */
	if (family != &strobed_family) {
		model_set(m, now, find_pin(m, "RST"), false);
		model_set(m, now += FADE_NS, find_pin(m, "RST"), true);
	}
	now += FADE_NS;
}

static void remark(char *rest)
{
	const char *word = strsep(&rest, " ");

	if (!rest)
		return;

	if (!strcmp(word, "chars")) {
		build(rest);
	} else if (!m) {
		return;
	} else if (!strcmp(word, "step")) {
		take_picture();
		end_step();
		snprintf(step, sizeof(step), "%s", rest);
	} else if (!strcmp(word, "wait_us")) {
		now += 1000 * number(rest);
		model_advance(m, now);
	} else if (!strcmp(word, "check")) {
		check(rest);
	} else if (!strcmp(word, "pic")) {
		check_row(rest);
	}
}

static void change(char *level)
{
	const char *name = strsep(&level, " ");
	int pin;

	if (!m || !level || (strcmp(level, "0") && strcmp(level, "1")))
		malformed("expected a width, then a pin and 0 or 1");
	/* The oscillator's select, and the CE of another display. */
	if (!strcmp(name, "SEL") || !strcmp(name, "CE_B"))
		return;

	pin = find_pin(m, name);
	if (pin < 0)
		malformed("unknown pin");
	now += LINE_NS;
	model_turn(m, now, pin, true);
	model_set(m, now, pin, *level == '1');
}

int main(int argc, char **argv)
{
	char *line = NULL;
	size_t size = 0;
	FILE *file;

	if (argc == 3 && !strcmp(argv[1], "serial"))
		family = &serial_family;
	else if (argc == 3 && !strcmp(argv[1], "parallel"))
		family = &parallel_family;
	else if (argc == 3 && !strcmp(argv[1], "strobed"))
		family = &strobed_family;
	else if (argc == 3 && !strcmp(argv[1], "quad"))
		family = &quad_family;
	else
		errx(2, "usage: replay serial|parallel|strobed|quad TRACE");

	path = argv[2];
	file = fopen(path, "r");
	if (!file)
		err(2, "%s", path);

	while (getline(&line, &size, file) > 0) {
		line_number++;
		line[strcspn(line, "\r\n")] = '\0';
		if (*line == '#')
			remark(line + 1 + strspn(line + 1, " "));
		else if (*line)
			change(line);
	}
	free(line);
	fclose(file);

	if (!checks)
		malformed("the trace checks nothing");
	end_step();
	printf("%s: %u of %u checks hold\n", path, checks - failures, checks);
	return failures > 0;
}
