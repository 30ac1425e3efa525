// SPDX-License-Identifier: GPL-2.0-only
/*
 * The port expanders and shift registers that may stand between a Pi and an HDSP.
 */

#include <string.h>

#include "board/devicetree.h"
#include "board/expander.h"

#define PORT_LINES	8
#define MCP_GPA0_LEG	21
#define MCP_GPB0_LEG	1

#define CURE_NO_DEVICE \
	"see 'dmesg | grep %s': the bus is not set up, or another device has its place"

/* A 164 is a 595 to the kernel; the display's node tells them apart. */
static const struct expander expanders[] = {
	{ "MCP23017", "microchip,mcp23017", "i2c", "mcp230xx", "pinctrl-mcp23s08_i2c",
	  { "SCL", "SDA" }, .inputs = 0x7f7f },
	{ "MCP23S17", "microchip,mcp23s17", "spi", "mcp23s08", "pinctrl-mcp23s08_spi",
	  { "SCK", "SI", "SO", "CS" }, .inputs = 0xffff },
	{ "74HC595", "fairchild,74hc595", "spi", "{74x164,hcms-74hc595}", "hcms-74hc595",
	  { "SRCLK", "SER", NULL, "RCLK" }, .legs = { 15, 1, 2, 3, 4, 5, 6, 7 } },
	{ "74HC164", "fairchild,74hc595", "spi", "{74x164,hcms-74hc595}", "hcms-74hc595",
	  { "CLK", "A, B" }, .legs = { 3, 4, 5, 6, 10, 11, 12, 13 } },
};

const struct expander *expander_at(int bank, int display)
{
	bool unlatched = fdt_getprop(tree(), display, "avago,unlatched-registers", NULL);

	for (const struct expander *at = expanders; at < expanders + ARRAY_SIZE(expanders); at++)
		if (!fdt_node_check_compatible(tree(), bank, at->compatible) &&
		    (!at->legs[0] || unlatched == !at->pins[BUS_SELECT]))
			return at;

	return NULL;
}

/* The pins are those of the DIP and SOIC packages. */
const char *expander_place(const struct expander *expander, unsigned int line)
{
	unsigned int port = line / PORT_LINES, bit = line % PORT_LINES;

	if (expander->legs[0])
		return xasprintf("Q%c, pin %u of %s number %u", 'A' + bit, expander->legs[bit],
				 expander->name, port + 1);
	if (port > 1)
		return xasprintf("line %u of the %s", line, expander->name);

	return xasprintf("GP%c%u, pin %u of the %s", 'A' + port, bit,
			 (port ? MCP_GPB0_LEG : MCP_GPA0_LEG) + bit, expander->name);
}

static const char *bus_name(const struct expander *expander, int bus)
{
	int number = tree_alias(bus, expander->bus);

	return number < 0 ? tree_name(bus) : xasprintf("%s%d", expander->bus, number);
}

static struct finding no_answer(const struct expander *expander, int bank, const char *bus)
{
	struct finding finding = { .fatal = true };
	unsigned int address = 0;

	tree_cell(bank, "reg", 0, &address);
	finding.text = xasprintf("the %s does not answer at 0x%02x on %s", expander->name, address,
				 bus);
	if (address < MCP_FIRST || address > MCP_LAST)
		finding.cure = "give addr= as 0x20 to 0x27, with the 0x";
	else
		finding.cure =
			"check its supply, SDA, SCL, that RESET is high and A0 to A2 match addr=";

	return finding;
}

struct finding expander_trouble(const struct expander *expander, int bank)
{
	const char *device = tree_device(bank, expander->bus);
	const char *bus = bus_name(expander, tree_parent(bank));
	struct finding finding = { .fatal = true };
	glob_t drivers;

	if (device && exists(device, "driver"))
		return (struct finding){ };

	find_paths(&drivers, xasprintf("/sys/bus/%s/drivers/%s", expander->bus, expander->drivers));
	if (!device) {
		finding.text = xasprintf("the bus %s made no device for the %s", bus,
					 expander->name);
		if (!strcmp(bus, "i2c0"))
			finding.cure = "put dtparam=i2c_vc=on above the first dtoverlay line";
		else
			finding.cure = xasprintf(CURE_NO_DEVICE, expander->bus);
	} else if (!drivers.gl_pathc) {
		finding.text = xasprintf("no driver for the %s is loaded", expander->name);
		finding.cure = xasprintf("run 'sudo modprobe %s', which says why if it cannot",
					 expander->module);
	} else if (!strcmp(expander->bus, "i2c")) {
		finding = no_answer(expander, bank, bus);
	} else {
		finding.text = xasprintf("the %s on %s has no driver bound", expander->name, bus);
		finding.cure = xasprintf("see 'dmesg | grep %s'", basename(device));
	}

	return finding;
}
