// SPDX-License-Identifier: GPL-2.0-only
/*
 * The doctor's look at config.txt. The firmware skips what it cannot use, and tells nobody.
 */

#include <stdlib.h>
#include <string.h>

#include "board/devicetree.h"
#include "board/judge.h"
#include "board/overlay.h"

/* So many first letters make an unknown name a slip for one of ours. */
#define LIKENESS	3

struct checker {
	const struct config *config;
	const struct config_line *line;
	struct wanted wanted;
	bool ours;		/* dtparam lines now go to one of our overlays */
	struct overlay overlay;
	bool *flawed;		/* for each dtoverlay line: the firmware does not do as is meant */
	unsigned int start;	/* the index of the last one */
};

static void report_finding(const struct checker *checker, struct finding finding)
{
	if (!finding.text)
		return;

	if (finding.fatal)
		report_problem("%s: %s", checker->line->where, finding.text);
	else
		report_warning("%s: %s", checker->line->where, finding.text);
	report_cure("%s", finding.cure);
}

/* 0 if @fdt has no parameter that starts like @name, 1 if it has, and 2 if it has @name itself */
static int has_parameter(const void *fdt, const char *name)
{
	int overrides = fdt_path_offset(fdt, "/__overrides__"), at, found = 0;
	const char *known;

	fdt_for_each_property_offset(at, fdt, overrides) {
		fdt_getprop_by_offset(fdt, at, &known, NULL);
		if (!strcmp(known, name))
			return 2;
		found |= !strncasecmp(known, name + strspn(name, " \t"), LIKENESS);
	}

	return found;
}

/* On a dtparam line, a name that the overlay lacks goes on to the board's own tree. */
static bool is_for_the_board(const struct checker *checker, const char *name)
{
	int ours = has_parameter(checker->overlay.fdt, name);
	bool boards = has_parameter(tree(), name) == 2;

	if (checker->line->key == CONFIG_OVERLAY)
		return false;
	if (ours == 2 && boards) {
		report_warning("%s: %s goes to %s here, not to the Pi", checker->line->where, name,
			       checker->overlay.name);
		report_cure("if it is meant for the Pi, move it above the first dtoverlay line");
	}
	if (ours == 2)
		return false;

	/* With no tree to ask, only a name that cannot be the board's is known to be a slip. */
	if (tree_by_path("/__overrides__") < 0)
		return !ours || !strcmp(name, "spi") || !strncmp(name, "i2c", strlen("i2c"));
	if (!boards && !ours) {
		report_warning("%s: neither %s nor this Pi has a parameter '%s'",
			       checker->line->where, checker->overlay.name, name);
		report_cure("check its spelling, unless it is for another model");
	}

	return boards || !ours;
}

static void check_parameters(const struct checker *checker, char *words)
{
	while (checker->overlay.fdt && words) {
		char *value = strsep(&words, ","), *name = strsep(&value, "=");
		struct finding finding;

		/* check_form() explains a word that the firmware cuts short. */
		if (!words && checker->line->len > CONFIG_MAX_LINE) {
			checker->flawed[checker->start] = true;
			return;
		}
		if ((!*name && !value) || is_for_the_board(checker, name))
			continue;
		finding = overlay_set(&checker->overlay, name, value);
		report_finding(checker, finding);
		checker->flawed[checker->start] |= finding.fatal;
	}
}

static bool looks_ours(const char *name)
{
	name += strspn(name, " \t\"'");

	return !strncasecmp(name, "hcms", 4) || !strncasecmp(name, "hdsp", 4) ||
	       !strncasecmp(name, "hdl", 3) || !strncasecmp(name, "hpdl", 4);
}

