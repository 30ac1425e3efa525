// SPDX-License-Identifier: GPL-2.0-only
/*
 * What kind of controller a GPIO is on. gpiolib does not tell, so this goes by the firmware.
 */

#include <linux/array_size.h>
#include <linux/export.h>
#include <linux/property.h>

#include "controller.h"

static const struct {
	const char *compatible;
	enum hcms_controller_kind kind;
} known[] = {
	/*
	 * The Raspberry Pi 5 reaches its GPIOs over PCIe, where writes are posted: they can land
	 * together however long the CPU waited between them.
	 */
	{ "raspberrypi,rp1-gpio", HCMS_HOST_POSTED },
	{ "microchip,mcp23008", HCMS_MCP_I2C },
	{ "microchip,mcp23017", HCMS_MCP_I2C },
	{ "microchip,mcp23018", HCMS_MCP_I2C },
	{ "microchip,mcp23s17", HCMS_MCP_SPI },
	{ "fairchild,74hc595", HCMS_SHIFT_REGISTER },
};

/* Devices on a serial bus have an address but no size. */
static bool is_on_serial_bus(const struct fwnode_handle *node)
{
	struct fwnode_handle *bus = fwnode_get_parent(node);
	u32 size_cells = 1;

	fwnode_property_read_u32(bus, "#size-cells", &size_cells);
	fwnode_handle_put(bus);

	return !size_cells && fwnode_property_present(node, "reg");
}

static enum hcms_controller_kind kind_of(const struct fwnode_handle *node)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(known); i++)
		if (fwnode_property_match_string(node, "compatible", known[i].compatible) >= 0)
			return known[i].kind;

	if (!is_on_serial_bus(node))
		return HCMS_HOST;

	return fwnode_property_present(node, "spi-max-frequency") ? HCMS_OTHER_SPI : HCMS_OTHER_I2C;
}

/**
 * hcms_line_get() - look up a GPIO without claiming it
 * @user: the node that names it
 * @property: the whole name of the property
 * @index: the entry in that
 *
 * Return: the line, which the caller gives to hcms_line_put().
 */
struct hcms_line hcms_line_get(const struct fwnode_handle *user, const char *property,
			       unsigned int index)
{
	struct fwnode_reference_args args;

	if (fwnode_property_get_reference_args(user, property, "#gpio-cells", 0, index, &args))
		return (struct hcms_line){ };

	return (struct hcms_line){
		.node = args.fwnode,
		.kind = kind_of(args.fwnode),
		.offset = args.nargs ? args.args[0] : 0,
	};
}
EXPORT_SYMBOL_GPL(hcms_line_get);
