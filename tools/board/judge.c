// SPDX-License-Identifier: GPL-2.0-only
/*
 * Applies the whole of config.txt to the Pi's tree, and judges each display in the result.
 */

#include <stdlib.h>
#include <string.h>

#include "board/devicetree.h"
#include "board/judge.h"

const struct planned *judge_owner(const struct judge *judge, const char *node)
{
	int offset = tree_by_path(node);

	for (const struct planned *at = judge->display; at < judge->display + judge->displays; at++)
		if (offset == at->harness->node || (at->device && offset == at->device))
			return at;

	return NULL;
}

bool judge_apart(const struct config_line *one, const struct config_line *other)
{
	return one && other && one->filter && other->filter && strcmp(one->filter, other->filter);
}

/* Several lines may each be enough, as dtparam=i2s=on and a DAC's overlay are. */
const char *judge_culprits(const struct judge *judge, const struct planned *display,
			   const struct claim *claim)
{
	const struct config *config = judge->boot->config;
	bool *skip = xcalloc(config->lines, sizeof(*skip)), ends = false;
	const struct config_line *line = claim->line;
	const char *list;

	while (!ends && line && line != display->line) {
		const struct claim *again;
		struct boot *boot;

		skip[line - config->line] = true;
		boot = boot_apply(config, judge->base, skip);
		again = claims_find(boot->claims, claim);
		ends = !again || again->ended;
		line = ends ? NULL : again->line;
		boot_free(boot);
	}
	tree_replace(judge->boot->tree);
	list = ends ? edit_list(judge->boot, skip) : NULL;
	free(skip);

	return list;
}

static int bus_device(const struct harness *harness)
{
	for (unsigned int i = 0; i < harness->wires; i++)
		if (harness->wire[i].expander)
			return harness->wire[i].bank;

	return harness->bus ? harness->node : 0;
}

static void report_unread(const struct boot *boot, unsigned int index)
{
	const struct config_line *line = &boot->config->line[index];
	bool *chosen = xcalloc(boot->config->lines, sizeof(*chosen));

	chosen[index] = true;
	report_warning("%s is unchecked, since its overlay %s", config_quote(line),
		       boot->step[index].unread);
	report_cure("if the firmware cannot load it either, take out %s", edit_list(boot, chosen));
	free(chosen);
}

static void add_display(struct judge *judge, const struct config_line *line,
			const struct step *step)
{
	const struct harness *harness;

	if (step->missing) {
		report_problem("%s: this Pi has no %s for a display", line->where, step->missing);
		report_cure("%s", edit_words(judge->boot, line, BUS_WORDS, ""));
		return;
	}

	harness = harness_at(fdt_node_offset_by_phandle(tree(), step->display), false);
	if (harness)
		judge->display[judge->displays++] = (struct planned){
			line, harness, bus_device(harness)
		};
}

void judge_config(const struct config *config, const void *base, const bool *flawed)
{
	const void *before = tree();
	struct boot *boot = boot_apply(config, base, NULL);
	struct judge judge = { .boot = boot, .base = base };
	const struct planned *display;

	judge.display = xcalloc(config->lines, sizeof(*judge.display));
	for (unsigned int i = 0; i < config->lines; i++) {
		if (flawed[i])
			continue;
		if (boot->step[i].unread)
			report_unread(boot, i);
		else if (boot->step[i].display)
			add_display(&judge, &config->line[i], &boot->step[i]);
	}

	for (display = judge.display; display < judge.display + judge.displays; display++) {
		judge_node(&judge, display);
		if (!display->device || judge_bus(&judge, display))
			judge_pins(&judge, display);
	}

	tree_replace(before);
	free(judge.display);
	boot_free(boot);
}
