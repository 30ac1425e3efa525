// SPDX-License-Identifier: GPL-2.0-only
/*
 * The HDSP's control word: start-up, brightness, blinking, the self-test; and the bus check.
 */

#include <linux/array_size.h>
#include <linux/bitops.h>
#include <linux/bits.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/errno.h>
#include <linux/ktime.h>

#include "hdsp253x.h"

/* "Control Word Register" */
#define CW_DIM		GENMASK(2, 0)	/* 0 is brightest */
#define CW_DARK		CW_DIM
#define CW_FLASH	BIT(3)
#define CW_BLINK	BIT(4)
#define CW_PASSED	BIT(5)
#define CW_TEST		BIT(6)
#define CW_CLEAR	BIT(7)

/* "Self-Test Function": 262,144 clocks of the slowest oscillator, 28 kHz */
#define TEST_MS		9400

static int write_control(struct hdsp *chip, u8 word)
{
	chip->control = word;

	return hdsp_write(chip, hdsp_all(chip), HDSP_CONTROL, word);
}

/* A self-test allows no access. A reset ends it; without that pin it has to run its course. */
static int take_bus(struct hdsp *chip)
{
	s64 left = ktime_ms_delta(chip->test_end, ktime_get());
	int ret;

	ret = hdsp_release(chip);
	if (ret)
		return ret;

	if (chip->reset.desc) {
		ret = hdsp_reset(chip);
		if (ret)
			return ret;
	} else if (chip->test_end && left >= 0) {
		msleep(left + 1);
	} else {
		/* The cycle that has just been ended may have started one. */
		hdsp_wait_clear();
	}
	chip->test_end = 0;

	return 0;
}

static int clear(struct hdsp *chip)
{
	int ret;

	ret = write_control(chip, CW_CLEAR | CW_DARK);
	hdsp_wait_clear();

	return ret;
}

static int hdsp_init(void *data)
{
	struct hdsp *chip = data;

	hdsp_forget(chip);

	return take_bus(chip) ?: clear(chip);
}

/* Either of the reset and the clear makes the part dark, so a broken line stops only one. */
static void hdsp_stop(void *data)
{
	struct hdsp *chip = data;

	if (hdsp_init(chip) && chip->reset.desc)
		hcms_pin_set(&chip->reset, true);
}

static int hdsp_light(void *data, const struct hcms_light *light)
{
	struct hdsp *chip = data;
	u8 word = CW_DARK;

	/* The flash RAM alone then decides what flashes. */
	if (!light->blank && !light->sleep)
		word = (HDSP_MAX_LEVEL - light->level) | CW_FLASH | (light->blink ? CW_BLINK : 0);

	return word == (chip->control & ~CW_CLEAR) ? 0 : write_control(chip, word);
}

static int hdsp_test_start(void *data)
{
	struct hdsp *chip = data;
	int ret;

	/* Also after an error: some packages may have started. */
	ret = write_control(chip, CW_TEST | (chip->control & CW_DIM));
	chip->test_end = ktime_add_ms(ktime_get(), TEST_MS);

	return ret ?: TEST_MS;
}

static int hdsp_test_result(void *data)
{
	struct hdsp *chip = data;
	unsigned int package;
	int word, passed = 1;

	chip->test_end = 0;

	for (package = 0; package < chip->packages; package++) {
		word = hdsp_read(chip, package, HDSP_CONTROL);
		if (word < 0)
			return word;

		if (word != CW_PASSED) {
			dev_warn(chip->dev, "the package on ce-gpios entry %u failed its self-test\n",
				 package);
			passed = 0;
		}
	}

	return passed;
}

const struct hcms_ops hdsp_ops = {
	.init = hdsp_init,
	.stop = hdsp_stop,
	.draw = hdsp_draw,
	.light = hdsp_light,
	.test_start = hdsp_test_start,
	.test_result = hdsp_test_result,
};

/* Each line goes both ways, in bits that the character RAM is sure to keep. */
static const struct {
	u8 code;
	u8 kept;
} patterns[] = {
	{ 0x55, 0xff }, { 0x2a, 0xff }, { 0x8f, 0x8f },
};

static int check_package(struct hdsp *chip, unsigned int package)
{
	u8 high = 0, low = 0, differ = 0;
	unsigned int i;
	int ret, first = 0;

	/*
	 * Go dark for the patterns. With D7 stuck high that starts a clear, which is harmless.
	 * With D6 it would start a self-test; an idle part reads that bit as 0.
	 */
	ret = hdsp_read(chip, package, HDSP_CONTROL);
	if (ret >= 0 && !(ret & CW_TEST)) {
		ret = hdsp_write(chip, BIT(package), HDSP_CONTROL, CW_DARK);
		hdsp_wait_clear();
	}

	/* All writes before the reads, since an open bus holds the last byte for a while. */
	for (i = 0; i < ARRAY_SIZE(patterns) && ret >= 0; i++)
		ret = hdsp_write(chip, BIT(package), HDSP_CHAR_RAM | i, patterns[i].code);

	for (i = 0; i < ARRAY_SIZE(patterns) && ret >= 0; i++) {
		ret = hdsp_read(chip, package, HDSP_CHAR_RAM | i);
		if (!i)
			first = ret;
		differ |= ret ^ first;
		high |= ret & ~patterns[i].code & patterns[i].kept;
		low |= ~ret & patterns[i].code;
	}

	/* The clear that follows might not get through either. */
	for (i = 0; i < HDSP_CELLS && ret >= 0 && (high | low); i++)
		ret = hdsp_write(chip, BIT(package), HDSP_CHAR_RAM | i, ' ');

	if (ret < 0)
		return dev_err_probe(chip->dev, ret, "cannot check the bus\n");
	if (!differ)
		return dev_err_probe(chip->dev, -EIO,
				     "no display answers on ce-gpios entry %u: check its power, CE, RD and WR\n",
				     package);
	if (high | low)
		return dev_err_probe(chip->dev, -EIO,
				     "data line D%d is stuck %s, on ce-gpios entry %u\n",
				     ffs(high ?: low) - 1, high ? "high" : "low", package);

	return 0;
}

/* Needs RD. */
int hdsp_check_bus(struct hdsp *chip)
{
	unsigned int package;
	int ret;

	ret = take_bus(chip);
	if (ret)
		return dev_err_probe(chip->dev, ret, "cannot reset the display\n");

	for (package = 0; package < chip->packages && !ret; package++)
		ret = check_package(chip, package);

	if (ret)
		hcms_pin_set(&chip->reset, true);

	return ret;
}
