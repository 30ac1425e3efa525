// SPDX-License-Identifier: GPL-2.0-only
/*
 * Whether the driver will accept a display's node. These are probe's own rules, as far as an
 * overlay's parameters can break them; the suite run-time holds the two against each other.
 */

#include <limits.h>
#include <string.h>
#include <sys/param.h>

#include "board/devicetree.h"
#include "board/judge.h"
#include "lib/display.h"

#define MCP_LINES	16
#define REGISTER_LINES	8
#define MAX_REGISTERS	64
#define MIN_GPIO_HZ	10000

/* A strobed column has three quarters of a fifth of a frame to load, and 5 us of that is dead. */
#define LOAD_NS_AT_1_HZ	150000000
#define DEAD_NS		5000
#define DEFAULT_HZ	125
#define GPIO_HZ		4000000

static const struct {
	unsigned int max_level;
	unsigned int dark_microwatts;	/* of a character, in the part that needs least */
} families[FAMILIES] = {
	[FAMILY_SERIAL] = { 15, 6875 },
	[FAMILY_STROBED] = { 15, 7875 },
	[FAMILY_PARALLEL] = { 7, 2750 },
	[FAMILY_QUAD] = { 8, 5500 },
};

struct subject {
	const struct judge *judge;
	const struct planned *display;
	const struct harness *harness;
	const struct part *part;
	unsigned int columns, rows;
};

/* The cure takes out the parameters that match @names, and adds @words. */
static void reject(const struct subject *it, const char *why, const char *names, const char *words)
{
	report_problem("%s: the driver will refuse it: %s", it->display->line->where, why);
	report_cure("%s", edit_words(it->judge->boot, it->display->line, names, words));
}

static void reject_number(const struct subject *it, const char *why, const char *name,
			  long long value)
{
	reject(it, xasprintf("%s %s", name, why), name, xasprintf("%s=%lld", name, value));
}

static unsigned int number(int node, const char *property, unsigned int otherwise)
{
	tree_cell(node, property, 0, &otherwise);

	return otherwise;
}

static bool has(const struct subject *it, const char *property)
{
	return fdt_getprop(tree(), it->harness->node, property, NULL);
}

/* Returns false if it is out of range. An absent property is in range. */
static bool check_range(const struct subject *it, const char *name, const char *property,
			int least, int most)
{
	int value = number(it->harness->node, property, least);

	if (value >= least && value <= most)
		return true;
	reject_number(it, most == INT_MAX ? xasprintf("is at least %d", least) :
					    xasprintf("goes from %d to %d", least, most),
		      name, value < least ? least : most);

	return false;
}

static bool check_size(const struct subject *it)
{
	const struct part *part = it->part;
	/* Each row of an HCMS-292x has its own data line, so one may be used alone. */
	unsigned int rows = part->family == FAMILY_SERIAL ? 1 : part->rows;

	if (!check_range(it, "width", "display-width-chars", part->columns, MAX_CELLS) ||
	    !check_range(it, "height", "display-height-chars", rows, MAX_CELLS))
		return false;

	if (it->columns % part->columns)
		reject_number(it, xasprintf("is a multiple of this part's %u", part->columns),
			      "width", it->columns - it->columns % part->columns);
	else if (it->rows % rows)
		reject_number(it, xasprintf("is a multiple of this part's %u", rows), "height",
			      it->rows - it->rows % rows);
	else if (it->columns * it->rows > MAX_CELLS)
		reject(it, xasprintf("width by height is at most %d", MAX_CELLS), "width|height",
		       "");
	else
		return true;

	return false;
}

static void check_enables(const struct subject *it)
{
	unsigned int enables = harness_count(it->harness, ROLE_ENABLE);
	unsigned int unit = it->part->columns, packages = it->columns * it->rows / unit;
	const char *why = "each package has a CE of its own, from ce_pin to ce6_pin", *line = "CE";

	for (unsigned int i = 0; i < it->harness->wires; i++)
		if (!it->harness->wire[i].bank && !it->harness->wire[i].on_bus)
			return;

	if (it->part->family == FAMILY_QUAD && !enables) {
		enables = harness_count(it->harness, ROLE_WRITE);
		line = "WR";
		why = "each package has a WR or a CE of its own, as in wr2_pin or ce2_pin";
	}
	if (it->part->family == FAMILY_SERIAL)
		why = "the chains must be of equal length";
	if (!enables || (it->part->family == FAMILY_SERIAL ? !(packages % enables) :
							      packages == enables))
		return;

	why = xasprintf("%u characters do not go with %u %s: %s", packages * unit, enables, line,
			why);
	reject(it, why, "width|height", xasprintf("width=%u,height=1", enables * unit));
}

