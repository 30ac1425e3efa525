// SPDX-License-Identifier: GPL-2.0-only
/*
 * The displays of the device tree, and their wires.
 */

#include <fnmatch.h>
#include <string.h>

#include "board/devicetree.h"
#include "board/harness.h"
#include "lib/util.h"

#define GPIO_ACTIVE_LOW	1
#define MAX_GROUP	8
#define MODULE_GPIOS	46
#define SINGLE		-1
#define ADDRESS_LINES	5
#define DATA_LINES	8

/* One -gpios property */
struct signal {
	const char *property;
	const char *name;
	const char *stem;	/* of the overlay's parameters */
	enum role role;
	int first;		/* the number of its first line, if it has several */
};

/* Each list ends with an empty entry. The lines that keep a part dark come first. */
static const struct signal signals[FAMILIES][8] = {
	[FAMILY_SERIAL] = {
		{ "reset-gpios", "RESET", "reset", ROLE_RESET, SINGLE },
		{ "blank-gpios", "BL", "blank", ROLE_PLAIN, SINGLE },
		{ "ce-gpios", "CE", "ce", ROLE_ENABLE, SINGLE },
		{ "rs-gpios", "RS", "rs", ROLE_PLAIN, SINGLE },
		{ "clock-gpios", "CLK", "clock", ROLE_CLOCK, SINGLE },
		{ "data-gpios", "DIN", "data", ROLE_DATA, SINGLE },
	},
	[FAMILY_STROBED] = {
		{ "column-gpios", "COL", "col", ROLE_COLUMN, 1 },
		{ "vb-gpios", "VB", "vb", ROLE_PLAIN, SINGLE },
		{ "clock-gpios", "CLK", "clock", ROLE_CLOCK, SINGLE },
		{ "data-gpios", "DIN", "data", ROLE_DATA, SINGLE },
	},
	[FAMILY_PARALLEL] = {
		{ "ce-gpios", "CE", "ce", ROLE_ENABLE, SINGLE },
		{ "wr-gpios", "WR", "wr", ROLE_WRITE, SINGLE },
		{ "rd-gpios", "RD", "rd", ROLE_READ, SINGLE },
		{ "reset-gpios", "RST", "reset", ROLE_RESET, SINGLE },
		{ "fl-gpios", "FL", "fl", ROLE_PLAIN, SINGLE },
		{ "address-gpios", "A", "a", ROLE_ADDRESS, 0 },
		{ "data-gpios", "D", "d", ROLE_DATA, 0 },
	},
	[FAMILY_QUAD] = {
		{ "wr-gpios", "WR", "wr", ROLE_WRITE, SINGLE },
		{ "ce-gpios", "CE", "ce", ROLE_ENABLE, SINGLE },
		{ "reset-gpios", "CLR", "reset", ROLE_RESET, SINGLE },
		{ "blank-gpios", "BL", "blank", ROLE_PLAIN, SINGLE },
		{ "cu-gpios", "CU", "cu", ROLE_PLAIN, SINGLE },
		{ "address-gpios", "A", "a", ROLE_ADDRESS, 0 },
		{ "data-gpios", "D", "d", ROLE_DATA, 0 },
	},
};

/* The buses that are on the same pins of every Pi, for when the tree does not say */
static const struct {
	const char *stem;
	int number;
	unsigned char clock;
	unsigned char selects[3];
} usual_buses[] = {
	{ "spi", 0, 11, { 8, 7 } },
	{ "spi", 1, 21, { 18, 17, 16 } },
	{ "i2c", 1, 3, { } },
};

static void add_wire(struct harness *harness, const struct wire *wire)
{
	if (harness->wires == MAX_WIRES)
		die("the display has more than %d lines", MAX_WIRES);
	harness->wire[harness->wires++] = *wire;
}

