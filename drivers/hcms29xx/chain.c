// SPDX-License-Identifier: GPL-2.0-only
/*
 * The registers of the chains of HCMS-29xx ICs. Sections are those of the data sheet
 * "HCMS-29xx Series High Performance CMOS 5x7 Alphanumeric Displays".
 */

#include <linux/bitfield.h>
#include <linux/bitops.h>
#include <linux/bits.h>
#include <linux/string.h>
#include <linux/time64.h>

#include "bus/delay.h"
#include "bus/expander.h"
#include "hcms29xx.h"

/* "Control Word 0" */
#define CW0_ASLEEP		0
#define CW0_AWAKE		BIT(6)
#define CW0_PEAK		GENMASK(5, 4)
#define CW0_PWM			GENMASK(3, 0)

/* "Control Word 1" */
#define CW1			BIT(7)
#define CW1_PRESCALE		BIT(1)
#define CW1_SIMULTANEOUS	BIT(0)

/* "AC Timing Characteristics", at 3 V */
#define T_RSS_NS		10
#define T_DS_NS			10
#define T_DOUTP_NS		30
#define T_CEDO_NS		45
#define T_RSTL_NS		50

const struct hcms_peak hcms29xx_peaks[HCMS29XX_PEAKS] = {
	{ 4000, 31 }, { 6400, 50 }, { 9300, 73 }, { 12800, 100 },
};

static const u8 peak_codes[HCMS29XX_PEAKS] = { 2, 1, 0, 3 };

static unsigned int num_ics(const struct hcms29xx *chip)
{
	return chip->cells / HCMS29XX_IC_CELLS;
}

static int select_register(struct hcms29xx *chip, bool control)
{
	int ret;

	ret = hcms_pin_set_and_verify(&chip->rs, control);
	hcms_ndelay(T_RSS_NS);

	return ret;
}

/*
 * All chains take the word at once. In simultaneous mode each bit has half a clock period to
 * ripple through to a chain's last IC.
 */
static int send_control(struct hcms29xx *chip, u8 word, unsigned int copies)
{
	unsigned int ripple_ns = T_CEDO_NS + (num_ics(chip) - 1) * T_DOUTP_NS + T_DS_NS;
	int ret;

	ret = select_register(chip, true);
	if (ret)
		return ret;

	memset(chip->serial.buf, word, copies);

	return hcms_serial_send(&chip->serial, copies * BITS_PER_BYTE,
				NSEC_PER_SEC / 2 / ripple_ns);
}

/* One copy for each IC reaches them all, whichever mode each is in. */
static int send_mode(struct hcms29xx *chip)
{
	return send_control(chip, CW1 | CW1_SIMULTANEOUS | (chip->prescale ? CW1_PRESCALE : 0),
			    num_ics(chip));
}

/* Tries every way to darkness, whatever fails. */
static int put_to_sleep(struct hcms29xx *chip)
{
	int blank = hcms_pin_set_and_verify(&chip->blank, true);
	int reset = hcms_pin_set_and_verify(&chip->reset, true);
	int ret = 0;

	if (!chip->reset.desc || reset)
		ret = send_control(chip, CW0_ASLEEP, num_ics(chip));

	chip->control = CW0_ASLEEP;
	chip->dots_known = false;

	if (blank)
		return blank;

	return reset ?: ret;
}

static int hcms29xx_init(void *data)
{
	struct hcms29xx *chip = data;
	int ret;

	/* The recovery may pulse BL, so the part sleeps first, if its other lines allow. */
	if (chip->wiring.expanders) {
		put_to_sleep(chip);
		ret = hcms_expanders_recover(&chip->wiring);
		if (ret)
			return ret;
	}

	ret = put_to_sleep(chip);
	if (ret)
		return ret;

	hcms_ndelay(T_RSTL_NS);
	ret = hcms_pin_set_and_verify(&chip->reset, false);
	if (ret)
		return ret;

	ret = send_mode(chip);
	if (ret)
		return ret;

	return hcms_supply_switch(&chip->vled, true);
}

/* The logic supply stays on, since the inputs must not be driven without it (Appendix B). */
static void hcms29xx_stop(void *data)
{
	struct hcms29xx *chip = data;

	put_to_sleep(chip);
	hcms_supply_switch(&chip->vled, false);
}

/* @border[n] is the longest start of @next that also ends its columns 1 to n. */
static unsigned int extend_match(const u8 *next, const u16 *border, unsigned int match, u8 column)
{
	while (match && column != next[match])
		match = border[match - 1];

	return match + (column == next[match]);
}

/*
 * Data enters at the right, so columns that end the old picture and start the new one need
 * not be sent again. This finds the most such in linear time, after Knuth, Morris and Pratt.
 */
