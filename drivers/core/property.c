// SPDX-License-Identifier: GPL-2.0-only
/*
 * The firmware properties that all families share.
 */

#include <linux/array_size.h>
#include <linux/device.h>
#include <linux/errno.h>
#include <linux/export.h>
#include <linux/limits.h>
#include <linux/mod_devicetable.h>
#include <linux/property.h>
#include <linux/string.h>
#include <linux/string_helpers.h>

#include "display.h"
#include "text/decoder.h"

static bool read_cell(struct device *dev, const char *name, u32 *value)
{
	return device_property_count_u8(dev, name) == sizeof(*value) &&
	       !device_property_read_u32(dev, name, value);
}

/**
 * hcms_read_u32() - read an optional number
 * @dev: the display's device
 * @name: the property
 * @min: the least that it may be
 * @max: the most
 * @value: left alone if the property is absent
 *
 * Return: 0, or an error that has been logged.
 */
int hcms_read_u32(struct device *dev, const char *name, u32 min, u32 max, u32 *value)
{
	u32 found;

	if (!device_property_present(dev, name))
		return 0;

	if (!read_cell(dev, name, &found) || found < min || found > max)
		return dev_err_probe(dev, -EINVAL, "%s: expected one number from %u to %u\n",
				     name, min, max);

	*value = found;

	return 0;
}
EXPORT_SYMBOL_GPL(hcms_read_u32);

/**
 * hcms_read_flag() - read a property that has no value
 * @dev: the display's device
 * @name: the property
 * @value: set to whether it is there
 *
 * Return: 0, or an error that has been logged.
 */
int hcms_read_flag(struct device *dev, const char *name, bool *value)
{
	/* A <0> would otherwise count as true. */
	if (device_property_count_u8(dev, name) > 0)
		return dev_err_probe(dev, -EINVAL, "%s: expected no value\n", name);

	*value = device_property_read_bool(dev, name);

	return 0;
}
EXPORT_SYMBOL_GPL(hcms_read_flag);

static int read_string(struct device *dev, const char *name, const char **value)
{
	*value = "";

	if (!device_property_present(dev, name))
		return 0;

	if (device_property_string_array_count(dev, name) != 1 ||
	    device_property_read_string(dev, name, value))
		return dev_err_probe(dev, -EINVAL, "%s: expected one string\n", name);

	return 0;
}

/* Unlike device_get_match_data(), this gives the part's name and knows software nodes. */
static const struct of_device_id *match_part(struct device *dev, const struct of_device_id *parts)
{
	const struct of_device_id *best = NULL;
	int index, best_index = INT_MAX;

	for (; parts->compatible[0]; parts++) {
		index = device_property_match_string(dev, "compatible", parts->compatible);
		if (index >= 0 && index < best_index) {
			best = parts;
			best_index = index;
		}
	}

	return best;
}

/**
 * hcms_read_config() - find the part, and the display's size
 * @dev: the display's device
 * @parts: the family's table; the data of each entry starts with a &struct hcms_package
 * @config: gets its members up to &hcms_config.cells
 *
 * Return: 0, or an error that has been logged.
 */
int hcms_read_config(struct device *dev, const struct of_device_id *parts,
		     struct hcms_config *config)
{
	const struct of_device_id *part = match_part(dev, parts);
	const struct hcms_package *package;
	int ret;

	if (!part)
		return dev_err_probe(dev, -EINVAL, "compatible: expected a part such as %s\n",
				     parts->compatible);

	package = part->data;
	config->package = package;
	string_upper(config->part, strchr(part->compatible, ',') + 1);

	config->columns = package->columns;
	ret = hcms_read_u32(dev, "display-width-chars", package->columns, HCMS_MAX_CELLS,
			    &config->columns);
	if (ret)
		return ret;
	if (config->columns % package->columns)
		return dev_err_probe(dev, -EINVAL,
				     "display-width-chars: expected a multiple of the %s's %u\n",
				     config->part, package->columns);

	config->rows = package->rows;
	ret = hcms_read_u32(dev, "display-height-chars", 1, HCMS_MAX_CELLS, &config->rows);
	if (ret)
		return ret;
	if (config->rows % package->rows && !package->split_rows)
		return dev_err_probe(dev, -EINVAL,
				     "display-height-chars: expected a multiple of the %s's %u\n",
				     config->part, package->rows);

	config->cells = config->columns * config->rows;
	if (config->cells > HCMS_MAX_CELLS)
		return dev_err_probe(dev, -EINVAL,
				     "display-width-chars by display-height-chars: expected at most %u characters\n",
				     HCMS_MAX_CELLS);