static void check_settings(const struct subject *it)
{
	unsigned int dark = families[it->part->family].dark_microwatts * it->columns * it->rows;
	int node = it->harness->node;
	unsigned int budget = number(node, "avago,max-power-microwatt", dark);
	unsigned int rotation = number(node, "rotation", 0);

	if (families[it->part->family].max_level)
		check_range(it, "brightness", "default-brightness", 0,
			    families[it->part->family].max_level);
	check_range(it, "max_current", "led-max-microamp", 4000, INT_MAX);
	check_range(it, "ambient", "avago,ambient-celsius", -100, 200);
	if (rotation && rotation != 180)
		reject(it, "rotate is 0 or 180", "rotate", "");
	if (budget < dark)
		reject(it, xasprintf("max_power is in microwatts, and the dark display takes %u",
				     dark),
		       "max_power",
		       budget * 1000ULL < dark ? "" : xasprintf("max_power=%u000", budget));
}

static void check_speed(const struct subject *it)
{
	int node = it->harness->node;
	unsigned int hz = number(node, "spi-max-frequency", number(node, "clock-frequency", 0));
	unsigned long long bits = it->columns * it->rows * GLYPH_ROWS, most;

	if (!check_range(it, "speed", "clock-frequency", MIN_GPIO_HZ, INT_MAX) ||
	    it->part->family != FAMILY_STROBED ||
	    !check_range(it, "refresh", "avago,refresh-hz", 100, 1000))
		return;

	if (it->harness->bus)
		bits = roundup(bits, CHAR_BIT);
	most = LOAD_NS_AT_1_HZ / (bits * 1000000000 / (hz ?: GPIO_HZ) + DEAD_NS);
	if (number(node, "avago,refresh-hz", DEFAULT_HZ) > most)
		reject(it, xasprintf("at this speed, refresh is at most %llu", most),
		       "speed|refresh", "");
}

/* An HDSP with A4 or D7 tied shows only its ROM, and with A3 tied it cannot dim. */
static void check_ties(const struct subject *it)
{
	int node = it->harness->node;

	if (it->part->family != FAMILY_PARALLEL || !harness_ties(it->harness))
		return;

	if (number(node, "rotation", 0) == 180 || has(it, "avago,mirrored") ||
	    has(it, "avago,no-rom"))
		reject(it, "rotate, mirror and no_rom need A4 and D7 to be wired",
		       "rotate|mirror|no_rom", "");
	else if (starts_with(it->harness->part, "hdsp-212"))
		reject(it, "an HDSP-212x needs A4 and D7 to be wired", "no_a3|no_a4|no_d7", "");

	if (harness_count(it->harness, ROLE_ADDRESS) == 3 &&
	    number(node, "default-brightness", 0) % families[FAMILY_PARALLEL].max_level)
		reject(it, "brightness is 0 or 7 with no_a3", "brightness", "");
}

/* The four-character parts show only their ROM. Only an HDLx with CU can dim. */
static void check_quad(const struct subject *it)
{
	const char *part = it->harness->part;
	unsigned int level = number(it->harness->node, "default-brightness", 0);
	bool dims = starts_with(part, "hdl") && has(it, "cu-gpios");
	unsigned int top = strcmp(part, "hdlu-2416") ? 8 : dims ? 7 : 5;

	if (number(it->harness->node, "rotation", 0) == 180 || has(it, "avago,mirrored"))
		reject(it, "rotate and mirror need glyphs, and this part has only its ROM",
		       "rotate|mirror", "");
	if (strstr(part, "-1414") && (has(it, "ce-gpios") || has(it, "cu-gpios") ||
				      has(it, "reset-gpios") || has(it, "blank-gpios")))
		reject(it, "a 1414 has no CE, CU, CLR or BL", "ce*|cu_*|reset_*|blank_*", "");
	else if (has(it, "ce-gpios") && harness_count(it->harness, ROLE_WRITE) > 1)
		reject(it, "packages with a CE each share one WR", "wr[2-6]_*", "");

	/* check_settings() has refused a level that no part has. */
	if (!level || level > families[FAMILY_QUAD].max_level)
		return;
	if (dims ? level > top : level != top)
		reject(it, xasprintf(dims ? "brightness goes from 0 to %u" :
					    "brightness is 0 or %u, since it cannot dim", top),
		       "brightness", "");
}