static unsigned int columns_kept(struct hcms29xx *chip, const u8 *dots, unsigned int len)
{
	unsigned int i, match = 0, known = 1;
	const u8 *next = chip->next;
	u16 *border = chip->border;

	if (!memcmp(dots, next, len))
		return len;

	/* The table is filled only as far as a match gets, which for new text is not far. */
	border[0] = 0;
	for (i = 0; i < len; i++) {
		match = extend_match(next, border, match, dots[i]);
		if (match > known) {
			border[known] = extend_match(next, border, border[known - 1], next[known]);
			known++;
		}
	}

	return match;
}

/* Shifts in the chain's dots from column @first on. */
static int send_dots(struct hcms29xx *chip, unsigned int chain, unsigned int first)
{
	unsigned int len = chip->cells * HCMS_GLYPH_COLS;
	int ret;

	ret = select_register(chip, false);
	if (ret)
		return ret;

	memcpy(chip->serial.buf, chip->dots + chain * len + first, len - first);

	return hcms_serial_send_to(&chip->serial, BIT(chain), (len - first) * BITS_PER_BYTE,
				   HCMS_FULL_SPEED);
}

static int draw_chain(struct hcms29xx *chip, unsigned int chain, const struct hcms_cell *frame)
{
	unsigned int len = chip->cells * HCMS_GLYPH_COLS;
	u8 *dots = chip->dots + chain * len;
	unsigned int i, kept;

	/* "Pixel Map": the unused bit, then the bottom row up, which is a glyph's column as is. */
	frame += chain * chip->cells;
	for (i = 0; i < chip->cells; i++)
		memcpy(chip->next + i * HCMS_GLYPH_COLS, frame[i].dots.col, HCMS_GLYPH_COLS);

	kept = chip->dots_known ? columns_kept(chip, dots, len) : 0;
	if (kept == len)
		return 0;

	memcpy(dots, chip->next, len);

	return send_dots(chip, chain, kept);
}

static bool gains_dots(const struct hcms29xx *chip, unsigned int chain,
		       const struct hcms_cell *frame)
{
	unsigned int i, col;
	int gain = 0;

	for (i = chain * chip->cells; i < (chain + 1) * chip->cells; i++)
		for (col = 0; col < HCMS_GLYPH_COLS; col++)
			gain += (int)hweight8(frame[i].dots.col[col]) -
				(int)hweight8(chip->dots[i * HCMS_GLYPH_COLS + col]);

	return gain > 0;
}

/* Chains that gain dots go last, so no mix of the two pictures draws more power than both. */
static int hcms29xx_draw(void *data, const struct hcms_cell *frame)
{
	struct hcms29xx *chip = data;
	unsigned long last = 0;
	unsigned int chain;
	int ret;

	for (chain = 0; chain < chip->chains; chain++) {
		if (chip->chains > 1 && gains_dots(chip, chain, frame)) {
			last |= BIT(chain);
			continue;
		}

		ret = draw_chain(chip, chain, frame);
		if (ret)
			return ret;
	}

	for_each_set_bit(chain, &last, chip->chains) {
		ret = draw_chain(chip, chain, frame);
		if (ret)
			return ret;
	}
	chip->dots_known = true;

	return hcms_expanders_verify(&chip->wiring);
}

static int hcms29xx_light(void *data, const struct hcms_light *light)
{
	struct hcms29xx *chip = data;
	unsigned int level = light->blank && !chip->blank.desc ? 0 : light->level;
	u8 word = CW0_ASLEEP;
	int ret;

	if (!light->sleep)
		word = CW0_AWAKE | FIELD_PREP(CW0_PEAK, peak_codes[light->peak]) |
		       FIELD_PREP(CW0_PWM, level);

	/* The pin goes up before the word and down after it, so no other level ever shows. */
	if (light->blank) {
		ret = hcms_pin_set_and_verify(&chip->blank, true);
		if (ret)
			return ret;
	}

	if (word != chip->control) {
		ret = send_control(chip, word, 1);
		if (ret)
			return ret;
		chip->control = word;
	}

	return hcms_pin_set_and_verify(&chip->blank, light->blank) ?:
	       hcms_expanders_verify(&chip->wiring);
}

/* A part that has lost its power sleeps with random dots, so the word that wakes it goes last. */
static int hcms29xx_rewrite(void *data)
{
	struct hcms29xx *chip = data;
	unsigned int chain;
	int ret;

	ret = hcms_expanders_refresh(&chip->wiring) ?: send_mode(chip);
	for (chain = 0; chain < chip->chains && chip->dots_known && !ret; chain++)
		ret = send_dots(chip, chain, 0);
	if (ret)
		return ret;

	return send_control(chip, chip->control, 1) ?: hcms_expanders_verify(&chip->wiring);
}

const struct hcms_ops hcms29xx_ops = {
	.init = hcms29xx_init,
	.stop = hcms29xx_stop,
	.draw = hcms29xx_draw,
	.light = hcms29xx_light,
	.rewrite = hcms29xx_rewrite,
};
