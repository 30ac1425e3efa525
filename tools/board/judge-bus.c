// SPDX-License-Identifier: GPL-2.0-only
/*
 * Whether a display's bus will be there and on, and its chip select or address its own.
 */

#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

#include "board/devicetree.h"
#include "board/judge.h"

#define MCP_ADDRESSES	(MCP_LAST - MCP_FIRST + 1)

/* A display on its bus */
struct seat {
	const struct judge *judge;
	const struct planned *display;
	int bus;
	int spi;		/* the number of an SPI bus, or -1 */
	unsigned int number;	/* its chip select or address */
};

static unsigned int reg_of(int node)
{
	unsigned int reg = 0;

	tree_cell(node, "reg", 0, &reg);

	return reg;
}

static bool is_pi5(void)
{
	return !fdt_node_check_compatible(tree(), 0, "brcm,bcm2712");
}

static bool needs_whole_bus(const struct planned *display)
{
	return display->harness->family == FAMILY_STROBED ||
	       fdt_getprop(tree(), display->harness->node, "avago,unlatched-registers", NULL);
}

static void cure_words(const struct seat *seat, const char *names, const char *words)
{
	report_cure("%s", edit_words(seat->judge->boot, seat->display->line, names, words));
}

/* Before the Pi 5, SPI2 and I2C2 do not reach the header. */
static bool check_presence(const struct seat *seat)
{
	int i2c = tree_alias(seat->bus, "i2c");
	bool hidden = !is_pi5() && (i2c == 2 || (seat->spi == 2 && pi_gpios() == HEADER_GPIOS));

	if (!hidden && !fdt_getprop(tree(), seat->bus, "spi-slave", NULL))
		return true;

	report_problem("%s: this Pi has no %s%d for a display", seat->display->line->where,
		       i2c < 0 ? "spi" : "i2c", i2c < 0 ? seat->spi : i2c);
	cure_words(seat, BUS_WORDS, "");

	return false;
}

static bool check_controller(const struct seat *seat)
{
	if (seat->display->harness->family != FAMILY_STROBED ||
	    fdt_node_check_compatible(tree(), seat->bus, "brcm,bcm2835-aux-spi"))
		return true;

	report_problem("%s: the driver will refuse SPI%d, whose controller shifts the picture",
		       seat->display->line->where, seat->spi);
	cure_words(seat, BUS_WORDS, "spi1");

	return false;
}

static unsigned int selects(int bus)
{
	unsigned int count = 0, number, flags;
	int chip;

	while (tree_gpio(bus, "cs-gpios", count, &chip, &number, &flags))
		count++;

	return count;
}

/* The last line that loads spi1-2cs or its like for this bus, or NULL */
static const struct config_line *bus_line(const struct seat *seat)
{
	const struct boot *boot = seat->judge->boot;
	const char *pattern = xasprintf("spi%d-[0-9]cs*", seat->spi);

	for (unsigned int i = boot->config->lines; i--;)
		if (boot->step[i].overlay == &boot->config->line[i] &&
		    !fnmatch(pattern, boot->config->line[i].value, 0))
			return &boot->config->line[i];

	return NULL;
}

/* What else a bus's overlay takes, which may be a Pi's only way in */
static const char *bus_price(int bus)
{
	if (bus == 5)
		return ", which takes GPIO14 and 15 from the serial console";

	return bus == (is_pi5() ? 2 : 3) ? ", which takes GPIO2 and 3 from I2C" : "";
}

