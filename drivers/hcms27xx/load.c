// SPDX-License-Identifier: GPL-2.0-only
/*
 * Loading a column, and the time that it takes. Lines and controllers add their own time to the
 * clock's, and a Raspberry Pi slows all of them down when it is idle.
 */

#include <linux/bitops.h>
#include <linux/compiler.h>
#include <linux/device.h>
#include <linux/limits.h>
#include <linux/minmax.h>
#include <linux/pm_runtime.h>
#include <linux/spi/spi.h>
#include <linux/string.h>
#include <linux/time64.h>

#include "bus/delay.h"
#include "bus/expander.h"
#include "hcms27xx.h"

/* The quickest of so many loads is one that nothing held up. */
#define RUN_LOADS	32

/* A load time that is longer than the clock's by this part of a slot is worth checking. */
#define DOUBTFUL_SHARE	8

/* A part that has lost its power holds anything, so no picture goes longer without a load. */
#define MAX_UNLOADED	128

static int shift_in(struct hcms27xx *chip)
{
	return hcms_serial_send(&chip->serial, hcms27xx_bits(chip), HCMS_FULL_SPEED);
}

/* Tries the bus with a load of zeros. How long that takes just now says little. */
int hcms27xx_load_init(struct hcms27xx *chip)
{
	struct hcms27xx_load *load = &chip->load;

	load->nominal_ns = hcms_serial_time_ns(&chip->serial, hcms27xx_bits(chip));
	load->ns = load->nominal_ns;
	load->quickest_ns = U32_MAX;
	load->left = 1;

	hcms_ndelay(HCMS27XX_DEAD_NS);

	return shift_in(chip);
}

unsigned int hcms27xx_max_hz(u32 load_ns)
{
	u32 hz = hcms27xx_load_limit_ns(hcms27xx_slot_ns(1)) / (load_ns + HCMS27XX_DEAD_NS);

	return min_t(u32, hz, HCMS27XX_MAX_HZ);
}

/* A picture that needs no loads gets one a frame, or it would stay dim once the host recovers. */
static bool worth_timing(const struct hcms27xx *chip)
{
	return !chip->slow_columns && chip->col == __ffs(chip->now.lit) &&
	       chip->load.ns > chip->load.nominal_ns + chip->now.slot_ns / DOUBTFUL_SHARE;
}

/* Under the lock. Returns true if the part needs the data that this puts in the bus's buffer. */
bool hcms27xx_stage(struct hcms27xx *chip)
{
	unsigned int size = chip->serial.size;
	const u8 *bits = chip->now.bits + chip->col * size;

	if (chip->loaded && !memcmp(chip->serial.buf, bits, size) && !worth_timing(chip) &&
	    ++chip->unloaded < MAX_UNLOADED)
		return false;

	memcpy(chip->serial.buf, bits, size);
	chip->loaded = true;
	chip->unloaded = 0;

	return true;
}

/* Else the Raspberry Pi 5's controller has a work item suspend it after every column. */
static void hold_bus(struct hcms27xx *chip, bool hold)
{
	struct spi_device *spi = chip->serial.spi;

	if (!spi || !spi->controller->auto_runtime_pm || chip->load.bus_held == hold)
		return;

	WRITE_ONCE(chip->load.bus_held, hold);
	if (hold)
		pm_runtime_get_noresume(spi->controller->dev.parent);
	else
		pm_runtime_put(spi->controller->dev.parent);
}

/* With the gate closed, and the last pulse @wait_ns from dying away: makes @col ready to light. */
int hcms27xx_load(struct hcms27xx *chip, unsigned int col, bool shift, s64 wait_ns)
{
	int ret;

	if (wait_ns > 0)
		hcms_ndelay(HCMS27XX_DEAD_NS);

	if (chip->load.recover) {
		ret = hcms_expanders_recover(&chip->wiring);
		if (ret)
			return ret;
		chip->load.recover = false;
	}

	if (shift || chip->slow_columns) {
		ret = hcms27xx_deselect(chip);
		if (ret)
			return ret;
	}

	if (shift) {
		if (chip->vb.sleeps)
			hcms_ndelay(HCMS27XX_DEAD_NS);

		hold_bus(chip, true);
		ret = shift_in(chip);
		if (ret)
			return ret;
	}

	return hcms27xx_select(chip, col);
}

/* For the thread, when the refresh has stopped or failed */
void hcms27xx_load_rest(struct hcms27xx *chip)
{
	hcms27xx_deselect(chip);
	hold_bus(chip, false);
	chip->load.recover = READ_ONCE(chip->failures);
}

/* Under the lock. A quicker load counts at once, and slower ones when a whole run agrees. */
void hcms27xx_load_took(struct hcms27xx *chip, bool shift, s64 ns)
{
	struct hcms27xx_load *load = &chip->load;
	bool warm = load->warm;
	u32 took;

	/* The first one after a stop finds the lines off already. */
	load->warm = true;
	if (!warm || !(shift || chip->slow_columns))
		return;

	took = clamp_t(s64, shift ? ns : ns + load->nominal_ns, load->nominal_ns, NSEC_PER_SEC);
	load->quickest_ns = min(load->quickest_ns, took);
	load->ns = min(load->ns, took);
	if (--load->left)
		return;

	load->ns = load->quickest_ns;
	load->quickest_ns = U32_MAX;
	load->left = RUN_LOADS;
}

/* For the thread, outside the lock */
void hcms27xx_load_report(struct hcms27xx *chip)
{
	struct hcms27xx_load *load = &chip->load;
	bool slow = load->ns > hcms27xx_load_limit_ns(READ_ONCE(chip->now.slot_ns));

	if (slow == load->slow)
		return;

	load->slow = slow;
	if (slow)
		dev_warn_ratelimited(chip->dev,
				     "a column takes %u ns to load: dim and below refresh_hz while the host is this slow\n",
				     load->ns);
	else
		dev_info_ratelimited(chip->dev, "back at refresh_hz\n");
}