	return 0;
}
EXPORT_SYMBOL_GPL(hcms_read_config);

static int read_boot_message(struct hcms_display *disp)
{
	const char *message;
	int ret;

	ret = read_string(disp->parent, "avago,boot-message", &message);
	if (ret)
		return ret;

	ret = hcms_decode_message(&disp->page, message, strlen(message));
	if (ret && ret != -ENOMEM)
		return dev_err_probe(disp->parent, -EINVAL,
				     "avago,boot-message: expected UTF-8, at most %u characters a row\n",
				     HCMS_ROW_MAX);

	return ret;
}

/* Returns the index of the property's value in @names, which is 0 if it is absent, or an error. */
static int read_choice(struct device *dev, const char *name, const char * const *names,
		       size_t count, const char *expected)
{
	const char *value;
	int ret;

	if (!device_property_present(dev, name))
		return 0;

	ret = read_string(dev, name, &value);
	if (ret)
		return ret;

	ret = match_string(names, count, value);
	if (ret < 0)
		return dev_err_probe(dev, -EINVAL, "%s: expected %s\n", name, expected);

	return ret;
}

static int read_page_settings(struct hcms_display *disp)
{
	int ret;

	ret = read_choice(disp->parent, "avago,align", hcms_aligns, ARRAY_SIZE(hcms_aligns),
			  "left, centre or right");
	if (ret < 0)
		return ret;
	disp->page.align = hcms_align_of(ret);

	ret = read_choice(disp->parent, "avago,stream-mode", hcms_stream_modes, HCMS_STREAM_MODES,
			  "text or lcd");
	if (ret < 0)
		return ret;
	disp->page.mode = ret;

	/* /dev/lcd, too, shows its boot message only until a program comes. */
	disp->page.state.greeting = disp->page.mode == HCMS_STREAM_LCD;

	return 0;
}

static int read_limits(struct hcms_display *disp)
{
	const struct hcms_power *power = &disp->config.power;
	u32 dark_uw = disp->config.cells / power->zone * power->idle_uw;
	const int least = HCMS_AMBIENT_MIN / 1000, most = HCMS_AMBIENT_MAX / 1000;
	const char *name = "avago,ambient-celsius";
	s32 celsius = HCMS_AMBIENT_DEFAULT / 1000;
	struct device *dev = disp->parent;

	if (device_property_present(dev, name) &&
	    (!read_cell(dev, name, &celsius) || celsius < least || celsius > most))
		return dev_err_probe(dev, -EINVAL, "%s: expected one number from %d to %d\n",
				     name, least, most);
	hcms_power_derate(power, &disp->limits, celsius * 1000);

	disp->limits.budget_uw = U32_MAX;

	return hcms_read_u32(dev, "avago,max-power-microwatt", dark_uw, U32_MAX,
			     &disp->limits.budget_uw);
}

int hcms_read_settings(struct hcms_display *disp)
{
	const struct hcms_config *config = &disp->config;
	struct device *dev = disp->parent;
	u32 rotation = 0;
	int ret;

	ret = read_string(dev, "label", &disp->label);
	if (ret)
		return ret;

	disp->brightness = config->default_level;
	ret = hcms_read_u32(dev, "default-brightness", 0, config->power.max_level,
			    &disp->brightness);
	if (ret)
		return ret;
	if (!hcms_has_level(disp, disp->brightness))
		return dev_err_probe(dev, -EOPNOTSUPP,
				     "default-brightness: expected 0 or %u, since this wiring cannot dim\n",
				     config->power.max_level);

	if (device_property_present(dev, "rotation") &&
	    (!read_cell(dev, "rotation", &rotation) || (rotation && rotation != 180)))
		return dev_err_probe(dev, -EINVAL, "rotation: expected 0 or 180\n");
	if (rotation && config->in_rom)
		return dev_err_probe(dev, -EOPNOTSUPP,
				     "rotation: expected 0, since this wiring shows only the part's ROM\n");
	disp->rotated = rotation;

	ret = hcms_read_flag(dev, "avago,mirrored", &disp->mirrored);
	if (ret)
		return ret;
	if (disp->mirrored && config->in_rom)
		return dev_err_probe(dev, -EOPNOTSUPP,
				     "avago,mirrored: this wiring shows only the part's ROM, which cannot be mirrored\n");

	ret = read_limits(disp);
	if (ret)
		return ret;

	ret = read_boot_message(disp);
	if (ret)
		return ret;

	return read_page_settings(disp);
}