static bool check_select(const struct seat *seat)
{
	const struct config_line *ours = seat->display->line, *theirs = bus_line(seat);
	const char *needed = xasprintf("spi%d-%ucs", seat->spi, seat->number + 1), *words;
	unsigned int count = selects(seat->bus);

	/* SPI0 has chip selects of its own. */
	if (seat->spi < 0 || seat->number < count || (!count && !seat->spi))
		return true;

	if (count && theirs)
		report_problem("%s: %s gives SPI%d no chip select %u; that takes %s", ours->where,
			       config_quote(theirs), seat->spi, seat->number, needed);
	else
		report_problem("%s: nothing has set up SPI%d%s", ours->where, seat->spi,
			       bus_price(seat->spi));

	words = theirs ? theirs->value + strcspn(theirs->value, ",:") : "";
	if (!boot_has(seat->judge->boot->config, needed))
		cure_words(seat, BUS_WORDS, "");
	else if (theirs)
		report_cure("make %s read:" REPORT_TYPED "dtoverlay=%s%s", theirs->where, needed,
			    words);
	else
		report_cure("%s", edit_above(ours, xasprintf("dtoverlay=%s", needed)));

	return false;
}

static bool check_power(const struct seat *seat)
{
	const struct claim like = {
		.node = tree_path(seat->display->device), .number = seat->number
	};
	const struct claim *claim = claims_find(seat->judge->boot->claims, &like);
	const struct config_line *line = seat->display->line;

	if (claim && claim->ended) {
		report_problem("%s: its bus is switched off again by %s", line->where,
			       config_quote(claim->ended));
		report_cure("take out %s", claim->ended->where);
		return false;
	}

	/* Before the Pi 5, I2C0 is behind a multiplexer that the overlay cannot reach. */
	if (tree_enabled(tree_parent(seat->bus)))
		return true;
	report_problem("%s: the bus %s stays off", line->where, tree_path(seat->bus));
	if (strstr(tree_path(seat->bus), "i2c0mux"))
		report_cure("%s", edit_above(line, "dtparam=i2c_vc=on"));
	else
		cure_words(seat, BUS_WORDS, "");

	return false;
}

static bool is_spidev(const char *path)
{
	return starts_with(basename(path), "spidev");
}

/* Another device on @bus at @number, or anywhere on it if that is negative; or NULL */
static const struct claim *occupant(const struct seat *seat, int bus, int number, bool spidevs)
{
	for (struct claim *claim = seat->judge->boot->claims; claim; claim = claim->next) {
		int node = claim->is_pin || claim->ended ? -1 : tree_by_path(claim->node);

		if (node < 0 || node == seat->display->device || tree_parent(node) != bus ||
		    judge_apart(claim->line, seat->display->line))
			continue;
		if ((number < 0 || claim->number == (unsigned int)number) &&
		    (spidevs || !is_spidev(claim->node)))
			return claim;
	}

	return NULL;
}

/* A free address, or NULL */
static const char *other_address(const struct seat *seat)
{
	for (unsigned int address = MCP_FIRST; address <= MCP_LAST; address++)
		if (address != seat->number && !occupant(seat, seat->bus, address, false))
			return xasprintf("addr=%#x", address);

	return NULL;
}

/* The word for a free place on SPI0 or SPI1, or NULL. A part with no chip select needs a bus. */
static const char *other_select(const struct seat *seat)
{
	for (int spi = 0; spi < 2; spi++) {
		int bus = tree_by_path(xasprintf("spi%d", spi));
		const struct claim *first = occupant(seat, bus, -1, false);
		const struct planned *owner = first ? judge_owner(seat->judge, first->node) : NULL;

		if (needs_whole_bus(seat->display) && !first && bus != seat->bus)
			return xasprintf("spi%d", spi);
		if (needs_whole_bus(seat->display) || (owner && needs_whole_bus(owner)))
			continue;
		for (int select = 0; select < 2 + spi; select++)
			if (!occupant(seat, bus, select, false))
				return xasprintf("spi%d-%d", spi, select);
	}

	return NULL;
}

/* The overlay of the bus brings spidev back if it comes after ours. */
static void report_spidev(const struct seat *seat, const struct claim *other)
{
	const struct config_line *line = seat->display->line;

	report_problem("%s: spidev gets chip select %u of its bus from %s", line->where,
		       other->number, config_quote(other->line));
	report_cure("take out %s, and %s", other->line->where,
		    edit_above(line, config_text(other->line)));
}

