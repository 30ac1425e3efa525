// SPDX-License-Identifier: GPL-2.0-only
/*
 * Whether a display will have its GPIOs to itself.
 */

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "board/devicetree.h"
#include "board/judge.h"
#include "board/overlay.h"

#define MAX_PINS	64
#define CONSOLE_PINS	(BIT(14) | BIT(15))
#define LAST_PULL_UP	8

/* The order in which to offer free pins. Those of the buses come last. */
static const unsigned char spare_pins[] = {
	22, 23, 24, 25, 26, 27, 16, 17, 12, 13, 5, 6, 4, 18, 19, 20, 21, 9, 10, 11, 7, 8,
};

static uint64_t mask(unsigned int pin)
{
	return pin < MAX_PINS ? 1ULL << pin : 0;
}

static bool on_header(const struct wire *wire)
{
	return wire->bank && wire->bank == tree_by_symbol("gpio");
}

static uint64_t pins_of(const struct judge *judge, const char *node)
{
	uint64_t pins = 0;

	for (struct claim *claim = judge->boot->claims; claim; claim = claim->next)
		if (claim->is_pin && !claim->ended && (!node || !strcmp(claim->node, node)))
			pins |= mask(claim->number);

	return pins;
}

static uint64_t wire_pins(const struct planned *display)
{
	const struct harness *harness = display->harness;
	uint64_t pins = 0;

	for (const struct wire *wire = harness->wire; wire < harness->wire + harness->wires; wire++)
		if (on_header(wire) && wire->parameter && wire->offset < pi_gpios())
			pins |= mask(wire->offset);

	return pins;
}

/* The controller of a multiplexed bus is further up. */
static const char *bus_node(const struct judge *judge, const struct planned *display)
{
	for (int node = tree_parent(display->device); display->device && node > 0;
	     node = tree_parent(node))
		if (pins_of(judge, tree_path(node)))
			return tree_path(node);

	return "";
}

static uint64_t taken_pins(const struct judge *judge)
{
	uint64_t pins = pins_of(judge, NULL);

	for (unsigned int pin = 0; pin < HEADER_GPIOS; pin++)
		if (config_gpio(judge->boot->config, pin).line)
			pins |= mask(pin);

	return pins;
}

/* Until the driver starts, the pin's own pull should keep the line at rest. A column needs it. */
static int spare_pin(const struct wire *wire, uint64_t taken)
{
	bool wants_high = wire->active_low && wire->role != ROLE_RESET;
	int second_best = -1;

	for (unsigned int i = 0; i < ARRAY_SIZE(spare_pins); i++) {
		bool pulled_high = spare_pins[i] <= LAST_PULL_UP;

		if (taken & mask(spare_pins[i]))
			continue;
		if (wants_high == pulled_high)
			return spare_pins[i];
		if (second_best < 0 && (wants_high || wire->role != ROLE_COLUMN))
			second_best = spare_pins[i];
	}

	return second_best;
}

static bool has_parameter(const struct judge *judge, const struct planned *display,
			  const struct wire *wire)
{
	const char *name = display->line->value;
	struct overlay overlay;
	bool found;

	name = xasprintf("%.*s", (int)strcspn(name, ",:"), name);
	found = overlay_open(&overlay, name, config_overlay_path(judge->boot->config, name)) &&
		fdt_getprop(overlay.fdt, fdt_path_offset(overlay.fdt, "/__overrides__"),
			    wire->parameter, NULL);
	free(overlay.fdt);

	return found;
}

/* Offers to move @only, or else each wire on @pins. Returns false if there is no way. */
static bool offer_move(const struct judge *judge, const struct planned *display, uint64_t pins,
		       const struct wire *only)
{
	const struct harness *harness = display->harness;
	const char *names = "", *words = "", *moves = "";
	uint64_t taken = taken_pins(judge);

	for (unsigned int i = 0; i < harness->wires; i++) {
		const struct wire *wire = &harness->wire[i];
		int pin = spare_pin(wire, taken);

		if (only ? wire != only :
			   !on_header(wire) || !wire->parameter || !(pins & mask(wire->offset)))
			continue;
		if (pin < 0 || !has_parameter(judge, display, wire))
			return false;

		taken |= mask(pin);
		names = xasprintf("%s|%s", names, wire->parameter);
		words = xasprintf("%s,%s=%d", words, wire->parameter, pin);
		moves = xasprintf("%s%s to header pin %u, ", moves, wire->name, header_pin(pin));
	}
	report_cure("wire %sand %s", moves,
		    edit_words(judge->boot, display->line, names + 1, words + 1));

	return true;
}

static const char *pin_list(uint64_t pins)
{
	unsigned int count = __builtin_popcountll(pins), index = 0;
	const char *list = NULL;

	for (unsigned int pin = 0; pin < MAX_PINS; pin++)
		if (pins & mask(pin))
			list = list_add(list, xasprintf("%u", pin), index++, count);

	return list;
}

/* @theirs is NULL where no line of config.txt can free the pins. */
static void offer_cures(const struct judge *judge, const struct planned *display, uint64_t pins,
			const char *theirs)
{
	bool moved = !(pins & ~wire_pins(display)) && offer_move(judge, display, pins, NULL);

	if (theirs || !moved)
		report_cure("if nothing needs it, take out %s", theirs ?: display->line->where);
}