unsigned int header_pin(unsigned int gpio)
{
	static const unsigned char pins[HEADER_GPIOS] = {
		27, 28, 3, 5, 7, 29, 31, 26, 24, 21, 19, 23, 32, 33,
		8, 10, 36, 11, 12, 35, 38, 40, 15, 16, 18, 22, 37, 13,
	};

	return gpio < HEADER_GPIOS ? pins[gpio] : 0;
}

unsigned int pi_gpios(void)
{
	const char *model = tree_string(0, "compatible", 0) ?: "";

	return fnmatch("*,@(?(3-)compute-module|4-compute-module-s)", model, FNM_EXTMATCH) ?
	       HEADER_GPIOS : MODULE_GPIOS;
}

static bool read_gpio(int node, const char *property, unsigned int index, struct wire *wire)
{
	unsigned int flags;

	if (!tree_gpio(node, property, index, &wire->bank, &wire->offset, &flags))
		return false;
	wire->active_low = flags & GPIO_ACTIVE_LOW;

	return true;
}

static void put_on_header(struct wire *wire, unsigned int gpio)
{
	int bank = tree_by_symbol("gpio");

	wire->bank = gpio && bank > 0 ? bank : 0;
	wire->offset = gpio;
}

/* On every bus of a Pi the clock is the last pin, with data out and data in just before it. */
static struct wire bus_wire(int device, enum bus_pin pin, const char *name, bool planned)
{
	struct wire wire = { .name = name, .on_bus = true };
	unsigned int pins[MAX_GROUP], clock = 0, select = 0, usual_select = 0, count;
	int bus = tree_parent(device);

	tree_cell(device, "reg", 0, &select);
	for (unsigned int i = 0; i < ARRAY_SIZE(usual_buses); i++) {
		if (tree_alias(bus, usual_buses[i].stem) != usual_buses[i].number)
			continue;
		clock = usual_buses[i].clock;
		if (select < sizeof(usual_buses[i].selects))
			usual_select = usual_buses[i].selects[select];
	}
	count = tree_pins(bus, 0, pins, MAX_GROUP);
	if (count)
		clock = pins[count - 1];

	if (pin != BUS_SELECT) {
		if (clock >= pin)
			put_on_header(&wire, clock ? clock - pin : 0);
	} else if (!read_gpio(bus, "cs-gpios", select, &wire) && planned) {
		put_on_header(&wire, usual_select);
		wire.active_low = true;
	}

	return wire;
}

static void add_spi_wire(struct harness *harness, const struct signal *signal, bool planned)
{
	enum bus_pin pin = BUS_SELECT;
	struct wire wire;

	if (signal->role == ROLE_CLOCK)
		pin = BUS_CLOCK;
	else if (signal->role == ROLE_DATA)
		pin = BUS_OUT;
	else if (signal->role != ROLE_ENABLE)
		return;

	wire = bus_wire(harness->node, pin, signal->name, planned);
	wire.role = signal->role;
	wire.on_bus = !planned || !wire.bank;
	add_wire(harness, &wire);
}

/* A second CE is CE2. */
static const char *suffix(const struct signal *signal, unsigned int index)
{
	if (signal->first != SINGLE)
		return xasprintf("%u", signal->first + index);

	return index ? xasprintf("%u", index + 1) : "";
}

static void add_signal(struct harness *harness, const struct signal *signal, bool planned)
{
	struct wire wire = { .role = signal->role };
	unsigned int i;

	for (i = 0; read_gpio(harness->node, signal->property, i, &wire); i++) {
		wire.expander = expander_at(wire.bank, harness->node);
		wire.name = xasprintf("%s%s", signal->name, suffix(signal, i));
		wire.parameter = xasprintf("%s%s_%s", signal->stem, suffix(signal, i),
					   wire.expander ? "exp" : "pin");
		add_wire(harness, &wire);
		/* What follows a gap is out of step. */
		if (!wire.bank)
			return;
	}

	if (!i && harness->bus)
		add_spi_wire(harness, signal, planned);
}

