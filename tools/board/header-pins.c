// SPDX-License-Identifier: GPL-2.0-only
/*
 * Where a wire is on the Raspberry Pi's header, and who else has its line.
 */

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "board/devicetree.h"
#include "board/gpio.h"
#include "board/harness.h"
#include "lib/util.h"

#define CONSOLE_TX	14
#define CONSOLE_RX	15

/* The overlays' GPIO controller, whose gpiochip number differs from Pi to Pi */
static bool is_pi_bank(int bank)
{
	const char *board = tree_string(0, "compatible", 0) ?: "";

	return !strncmp(board, "raspberrypi,", strlen("raspberrypi,")) &&
	       bank == tree_by_symbol("gpio");
}

const char *wire_chip(const struct wire *wire)
{
	static const char *chip;
	static int bank;

	if (bank != wire->bank) {
		bank = wire->bank;
		chip = tree_device(bank, "gpio");
		if (chip)
			chip = xasprintf("/dev/%s", basename(chip));
	}

	return chip;
}

const char *wire_place(const struct wire *wire)
{
	if (!wire->bank)
		return wire->on_bus ? "the controller's own pin" : "no GPIO";
	if (wire->expander)
		return expander_place(wire->expander, wire->offset);
	if (!is_pi_bank(wire->bank))
		return xasprintf("line %u of %s", wire->offset, tree_name(wire->bank));
	if (wire->offset >= HEADER_GPIOS)
		return xasprintf("GPIO%u, not on the header", wire->offset);

	return xasprintf("GPIO%u, header pin %u", wire->offset, header_pin(wire->offset));
}

/* Whether an overlay of a device on the bus would switch it on again */
static bool has_own_devices(int bus)
{
	int child;

	fdt_for_each_subnode(child, tree(), bus)
		if (tree_enabled(child) && strncmp(tree_name(child), "spidev", strlen("spidev")))
			return true;

	return false;
}

/*
 * How to make @owner give up a pin, with what is lost by it; or NULL. What has no pin on the
 * header may be the card, the network or the power.
 */
static const char *how_to_free(int owner, unsigned int offset)
{
	int spi = tree_alias(owner, "spi"), i2c = tree_alias(owner, "i2c");
	int uart = tree_alias(owner, "uart");
	const char *name = tree_name(owner), *line;

	if (offset >= HEADER_GPIOS)
		return NULL;
	if (uart <= 1 && (offset == CONSOLE_TX || offset == CONSOLE_RX) &&
	    (uart >= 0 || strstr(name, "serial")))
		return "turn off the serial port in raspi-config, unless you log in through it";

	if (uart >= 0)
		line = xasprintf("dtoverlay=uart%d", uart);
	else if (spi > 0)
		line = xasprintf("the overlay spi%d-1cs or its like", spi);
	else if (!spi)
		line = "dtparam=spi=on";
	else if (i2c == 1)
		line = "dtparam=i2c_arm=on";
	else if (!i2c || strstr(name, "i2c0mux"))
		line = "dtparam=i2c_vc=on";
	else if (i2c > 0)
		line = xasprintf("dtoverlay=i2c%d", i2c);
	else
		line = "its overlay";

	if (uart < 0 && (spi >= 0 || i2c >= 0) && has_own_devices(owner))
		return xasprintf("take %s and %s out of config.txt, if the Pi can do without them",
				 line, "the overlays of the devices on that bus");

	return xasprintf("take %s out of config.txt, if nothing needs it", line);
}

/* Moving the wire harms nothing else, so that comes first. */
static const char *cures(const struct wire *wire, const char *freeing)
{
	if (!wire->parameter)
		return freeing ?: "choose another bus";
	if (!freeing)
		return xasprintf("move it with %s=", wire->parameter);

	return xasprintf("move it with %s=, or %s", wire->parameter, freeing);
}

static const char *owner_obstacle(const struct wire *wire)
{
	int owner = tree_pin_owner(wire->bank, wire->offset);

	if (owner < 0)
		return NULL;

	return xasprintf("%s has this pin; %s", basename(tree_device(owner, "*")),
			 cures(wire, how_to_free(owner, wire->offset)));
}

static const char *holder_obstacle(const struct wire *wire)
{
	const char *chip = wire_chip(wire), *freeing = NULL;
	unsigned int bus, select;
	char *holder;
	int used;

	if (!chip)
		return xasprintf("no driver is bound to %s; see dmesg", tree_name(wire->bank));

	used = gpio_holder(chip, wire->offset, &holder);
	if (used < 0 && errno == EINVAL)
		return xasprintf("%s has no such line; %s", chip, wire->expander ?
				 "its lines count from 0" : "parameters take GPIO numbers");
	if (used < 0 && errno == EACCES)
		return xasprintf("no permission for %s; use sudo, or join the group gpio", chip);
	if (used < 0)
		return xasprintf("cannot ask %s: %m", chip);
	if (!used)
		return NULL;

	/* The SPI core's name for a chip select */
	if (sscanf(holder, "spi%u CS%u", &bus, &select) == 2)
		freeing = how_to_free(tree_by_path(xasprintf("spi%u", bus)), wire->offset);

	return xasprintf("held by '%s'; %s", *holder ? holder : "the kernel", cures(wire, freeing));
}

static bool can_be_input(const struct wire *wire)
{
	return !wire->expander || (wire->offset < 32 && wire->expander->inputs & BIT(wire->offset));
}

/* @bound: the display's driver holds the lines, so only a function that lost one can be told. */
const char *wire_obstacle(const struct harness *harness, const struct wire *wire, bool bound)
{
	const char *obstacle;

	if (!wire->bank)
		return wire->on_bus ? NULL : xasprintf("it is not set; give %s=", wire->parameter);

	for (const struct wire *other = harness->wire; other < wire; other++)
		if (other->bank == wire->bank && other->offset == wire->offset)
			return xasprintf("%s is on the same line; move one of them", other->name);
	if (wire->on_bus)
		return NULL;
	if (wire->role == ROLE_DATA && harness_count(harness, ROLE_READ) && !can_be_input(wire))
		return "it cannot be an input; move it, or tie RD high and leave RD out";

	obstacle = owner_obstacle(wire);
	if (obstacle || bound)
		return obstacle;

	return holder_obstacle(wire);
}
