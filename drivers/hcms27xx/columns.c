// SPDX-License-Identifier: GPL-2.0-only
/*
 * The five column lines and VB. A dot is lit while its column and VB are both active.
 *
 * One of the two is the gate, which the timer interrupt closes, so it must not sleep: the
 * columns if possible, and else VB. If the other one sleeps, the thread selects it beforehand.
 */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/errno.h>
#include <linux/mutex.h>

#include "hcms27xx.h"

int hcms27xx_check_wiring(struct hcms27xx *chip)
{
	unsigned int col;

	for (col = 0; col < HCMS_GLYPH_COLS; col++)
		chip->slow_columns |= chip->column[col].sleeps;

	if (chip->slow_columns && (!chip->vb.desc || chip->vb.sleeps))
		return dev_err_probe(chip->dev, -EINVAL,
				     "column-gpios or vb-gpios: expected one of them on a GPIO controller that does not sleep, or a column could stay on and burn the part\n");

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

/* Closes the gate. A line that failed earlier is tried again. */
int hcms27xx_off(struct hcms27xx *chip)
{
	unsigned int col;
	int ret = 0;

	if (chip->slow_columns)
		return hcms_pin_set(&chip->vb, false);

	for (col = 0; col < HCMS_GLYPH_COLS; col++)
		ret = hcms_pin_set(&chip->column[col], false) ?: ret;

	return ret;
}

/* Switches off all that can be without sleeping. */
void hcms27xx_cut(struct hcms27xx *chip)
{
	hcms27xx_off(chip);
	if (!chip->vb.sleeps)
		hcms_pin_set(&chip->vb, false);
}

static int set_slow_lines(struct hcms27xx *chip, unsigned long columns)
{
	guard(mutex)(&chip->slow_lock);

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