static void add_expander_wires(struct harness *harness)
{
	const struct wire *line = harness->wire;
	struct wire wire;

	while (line < harness->wire + harness->wires && !line->expander)
		line++;
	if (line == harness->wire + harness->wires)
		return;

	for (enum bus_pin pin = 0; pin < BUS_PINS; pin++) {
		if (!line->expander->pins[pin])
			continue;
		wire = bus_wire(line->bank, pin, line->expander->pins[pin], false);
		add_wire(harness, &wire);
	}

	wire = (struct wire){ .name = "OE", .parameter = "oe_pin", .on_bus = true };
	if (read_gpio(line->bank, "enable-gpios", 0, &wire))
		add_wire(harness, &wire);
}

struct harness *harness_at(int node, bool planned)
{
	unsigned int width = 0, height = 0, reg;
	const struct part *part = NULL;
	struct harness *harness;
	const char *name;

	for (unsigned int i = 0; !part && (name = tree_string(node, "compatible", i)); i++) {
		name = strchr(name, ',');
		part = name ? part_find(++name) : NULL;
	}
	if (!part)
		return NULL;

	tree_cell(node, "display-width-chars", 0, &width);
	tree_cell(node, "display-height-chars", 0, &height);
	harness = xcalloc(1, sizeof(*harness));
	harness->family = part->family;
	harness->part = name;
	harness->cells = (width ?: part->columns) * (height ?: part->rows);
	harness->node = node;
	if (!family_is_parallel(part->family) && tree_cell(node, "reg", 0, &reg))
		harness->bus = tree_parent(node);

	for (const struct signal *signal = signals[part->family]; signal->name; signal++)
		add_signal(harness, signal, planned);
	add_expander_wires(harness);

	return harness;
}

struct harness **harness_all(void)
{
	struct harness **all = xcalloc(1, sizeof(*all));
	unsigned int count = 0;

	for (int node = 0; node >= 0; node = fdt_next_node(tree(), node, NULL)) {
		all[count] = harness_at(node, false);
		if (!all[count])
			continue;
		all = xrealloc(all, (++count + 1) * sizeof(*all));
		all[count] = NULL;
	}

	return all;
}

const char *harness_device(const struct harness *harness)
{
	return tree_device(harness->node, "{spi,platform}");
}

unsigned int harness_count(const struct harness *harness, enum role role)
{
	unsigned int count = 0;

	for (unsigned int i = 0; i < harness->wires; i++)
		count += harness->wire[i].role == role;

	return count;
}

/* A 1414 has none of these pins. */
static const char *quad_ties(const struct harness *harness)
{
	const char *high = "";

	if (strstr(harness->part, "-1414"))
		return NULL;

	for (const struct signal *signal = signals[FAMILY_QUAD]; signal->name; signal++)
		if (signal->role != ROLE_ENABLE &&
		    !fdt_getprop(tree(), harness->node, signal->property, NULL))
			high = xasprintf("%s%s%s", high, *high ? ", " : "", signal->name);

	return xasprintf("CUE must be tied low, and %s CE to its active level%s%s",
			 harness_count(harness, ROLE_ENABLE) ? "every other" : "every",
			 *high ? "; these must be tied high: " : "", high);
}

const char *harness_ties(const struct harness *harness)
{
	unsigned int address = harness_count(harness, ROLE_ADDRESS);
	const char *high = address == ADDRESS_LINES - 1 ? "A4" : "A3 and A4";

	if (harness->family == FAMILY_QUAD)
		return quad_ties(harness);
	if (harness->family != FAMILY_PARALLEL)
		return NULL;
	if (harness_count(harness, ROLE_DATA) == DATA_LINES)
		return address < ADDRESS_LINES ? xasprintf("%s must be tied high", high) : NULL;
	if (address < ADDRESS_LINES)
		return xasprintf("%s must be tied high, and D7 low", high);

	return "D7 must be tied low";
}