static void report_neighbour(const struct seat *seat, const struct claim *other)
{
	const struct planned *display = seat->display;
	const char *culprits = judge_culprits(seat->judge, display, other);
	const char *theirs = culprits ?: other->node, *ours = config_quote(display->line);
	const char *words = seat->spi < 0 ? other_address(seat) : other_select(seat);

	if (seat->spi < 0)
		report_problem("%s and %s are both at address %#x", ours, theirs, seat->number);
	else if (other->number == seat->number)
		report_problem("%s and %s are both on chip select %u of SPI%d", ours, theirs,
			       seat->number, seat->spi);
	else
		report_problem("%s and %s are both on SPI%d, and one of them has no chip select",
			       ours, theirs, seat->spi);

	if (words)
		report_cure("rewire it to match, and %s",
			    edit_words(seat->judge->boot, display->line,
				       seat->spi < 0 ? "addr" : BUS_WORDS, words));
	if (culprits || !words)
		report_cure("if nothing needs it, take out %s", culprits ?: display->line->where);
}

/* Of two displays, the later one reports. */
static bool check_neighbours(const struct seat *seat)
{
	for (struct claim *claim = seat->judge->boot->claims; claim; claim = claim->next) {
		const struct planned *owner;

		if (claim->is_pin || claim != occupant(seat, seat->bus, claim->number, true))
			continue;
		owner = judge_owner(seat->judge, claim->node);
		if (claim->number != seat->number && !needs_whole_bus(seat->display) &&
		    !(owner && needs_whole_bus(owner)))
			continue;
		if (owner > seat->display)
			continue;

		if (is_spidev(claim->node) && claim->line > seat->display->line)
			report_spidev(seat, claim);
		else
			report_neighbour(seat, claim);
		return false;
	}

	return true;
}

/* The pins of an MCP23017 give 0 to 7, and i2cdetect prints its address with no 0x. */
static bool check_address(const struct seat *seat)
{
	unsigned int meant = strtoul(xasprintf("%u", seat->number), NULL, 16);

	if (seat->spi >= 0 || (seat->number >= MCP_FIRST && seat->number <= MCP_LAST))
		return true;

	report_problem("%s: the address is %#04x, and an MCP23017 has %#x to %#x",
		       seat->display->line->where, seat->number, MCP_FIRST, MCP_LAST);
	cure_words(seat, "addr", xasprintf("addr=%#x", MCP_FIRST + meant % MCP_ADDRESSES));

	return false;
}

static const char *real_name(const struct planned *display)
{
	return strstr(tree_name(display->harness->node), BOOT_MARK) ?: "";
}

/* Behind an MCP23017, the name has the address only if addr= came after the bus. */
static void check_name(const struct seat *seat)
{
	const struct planned *other, *display = seat->display;

	for (other = seat->judge->display; seat->spi < 0 && other < display; other++) {
		const char *words, *unit = strchr(real_name(display), '@');

		if (!unit || strcmp(real_name(other), real_name(display)) ||
		    judge_apart(other->line, display->line))
			continue;

		report_problem("%s and %s have one name, and would merge into one display",
			       config_quote(display->line), config_quote(other->line));
		if (reg_of(other->device) != strtoul(unit + 1, NULL, 16))
			display = other;
		words = xasprintf("addr=%#x", reg_of(display->device));
		if (reg_of(display->device) == strtoul(unit + 1, NULL, 16))
			words = other_address(seat) ?: words;
		report_cure("give it an address of its own, after the bus: %s",
			    edit_words(seat->judge->boot, display->line, "addr", words));
		return;
	}
}

bool judge_bus(const struct judge *judge, const struct planned *display)
{
	int bus = tree_parent(display->device);
	const struct seat seat = {
		judge, display, bus, tree_alias(bus, "spi"), reg_of(display->device)
	};

	if (!check_presence(&seat) || !check_controller(&seat) || !check_select(&seat) ||
	    !check_power(&seat) || !check_address(&seat) || !check_neighbours(&seat))
		return false;
	check_name(&seat);

	return true;
}
