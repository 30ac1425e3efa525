// SPDX-License-Identifier: GPL-2.0-only
/*
 * The character RAM and the control register of the four-character displays.
 */

#include <linux/bitfield.h>
#include <linux/bits.h>
#include <linux/delay.h>
#include <linux/string.h>

#include "bus/delay.h"
#include "bus/expander.h"
#include "hdlx2416.h"

#define T_CLRD_NS	1000

/* Figure 2. D0 and D1 go to the addressed character: as zeros, it has no cursor and can blank. */
#define CONTROL_BLANK	BIT(2)
#define CONTROL_DIM	GENMASK(5, 3)	/* 0 is brightest */
#define CONTROL_DARK	(CONTROL_BLANK | CONTROL_DIM)

/* As A0, A1 and CU. The characters count from the right. */
#define CONTROL_ADDRESS	BIT(HDLX_CU - HCMS_A0)
#define ADDRESS_OF(n)	(HDLX_CELLS - 1 - (n) % HDLX_CELLS)

static int write_byte(struct hdlx *chip, u64 packages, u8 address, u8 data)
{
	return hcms_parallel_write(&chip->bus, packages, GENMASK(HDLX_CU, HCMS_D0),
				   address << HCMS_A0 | data);
}

static int write_cell(struct hdlx *chip, unsigned int n)
{
	return write_byte(chip, BIT_ULL(n / HDLX_CELLS), ADDRESS_OF(n), chip->code[n]);
}

/* To all packages at once. With @cells of HDLX_CELLS, that also resets every attribute. */
static int write_control(struct hdlx *chip, unsigned int cells)
{
	int ret = 0;

	while (cells-- && hcms_parallel_has(&chip->bus, HDLX_CU) && !ret)
		ret = write_byte(chip, hcms_parallel_all(&chip->bus), CONTROL_ADDRESS | cells,
				 chip->control);

	return ret;
}

static int pulse_clear(struct hdlx *chip)
{
	struct hcms_pin *clear = &chip->bus.line[HCMS_RESET];
	int ret;

	if (!hcms_parallel_has(&chip->bus, HCMS_RESET))
		return 0;

	ret = hcms_pin_set(clear, true);
	usleep_range(chip->clear_us, 2 * chip->clear_us);
	ret = hcms_pin_set(clear, false) ?: ret;
	hcms_ndelay(T_CLRD_NS);

	return ret;
}

/* The spaces go before the control register, a change of which could light what was left over. */
static int hdlx_init(void *data)
{
	struct hdlx *chip = data;
	struct hcms_parallel *bus = &chip->bus;
	unsigned int address;
	int ret;

	chip->control = CONTROL_DARK;
	memset(chip->code, ' ', sizeof(chip->code));
	memset(chip->leds, 0, sizeof(chip->leds));

	ret = hcms_parallel_end(bus) ?: hcms_expanders_recover(&bus->wiring);
	if (ret)
		return ret;

	ret = hcms_pin_set(&bus->line[HCMS_BLANK], true) ?: pulse_clear(chip);
	for (address = 0; address < HDLX_CELLS && !ret; address++)
		ret = write_byte(chip, hcms_parallel_all(bus), address, ' ');

	return ret ?: write_control(chip, HDLX_CELLS) ?: hcms_parallel_finish(bus);
}

/* If the bus fails, CLR or BL may still work. */
static void hdlx_stop(void *data)
{
	struct hdlx *chip = data;

	if (!hdlx_init(chip))
		return;

	hcms_pin_set(&chip->bus.line[HCMS_BLANK], true);
	hcms_pin_set(&chip->bus.line[HCMS_RESET], true);
}

static int write_changes(struct hdlx *chip, const struct hcms_cell *frame, bool heavier_too)
{
	unsigned int n, leds;
	int ret = 0;

	for (n = 0; n < chip->bus.packages * HDLX_CELLS && !ret; n++) {
		u8 code = hdlx_code(&frame[n]);

		if (code == chip->code[n])
			continue;

		leds = chip->rom->leds(&frame[n]);
		if (leds > chip->leds[n] && !heavier_too)
			continue;

		chip->code[n] = code;
		chip->leds[n] = leds;
		ret = write_cell(chip, n);
	}

	return ret;
}

/* Cells that lose light go first, so that no picture on the way is heavier than both ends. */
static int hdlx_draw(void *data, const struct hcms_cell *frame)
{
	struct hdlx *chip = data;

	return write_changes(chip, frame, false) ?: write_changes(chip, frame, true) ?:
	       hcms_parallel_finish(&chip->bus);
}

static int hdlx_light(void *data, const struct hcms_light *light)
{
	bool dark = light->blank || light->sleep || !light->level;
	u8 control = dark ? CONTROL_DARK : FIELD_PREP(CONTROL_DIM, HDLX_MAX_LEVEL - light->level);
	struct hdlx *chip = data;
	int ret;

	if (chip->dims && control != chip->control) {
		chip->control = control;
		ret = write_control(chip, 1);
		if (ret)
			return ret;
	}

	return hcms_pin_set(&chip->bus.line[HCMS_BLANK], dark) ?: hcms_parallel_finish(&chip->bus);
}

/* A part that has lost its power is at full brightness, so the control register goes first. */
static int hdlx_rewrite(void *data)
{
	struct hdlx *chip = data;
	unsigned int n;
	int ret;

	ret = hcms_expanders_refresh(&chip->bus.wiring) ?: write_control(chip, HDLX_CELLS);
	for (n = 0; n < chip->bus.packages * HDLX_CELLS && !ret; n++)
		ret = write_cell(chip, n);

	return ret ?: hcms_parallel_finish(&chip->bus);
}

const struct hcms_ops hdlx_ops = {
	.init = hdlx_init,
	.stop = hdlx_stop,
	.draw = hdlx_draw,
	.light = hdlx_light,
	.rewrite = hdlx_rewrite,
};
