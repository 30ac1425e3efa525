// SPDX-License-Identifier: GPL-2.0-only
/*
 * The five column lines and VB. A dot is lit while its column and VB are both active.
 *
 * One of the two is the gate, which the timer interrupt closes, so it must not sleep: the
 * columns if possible, and else VB. If the other one sleeps, the thread selects it beforehand.
 */

#include <dt-bindings/gpio/gpio.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/errno.h>
#include <linux/gpio/consumer.h>
#include <linux/property.h>

#include "bus/expander.h"
#include "hcms27xx.h"

/* A line that nobody drives yet rests where the board's resistor holds its column off. */
static bool rests_active(struct device *dev, unsigned int col)
{
	struct gpio_desc *desc = gpiod_get_index(dev, "column", col, GPIOD_ASIS);
	int direction;
	bool active;

	if (IS_ERR(desc))
		return false;

	/* An unused pin of a Raspberry Pi 5 has no direction, and no input buffer to read. */
	direction = gpiod_get_direction(desc);
	if (direction == -EINVAL)
		direction = gpiod_direction_input(desc) ?: 1;

	active = direction > 0 && gpiod_get_value_cansleep(desc) > 0;
	gpiod_put(desc);

	return active;
}

/*
 * An open-drain or open-source line is set by changing its direction. For that a controller may
 * take a spinlock_t, as the Raspberry Pi's does, whatever it says about sleeping.
 */
static bool turns_under_a_sleeping_lock(struct device *dev, const char *name, unsigned int index)
{
	struct fwnode_reference_args args;

	if (!IS_ENABLED(CONFIG_PREEMPT_RT) ||
	    fwnode_property_get_reference_args(dev_fwnode(dev), name, "#gpio-cells", 0, index,
					       &args))
		return false;
	fwnode_handle_put(args.fwnode);

	return args.nargs > 1 && args.args[args.nargs - 1] & GPIO_SINGLE_ENDED;
}

int devm_hcms27xx_columns_get(struct hcms27xx *chip)
{
	unsigned int col, active = 0;
	int ret;

	for (col = 0; col < HCMS_GLYPH_COLS; col++)
		active += rests_active(chip->dev, col);
	if (active)
		dev_warn(chip->dev,
			 "column-gpios: %u of the lines rest at their active level; check the polarity and the resistors, or columns stay on and burn the part\n",
			 active);

	ret = devm_hcms_pins_get(&chip->wiring, "column", chip->column, HCMS_GLYPH_COLS, 0);
	if (ret)
		return ret;

	for (col = 0; col < HCMS_GLYPH_COLS; col++) {
		if (turns_under_a_sleeping_lock(chip->dev, "column-gpios", col))
			chip->column[col].sleeps = true;
		chip->slow_columns |= chip->column[col].sleeps;
	}

	return 0;
}

int devm_hcms27xx_vb_get(struct hcms27xx *chip)
{
	int ret;

	ret = devm_hcms_pins_get(&chip->wiring, "vb", &chip->vb, 1, HCMS_PIN_OPTIONAL);
	if (ret)
		return ret;

	if (turns_under_a_sleeping_lock(chip->dev, "vb-gpios", 0))
		chip->vb.sleeps = true;

	if (chip->slow_columns && (!chip->vb.desc || chip->vb.sleeps))
		return dev_err_probe(chip->dev, -EINVAL,
				     "column-gpios or vb-gpios: expected one of them %son a GPIO controller that does not sleep, or a column could stay on and burn the part\n",
				     IS_ENABLED(CONFIG_PREEMPT_RT) ? "push-pull and " : "");

	return 0;
}

/* The gate is closed, so the lines may pulse. */
int hcms27xx_check_expanders(struct hcms27xx *chip)
{
	unsigned int col;
	int ret;

	ret = hcms_expanders_probe(&chip->wiring, false);
	if (ret)
		return ret;

	for (col = 0; col < HCMS_GLYPH_COLS; col++) {
		if (hcms_pin_fails_unseen(&chip->column[col])) {
			dev_warn(chip->dev,
				 "column-gpios: such a fault can leave a column on and burn the part, unless the column drivers limit each pulse\n");
			break;
		}
	}

	return 0;
}

/* Opens the gate. */
int hcms27xx_on(struct hcms27xx *chip, unsigned int col)
{
	int ret = 0;

	if (!chip->vb.sleeps)
		ret = hcms_pin_set(&chip->vb, true);
	if (!ret && !chip->slow_columns)
		ret = hcms_pin_set(&chip->column[col], true);

	return ret;
}

/* Switches off all that can be without sleeping. A line that failed earlier is tried again. */
int hcms27xx_off(struct hcms27xx *chip)
{
	unsigned int col;
	int ret = 0;

	for (col = 0; col < HCMS_GLYPH_COLS && !chip->slow_columns; col++)
		if (chip->column[col].value)
			ret = hcms_pin_set(&chip->column[col], false) ?: ret;

	if (!chip->vb.sleeps)
		ret = hcms_pin_set(&chip->vb, false) ?: ret;

	return ret;
}

static int set_slow_lines(struct hcms27xx *chip, unsigned long columns)
{
	if (chip->slow_columns)
		return hcms_pins_set(chip->column, HCMS_ALL_COLS, columns);

	return chip->vb.sleeps ? hcms_pin_set(&chip->vb, columns) : 0;
}

int hcms27xx_select(struct hcms27xx *chip, unsigned int col)
{
	return set_slow_lines(chip, BIT(col));
}

int hcms27xx_deselect(struct hcms27xx *chip)
{
	return set_slow_lines(chip, 0);
}