static void explain_missing(const struct checker *checker, const char *name, const char *path)
{
	const char *where = checker->line->where;

	if (!overlay_is_ours(name) ||
	    (!overlay_shipped(name) && (overlay_shipped(family_names[0]) || strchr(name, ' ')))) {
		report_problem("%s: there is no overlay '%s'", where, name);
		report_cure("write a name from the overlays' README, as in hcms29xx,part=");
	} else {
		report_problem("%s: %s is missing or damaged", where, path);
		report_cure("run 'sudo make install' again, or reinstall the package hcms-utils");
	}
}

static void start_overlay(struct checker *checker, char *words)
{
	const struct config_line *line = checker->line;
	const char *name = strsep(&words, ",:"), *path;

	free(checker->overlay.fdt);
	checker->overlay.fdt = NULL;
	checker->ours = looks_ours(name);
	checker->start = line - checker->config->line;
	if (!checker->ours)
		return;

	path = config_overlay_path(checker->config, name);
	if (!overlay_is_ours(name) || !overlay_open(&checker->overlay, name, path)) {
		explain_missing(checker, name, path);
		checker->flawed[checker->start] = true;
		return;
	}

	if (line->applies == APPLIES_YES) {
		checker->wanted.displays++;
		report_ok("%s loads %s", line->where, name);
	} else {
		checker->wanted.filtered = line;
		report_ok("%s loads %s if %s holds", line->where, name, line->filter);
	}
	if (checker->config->user_file && starts_with(line->where, "config.txt ")) {
		report_warning("%s is in a file that an update of this system may overwrite",
			       line->where);
		report_cure("move it and its dtparam lines to the end of %s, below a line [all]",
			    checker->config->user_file);
	}
	check_parameters(checker, words);
}

static void check_form(const struct config_line *line)
{
	if (line->len > CONFIG_MAX_LINE) {
		report_problem("%s has %zu characters, and the firmware reads only %d", line->where,
			       line->len, CONFIG_MAX_LINE);
		report_cure("move some parameters to a dtparam= line just below it");
	}
	if (strstr(line->value, " #") || strstr(line->value, "\t#")) {
		report_warning("%s has a comment, which becomes part of the word before it",
			       line->where);
		report_cure("give the comment a line of its own");
	}
}

static void check_line(struct checker *checker, const struct config_line *line)
{
	checker->line = line;

	if (line->applies == APPLIES_NO) {
		if (line->key == CONFIG_OVERLAY && looks_ours(line->value)) {
			report_ok("%s is under %s, so this Pi skips it", line->where, line->filter);
			checker->wanted.filtered = line;
		}
	} else if (line->key == CONFIG_UNREAD) {
		report_problem("%s %s, and was not read", line->where, line->value);
		report_cure("keep a copy, and save it as plain ASCII, with no loop of includes");
	} else if (line->key == CONFIG_GARBLED) {
		if (checker->ours || strcasestr(line->value, "hcms") ||
		    strcasestr(line->value, "hdsp") || strcasestr(line->value, "hdlx")) {
			report_problem("%s does not start with exactly dtoverlay= or dtparam=",
				       line->where);
			report_cure("retype its start in lower case, with no hidden character");
		}
	} else if (line->key == CONFIG_OVERLAY || line->key == CONFIG_PARAMETERS) {
		if (line->key == CONFIG_OVERLAY)
			start_overlay(checker, xasprintf("%s", line->value));
		else
			check_parameters(checker, xasprintf("%s", line->value));
		if (checker->ours)
			check_form(line);
	}
}

struct wanted check_config(const struct config *config, const void *base)
{
	struct checker checker = { .config = config };

	checker.flawed = xcalloc(config->lines, sizeof(*checker.flawed));
	for (unsigned int i = 0; i < config->lines; i++)
		check_line(&checker, &config->line[i]);
	free(checker.overlay.fdt);

	if (checker.wanted.displays || checker.wanted.filtered) {
		if (base) {
			judge_config(config, base, checker.flawed);
		} else {
			report_warning("pins and buses are unchecked, without the Pi's own tree");
			report_cure("name this model's bcm27*.dtb with --tree");
		}
	}
	free(checker.flawed);

	return checker.wanted;
}