/* Each device is reported once, at the first of its pins. */
static void check_claim(const struct judge *judge, const struct planned *display,
			const struct claim *claim, const char *bus)
{
	const struct planned *owner = judge_owner(judge, claim->node);
	uint64_t pins = wire_pins(display);
	const char *culprits;

	/* A clash with another display's wires is for that one to mend, unless it came first. */
	if (owner == display || owner > display || judge_apart(claim->line, display->line))
		return;
	if (!owner && strcmp(claim->node, bus))
		pins |= pins_of(judge, bus);
	pins &= pins_of(judge, claim->node);
	if (!pins || claim->number != (unsigned int)__builtin_ctzll(pins))
		return;

	culprits = strcmp(claim->node, bus) ? judge_culprits(judge, display, claim) : NULL;
	if (culprits)
		report_problem("%s and %s both want GPIO%s", config_quote(display->line), culprits,
			       pin_list(pins));
	else
		report_problem("%s: %s has GPIO%s", display->line->where,
			       strcmp(claim->node, bus) ? claim->node : "its own bus",
			       pin_list(pins));
	offer_cures(judge, display, pins, culprits);
}

/* The firmware gives the console its pins itself. */
static void check_console(const struct judge *judge, const struct planned *display, uint64_t pins)
{
	const struct config_line *line = config_last(judge->boot->config, CONFIG_UART);

	pins &= CONSOLE_PINS;
	if (!pins || !line || !atoi(line->value) || judge_apart(line, display->line))
		return;

	report_problem("%s and %s both want GPIO%s", config_quote(display->line),
		       config_quote(line), pin_list(pins));
	offer_cures(judge, display, pins, line->where);
}

static void check_setting(const struct judge *judge, const struct planned *display,
			  const struct wire *wire)
{
	const struct gpio_setting set = config_gpio(judge->boot->config, wire->offset);
	bool output = set.function == GPIO_SET_OUTPUT, active = set.high != wire->active_low;
	bool pulled_on = !output && set.pull == (wire->active_low ? 'd' : 'u');
	/* These two may as well be active, since that keeps the part dark. */
	bool either = wire->role == ROLE_RESET || !strcmp(wire->name, "BL");

	if (!set.line || judge_apart(set.line, display->line))
		return;

	if (wire->role == ROLE_COLUMN && (output ? active : pulled_on || set.function))
		report_problem("%s: with %s, the firmware would hold a column on: %s is GPIO%u",
			       display->line->where, config_quote(set.line), wire->name,
			       wire->offset);
	else if (!wire->on_bus && (output ? active && !either : set.function))
		report_warning("%s: %s sets GPIO%u up for something else, but it is %s",
			       display->line->where, config_quote(set.line), wire->offset,
			       wire->name);
	else
		return;
	offer_cures(judge, display, mask(wire->offset), set.line->where);
}

/* People often give the number of the header's pin. */
static void report_absent(const struct judge *judge, const struct planned *display,
			  const struct wire *wire)
{
	const char *where = display->line->where;
	unsigned int gpio = 0;

	while (gpio < HEADER_GPIOS && header_pin(gpio) != wire->offset)
		gpio++;

	if (!wire->bank || wire->offset == NO_PIN)
		report_problem("%s: %s is not set", where, wire->name);
	else if (gpio == HEADER_GPIOS)
		report_problem("%s: GPIO%u, for %s, is not on the header", where, wire->offset,
			       wire->name);
	else
		report_problem("%s: GPIO%u, for %s, is not on the header; header pin %u is GPIO%u",
			       where, wire->offset, wire->name, wire->offset, gpio);

	if (wire->bank && gpio < HEADER_GPIOS && !(taken_pins(judge) & mask(gpio)))
		report_cure("%s", edit_words(judge->boot, display->line, wire->parameter,
					     xasprintf("%s=%u", wire->parameter, gpio)));
	else if (!offer_move(judge, display, 0, wire))
		report_cure("if nothing needs it, take out %s", where);
}

/* The wire that config.txt names is probably where it says, so the other one moves. */
static void check_twins(const struct judge *judge, const struct planned *display,
			const struct wire *wire)
{
	for (const struct wire *other = display->harness->wire; other < wire; other++) {
		const struct wire *named = wire, *moved = other;

		if (!other->parameter || other->bank != wire->bank || other->offset != wire->offset)
			continue;
		if (!edit_find(judge->boot, display->line, wire->parameter)) {
			named = other;
			moved = wire;
		}

		report_problem("%s: %s is on GPIO%u, which is %s's pin", display->line->where,
			       named->name, wire->offset, moved->name);
		if (!offer_move(judge, display, 0, moved) && !offer_move(judge, display, 0, named))
			report_cure("if nothing needs it, take out %s", display->line->where);
		return;
	}
}

void judge_pins(const struct judge *judge, const struct planned *display)
{
	const struct harness *harness = display->harness;
	const char *bus = bus_node(judge, display);

	for (unsigned int i = 0; i < harness->wires; i++) {
		const struct wire *wire = &harness->wire[i];

		if (!wire->parameter || wire->expander)
			continue;
		if (!wire->bank || wire->offset >= pi_gpios()) {
			report_absent(judge, display, wire);
			continue;
		}
		check_twins(judge, display, wire);
		check_setting(judge, display, wire);
	}

	for (struct claim *claim = judge->boot->claims; claim; claim = claim->next)
		if (claim->is_pin && !claim->ended)
			check_claim(judge, display, claim, bus);
	check_console(judge, display, wire_pins(display) | pins_of(judge, bus));
}
