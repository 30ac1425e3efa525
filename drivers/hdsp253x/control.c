// SPDX-License-Identifier: GPL-2.0-only
/*
 * The HDSP's control word: start-up, brightness, blinking and the self-test.
 */

#include <linux/atomic.h>
#include <linux/bits.h>
#include <linux/device.h>
#include <linux/errno.h>
#include <linux/jiffies.h>
#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/sched/signal.h>

#include "bus/expander.h"
#include "hdsp253x.h"

/* "Control Word Register" */
#define CW_DIM		GENMASK(2, 0)	/* 0 is brightest */
#define CW_DARK		CW_DIM
#define CW_FLASH	BIT(3)
#define CW_BLINK	BIT(4)
#define CW_PASSED	BIT(5)
#define CW_TEST		BIT(6)
#define CW_CLEAR	BIT(7)

/* A killed unbind leaves its self-test running, and the next probe has to know. */
static atomic64_t last_test_end;

static int write_control(struct hdsp *chip, u8 word)
{
	chip->control = word;

	return hdsp_write(chip, hcms_parallel_all(&chip->bus), HDSP_CONTROL, word);
}

void hdsp_recall_test(struct hdsp *chip)
{
	chip->test_end = atomic64_read(&last_test_end);
}

static int await_test(struct hdsp *chip)
{
	s64 left;

	while ((left = ktime_ms_delta(chip->test_end, ktime_get())) >= 0) {
		if (fatal_signal_pending(current)) {
			atomic64_set(&last_test_end,
				     max(chip->test_end, atomic64_read(&last_test_end)));
			return -EINTR;
		}
		schedule_timeout_killable(msecs_to_jiffies(left) + 1);
	}

	return 0;
}

/* A self-test allows no access. A reset ends it; without that pin it has to run its course. */
int hdsp_take_bus(struct hdsp *chip)
{
	int ret;

	ret = hdsp_release(chip) ?: hcms_expanders_recover(&chip->bus.wiring);
	if (ret)
		return ret;

	if (hdsp_has(chip, HCMS_RESET))
		return hdsp_reset(chip);

	/* The cycle that has just been ended may have started a clear. */
	hdsp_wait_clear();

	return await_test(chip);
}

/* What Clear does, for a wiring that cannot ask for it */
static int wipe(struct hdsp *chip)
{
	unsigned int i;
	int ret;

	for (i = 0; i < HDSP_CELLS; i++) {
		ret = hdsp_write(chip, hcms_parallel_all(&chip->bus), HDSP_CHAR_RAM | i, ' ');
		if (ret)
			return ret;
	}

	for (i = 0; i < HDSP_CELLS && hdsp_has_flash(chip); i++) {
		ret = hdsp_write(chip, hcms_parallel_all(&chip->bus), HDSP_FLASH_RAM | i, 0);
		if (ret)
			return ret;
	}

	return 0;
}

static int clear(struct hdsp *chip)
{
	int ret;

	if (!hdsp_has_control_word(chip))
		return wipe(chip);
	if (!hdsp_has(chip, HDSP_D7))
		return write_control(chip, CW_DARK) ?: wipe(chip);

	ret = write_control(chip, CW_CLEAR | CW_DARK);
	hdsp_wait_clear();

	return ret;
}

/*
 * For a bus that is not yet trusted. With D7 stuck high this starts a clear, which is harmless.
 * With D6 it would start a self-test; an idle part reads that bit as 0.
 */
int hdsp_go_dark(struct hdsp *chip, unsigned int package)
{
	int ret;

	ret = hdsp_read(chip, package, HDSP_CONTROL);
	if (ret < 0)
		return ret;
	if (ret & CW_TEST)
		return 0;

	ret = hdsp_write(chip, BIT(package), HDSP_CONTROL, CW_DARK);
	hdsp_wait_clear();

	return ret;
}

static int hdsp_init(void *data)
{
	struct hdsp *chip = data;
	int ret;

	hdsp_forget(chip);

	ret = hdsp_take_bus(chip);
	if (ret)
		return ret;

	return clear(chip) ?: hcms_parallel_finish(&chip->bus);
}

/* Either of the reset and the clear makes the part dark, so a broken line stops only one. */
static void hdsp_stop(void *data)
{
	struct hdsp *chip = data;

	if (hdsp_init(chip))
		hdsp_hold_reset(chip, true);
}

static int hdsp_light(void *data, const struct hcms_light *light)
{
	struct hdsp *chip = data;
	u8 word = CW_DARK;

	if (!hdsp_has_control_word(chip))
		return 0;

	if (!light->blank && !light->sleep) {
		word = HDSP_MAX_LEVEL - light->level;
		if (light->blink)
			word |= CW_BLINK;
		/* The flash RAM then decides what flashes. Without FL it may hold anything. */
		if (hdsp_has_flash(chip))
			word |= CW_FLASH;
	}

	if (word == (chip->control & ~CW_CLEAR))
		return 0;

	return write_control(chip, word) ?: hcms_parallel_finish(&chip->bus);
}

/*
 * Spaces can only take light away, so they go first. A part that has been reset is at full
 * brightness, so the control word goes before the other characters.
 */
static int hdsp_rewrite(void *data)
{
	struct hdsp *chip = data;
	int ret;

	ret = hcms_expanders_refresh(&chip->bus.wiring) ?: hdsp_rewrite_spaces(chip);
	if (!ret && hdsp_has_control_word(chip))
		ret = write_control(chip, chip->control & ~CW_CLEAR);
	if (ret)
		return ret;

	return hdsp_rewrite_cells(chip) ?: hcms_parallel_finish(&chip->bus);
}

static int hdsp_test_start(void *data)
{
	struct hdsp *chip = data;

	chip->test_error = write_control(chip, CW_TEST | (chip->control & CW_DIM)) ?:
			   hcms_parallel_finish(&chip->bus);

	/* Also after an error: some packages may have started. */
	chip->test_end = ktime_add_ms(ktime_get(), HDSP_TEST_MS);

	return chip->test_error;
}

static int hdsp_test_result(void *data)
{
	struct hdsp *chip = data;
	unsigned int package;
	int word, passed = 1;

	chip->test_end = 0;
	if (chip->test_error)
		return chip->test_error;

	for (package = 0; package < chip->bus.packages; package++) {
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
	.rewrite = hdsp_rewrite,
	.test_start = hdsp_test_start,
	.test_result = hdsp_test_result,
};
