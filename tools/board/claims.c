// SPDX-License-Identifier: GPL-2.0-only
/*
 * Who has each GPIO, chip select and bus address in a device tree.
 */

#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

#include "board/boot.h"
#include "board/devicetree.h"
#include "lib/util.h"

#define MAX_PINS	64
#define MAX_DEPTH	16

static void add_claim(struct claim **claims, int node, bool is_pin, unsigned int number)
{
	struct claim *claim = xcalloc(1, sizeof(*claim));

	*claim = (struct claim){ .node = tree_path(node), .is_pin = is_pin, .number = number };
	claim->next = *claims;
	*claims = claim;
}

static void add_groups(struct claim **claims, int node, int bank)
{
	unsigned int pins[MAX_PINS];

	for (unsigned int n = tree_bank_pins(node, bank, pins, MAX_PINS); n--;)
		add_claim(claims, node, true, pins[n]);
}

static void add_lines(struct claim **claims, int node, int bank)
{
	unsigned int number, flags;
	const char *name;
	int at, chip;

	fdt_for_each_property_offset(at, tree(), node) {
		fdt_getprop_by_offset(tree(), at, &name, NULL);
		if (fnmatch("?(*[-,])gpio?(s)", name, FNM_EXTMATCH) || strstr(name, "nr-gpio"))
			continue;
		for (unsigned int i = 0; tree_gpio(node, name, i, &chip, &number, &flags); i++)
			if (chip == bank)
				add_claim(claims, node, true, number);
	}
}

/* A hog and an interrupt give a line as two cells, with no controller before them. */
static void add_pairs(struct claim **claims, int node, const char *property)
{
	unsigned int number;

	for (unsigned int i = 0; tree_cell(node, property, i, &number); i += 2)
		add_claim(claims, node, true, number);
}

/* A node that is off takes all below it along. */
static void add_node(struct claim **claims, int node, int parent, int bank, unsigned int depth)
{
	unsigned int cell;
	int child;

	if (!tree_enabled(node) || depth > MAX_DEPTH || starts_with(tree_name(node), "__"))
		return;

	if (!fnmatch("@(spi|i2c)*", tree_name(parent), FNM_EXTMATCH) &&
	    tree_cell(node, "reg", 0, &cell))
		add_claim(claims, node, false, cell);

	add_groups(claims, node, bank);
	if (!fdt_getprop(tree(), node, "gpio-hog", NULL))
		add_lines(claims, node, bank);
	else if (parent == bank)
		add_pairs(claims, node, "gpios");
	if (tree_cell(node, "interrupt-parent", 0, &cell) && cell == fdt_get_phandle(tree(), bank))
		add_pairs(claims, node, "interrupts");

	fdt_for_each_subnode(child, tree(), node)
		add_node(claims, child, node, bank, depth + 1);
}

struct claim *claims_find(struct claim *claims, const struct claim *like)
{
	for (struct claim *claim = claims; claim; claim = claim->next)
		if (claim->is_pin == like->is_pin && claim->number == like->number &&
		    !strcmp(claim->node, like->node))
			return claim;

	return NULL;
}

void claims_update(struct claim **claims, const struct config_line *line)
{
	struct claim *now = NULL;

	add_node(&now, 0, 0, tree_by_symbol("gpio"), 0);
	for (struct claim *old = *claims; old; old = old->next)
		if (!old->ended && !claims_find(now, old))
			old->ended = line;

	for (struct claim *new = now; new; new = new->next) {
		struct claim *old = claims_find(*claims, new);

		if (old && !old->ended)
			continue;
		if (!old) {
			add_claim(claims, tree_by_path(new->node), new->is_pin, new->number);
			old = *claims;
		}
		old->line = line;
		old->ended = NULL;
	}
	claims_free(now);
}

void claims_free(struct claim *claims)
{
	for (struct claim *next; claims; claims = next) {
		next = claims->next;
		free(claims);
	}
}