static unsigned int expander_lines(const struct wire *wire)
{
	if (!wire->expander->legs[0])
		return MCP_LINES;

	return REGISTER_LINES * MIN(number(wire->bank, "registers-number", 0), MAX_REGISTERS + 1);
}

/* Moves the wire to a free line. Without one, it goes back to its default. */
static void reject_line(const struct subject *it, const struct wire *wire, const char *why)
{
	const struct harness *harness = it->harness;
	const char *words = "";

	for (unsigned int line = 0; !*words && line < expander_lines(wire); line++) {
		words = xasprintf("%s=%u", wire->parameter, line);
		for (unsigned int i = 0; i < harness->wires; i++)
			if (harness->wire[i].expander && harness->wire[i].offset == line)
				words = "";
	}
	reject(it, xasprintf("%s %s", wire->name, why), *words ? wire->parameter : "*_exp", words);
}

static bool check_expander_wire(const struct subject *it, const struct wire *wire)
{
	bool shifts = wire->expander->legs[0], reads = harness_count(it->harness, ROLE_READ);
	bool strobe = wire->role == ROLE_ENABLE || wire->role == ROLE_RESET ||
		      wire->role == ROLE_WRITE;
	unsigned int lines = expander_lines(wire);
	const struct wire *twin = it->harness->wire;

	while (twin->bank != wire->bank || twin->offset != wire->offset)
		twin++;

	if (lines < 2 * REGISTER_LINES ? wire->offset >= lines && wire->offset < MCP_LINES :
					 lines > MAX_REGISTERS * REGISTER_LINES)
		reject(it, xasprintf("registers must reach %s, and is at most %d", wire->name,
				     MAX_REGISTERS), "registers", "");
	else if (wire->offset >= lines)
		reject_line(it, wire, xasprintf("needs one of the lines 0 to %u", lines - 1));
	else if (twin != wire)
		reject_line(it, wire, xasprintf("is on line %u, as %s is", wire->offset,
						twin->name));
	else if (reads && wire->role == ROLE_DATA && (shifts || !(wire->expander->inputs &
								   BIT(wire->offset))))
		reject(it, xasprintf("with RD, %s cannot be on %s", wire->name,
				     expander_place(wire->expander, wire->offset)), "rd_*", "");
	else if (shifts && wire->role == ROLE_READ)
		reject(it, "RD cannot be on a shift register", "rd_*", "");
	else if (strobe && has(it, "avago,unlatched-registers"))
		reject(it, xasprintf("%s cannot be on a 74HC164", wire->name), wire->parameter, "");
	else
		return true;

	return false;
}

void judge_node(const struct judge *judge, const struct planned *display)
{
	const struct harness *harness = display->harness;
	const struct part *part = part_find(harness->part);
	const struct subject it = {
		judge, display, harness, part,
		number(harness->node, "display-width-chars", part->columns),
		number(harness->node, "display-height-chars", part->rows),
	};

	if (!check_size(&it))
		return;
	check_enables(&it);
	check_settings(&it);
	check_speed(&it);
	check_ties(&it);
	if (part->family == FAMILY_QUAD)
		check_quad(&it);
	if (has(&it, "rd-gpios") && !has(&it, "wr-gpios"))
		reject(&it, "RD needs WR, since WR tied to CE makes each read a write", "rd_*", "");

	for (unsigned int i = 0; i < harness->wires; i++)
		if (harness->wire[i].expander && !check_expander_wire(&it, &harness->wire[i]))
			return;
}
