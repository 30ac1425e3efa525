// SPDX-License-Identifier: GPL-2.0-only
/* HCMS-29xx, from "HCMS-29xx Series High Performance CMOS 5x7 Alphanumeric Displays". */

#include "serial.h"

#define SIMULTANEOUS	BIT(0)
#define RESERVED	0x7c
#define WORD1		BIT(7)

enum {
	T_RSS = RULE_FAMILY, T_RSH, T_CLKCE, T_CES, T_CEH, T_DS, T_DH, T_DOUT, T_DOUTP, T_CEDO,
	T_CLKH, T_CLKL, T_RSTL, F_CYC, RESERVED_BITS, NR_RULES
};

static const struct model_rule rules[NR_RULES] = {
	[RULE_POWER] = { "power", false },
	[RULE_BUDGET] = { "budget", false },
	[RULE_JUNCTION] = { "junction", false },
	[RULE_TOO_HOT] = { "too_hot", false },
	[T_RSS] = { "t_rss", true },
	[T_RSH] = { "t_rsh", true },
	[T_CLKCE] = { "t_clkce", true },
	[T_CES] = { "t_ces", true },
	[T_CEH] = { "t_ceh", true },
	[T_DS] = { "t_ds", true },
	[T_DH] = { "t_dh", true },
	[T_DOUT] = { "t_dout", true },
	[T_DOUTP] = { "t_doutp", true },
	[T_CEDO] = { "t_cedo", true },
	[T_CLKH] = { "t_clkh", true },
	[T_CLKL] = { "t_clkl", true },
	[T_RSTL] = { "t_rstl", true },
	[F_CYC] = { "f_cyc", true },
	[RESERVED_BITS] = { "reserved_bits", false },
};

/* AC Timing Characteristics, in ns at 3 V and at 5 V. */
static const u8 limits[NR_RULES][2] = {
	[T_RSS] = { 10, 10 },
	[T_RSH] = { 10, 10 },
	[T_CLKCE] = { 20, 20 },
	[T_CES] = { 55, 35 },
	[T_CEH] = { 20, 20 },
	[T_DS] = { 10, 10 },
	[T_DH] = { 10, 10 },
	[T_DOUT] = { 65, 40 },
	[T_DOUTP] = { 30, 18 },
	[T_CEDO] = { 45, 25 },
	[T_CLKH] = { 100, 80 },
	[T_CLKL] = { 100, 80 },
	[T_RSTL] = { 50, 50 },
	[F_CYC] = { 250, 200 },
};

static int limit(const struct model *m, unsigned int rule)
{
	return limits[rule][m->config.fast];
}

static void check(struct model *m, unsigned int rule, s64 since)
{
	model_wait(m, rule, since, limit(m, rule));
}

static unsigned int next_dot(const struct serial_chain *s, unsigned int at)
{
	return at + 1 == 4 * s->ics * SERIAL_CHAR_BITS ? 0 : at + 1;
}

/* Pixel Map: each column is the unused bit, then the rows from the bottom up. */
static void latch_dots(struct serial_chain *s)
{
	unsigned int cell, column, row, at = s->head;

	for (cell = 0; cell < 4 * s->ics; cell++) {
		u8 *rows = s->memory[cell];

		memset(rows, 0, MODEL_ROWS);
		for (column = 0; column < MODEL_COLUMNS; column++) {
			at = next_dot(s, at);
			for (row = MODEL_ROWS; row--; at = next_dot(s, at))
				rows[row] = rows[row] << 1 | s->dots[at];
		}
	}
}

static void push_control(struct serial_chain *s, bool bit)
{
	s->stream[s->stream_end++ % SERIAL_STREAM] = bit;
}

static bool control_bit(const struct serial_chain *s, unsigned int age)
{
	return s->stream[(s->stream_end - 1 - age) % SERIAL_STREAM];
}

/*
 * Modes change only at a latch, so during a frame the serial-mode registers are one shift
 * register that the others tap. That keeps a clock edge independent of the chain's length.
 */
static void open_control(struct serial_chain *s)
{
	int i, bit, hops = 0;

	s->serial_ics = 0;
	for (i = 0; i < (int)s->ics; i++) {
		if (s->ic[i].word[1] & SIMULTANEOUS)
			continue;
		s->serial_ics++;
		for (bit = 7; bit >= 0; bit--)
			push_control(s, s->ic[i].shift >> bit & 1);
	}

	s->hops_from_host = 0;
	s->hops_from_register = 0;
	s->hops_from_select = 0;
	for (i = s->ics - 1; i > 0; i--) {
		hops = s->ic[i].word[1] & SIMULTANEOUS ? hops + 1 : 0;
		if (hops == (int)s->ics - i) {
			s->hops_from_host = hops;
			s->hops_from_select = hops - 1;
		} else {
			s->hops_from_register = max(s->hops_from_register, hops);
			s->hops_from_select = max(s->hops_from_select, hops);
		}
	}
}

static void close_control(struct serial_chain *s)
{
	unsigned int i = s->ics, bit, delay = 0;

	while (i--) {
		struct serial_ic *ic = &s->ic[i];

		for (bit = min(s->clocks, 8U); bit--;)
			ic->shift = ic->shift << 1 | control_bit(s, delay + bit);
		if (!(ic->word[1] & SIMULTANEOUS))
			delay += 8;
	}
	s->control_loaded = true;
}

static void latch_control(struct serial_chain *s)
{
	unsigned int i;

	for (i = 0; i < s->ics; i++) {
		u8 word = s->ic[i].shift;

		if (word & WORD1 && word & RESERVED)
			model_violate(s->m, RESERVED_BITS, "IC %u got %02x", i, word);
		s->ic[i].word[word >> 7] = word & ~WORD1;
	}
}

/* Table 2: the latch is open while CE is high and CLK is low. */
static bool latch(struct serial_chain *s)
{
	struct model *m = s->m;
	bool control = s->control && s->control_loaded;

	if (!m->pin[s->ce] || m->pin[SERIAL_CLK] || !(s->dots_loaded || control))
		return false;

	if (s->dots_loaded) {
		latch_dots(s);
		m->counts.frames++;
	}
	if (control) {
		latch_control(s);
		m->counts.control_words++;
	}
	s->dots_loaded = false;
	s->control_loaded = false;
	m->touched = true;
	return true;
}

/* A bit that is ready @ready ns after @since crosses @hops ICs, and then needs its setup time. */
static void check_ripple(struct model *m, unsigned int rule, s64 since, int ready, int hops)
{
	if (hops)
		model_wait(m, rule, since, ready + hops * limit(m, T_DOUTP) + limit(m, T_DS));
}

static void shift(struct serial_chain *s)
{
	struct model *m = s->m;
	bool bit = m->pin[SERIAL_DIN] ^ model_noise(m, MODEL_FLIP);

	if (model_noise(m, MODEL_LOSE))
		return;

	check(m, T_CES, s->selected);
	check(m, T_DS, m->changed[SERIAL_DIN]);
	check(m, T_CLKL, m->changed[SERIAL_CLK]);
	check(m, F_CYC, s->shifted);

	if (s->control) {
		check_ripple(m, T_DOUTP, m->changed[SERIAL_DIN], 0, s->hops_from_host);
		check_ripple(m, T_DOUTP, s->shifted, limit(m, T_DOUT), s->hops_from_register);
		check_ripple(m, T_CEDO, s->selected, limit(m, T_CEDO), s->hops_from_select);
		if (m->pin[SERIAL_RST]) {
			push_control(s, bit);
			s->clocks++;
		}
	} else {
		s->dots[s->head] = bit;
		s->head = next_dot(s, s->head);
		s->dots_loaded = true;
	}
	s->shifted = m->now;
	s->cycles++;
}

static void reset(struct serial_chain *s)
{
	memset(s->ic, 0, s->ics * sizeof(*s->ic));
	s->control_loaded = false;
	s->clocks = 0;
	open_control(s);
}

static void select_register(struct serial_chain *s)
{
	struct model *m = s->m;

	check(m, T_RSS, m->changed[SERIAL_RS]);
	check(m, T_CLKCE, to_serial(m)->rose);
	s->selected = m->now;
	s->control = m->pin[SERIAL_RS];
	s->clocks = 0;
	if (s->control)
		open_control(s);
}

/* True if the chain has latched anything. */
static bool chain_edge(struct serial_chain *s, unsigned int pin, bool level)
{
	struct model *m = s->m;

	switch (pin) {
	case SERIAL_CLK:
		/* With CE high the clock may belong to a faster device on the same bus. */
		if (level) {
			if (!m->pin[s->ce])
				shift(s);
			return false;
		}
		if (s->shifted == to_serial(m)->rose)
			check(m, T_CLKH, s->shifted);
		return latch(s);
	case SERIAL_DIN:
		check(m, T_DH, s->shifted);
		return false;
	case SERIAL_RS:
		check(m, T_RSH, s->selected);
		return false;
	case SERIAL_RST:
		if (!level)
			reset(s);
		return false;
	}

	if (pin != s->ce)
		return false;
	if (!level) {
		select_register(s);
		return false;
	}
	check(m, T_CEH, s->shifted);
	if (s->control && s->clocks)
		close_control(s);
	return latch(s);
}

static void serial_edge(struct model *m, unsigned int pin, bool level)
{
	struct serial_model *s = to_serial(m);
	bool changed = pin == SERIAL_BL, selected = false;
	unsigned int i;

	for (i = 0; i < m->config.chains; i++) {
		changed |= chain_edge(&s->chain[i], pin, level);
		selected |= !m->pin[SERIAL_CE + i];
	}

	if (pin == SERIAL_CLK && level) {
		s->rose = m->now;
		m->counts.cycles += selected;
	} else if (pin == SERIAL_RST && level) {
		check(m, T_RSTL, m->changed[SERIAL_RST]);
	} else if (pin == SERIAL_RST) {
		m->counts.resets++;
		changed = true;
	}
	if (changed)
		serial_refresh(m);
}

/* DOUT is the first chain's. */
static int serial_output(struct model *m, unsigned int pin, bool judged)
{
	struct serial_chain *s = to_serial(m)->chain;
	bool through = s->control && !s->serial_ics;

	if (pin != SERIAL_DOUT)
		return MODEL_FLOATING;

	if (judged) {
		check(m, T_CEDO, s->selected);
		if (through)
			model_wait(m, T_DOUTP, m->changed[SERIAL_DIN], s->ics * limit(m, T_DOUTP));
		else
			check(m, T_DOUT, s->shifted);
	}

	if (through)
		return m->pin[SERIAL_DIN];
	return s->control ? control_bit(s, 8 * s->serial_ics - 1) : s->dots[s->head];
}

static void serial_fill(struct model *m, bool left_over)
{
	struct serial_model *s = to_serial(m);
	struct serial_chain *chain;
	unsigned int i;

	for (i = 0; i < m->config.chars * SERIAL_CHAR_BITS; i++)
		s->dots[i] = model_random(m) & 1;

	for (i = 0; i < m->packages; i++) {
		struct serial_ic *ic = &s->ic[i];

		ic->word[0] = model_random(m) & 0x3f;
		ic->word[1] = model_random(m) & 3;
		if (left_over)
			ic->word[0] |= SERIAL_AWAKE | BIT(model_random(m) % 4);
		ic->shift = model_random(m) & 1 ? ic->word[0] : WORD1 | ic->word[1];
	}

	for (chain = s->chain; chain < s->chain + m->config.chains; chain++) {
		chain->head = 0;
		latch_dots(chain);
		chain->control = false;
		chain->dots_loaded = false;
		chain->control_loaded = false;
		if (!m->pin[SERIAL_RST])
			reset(chain);
	}
}

static void serial_zero(struct model *m)
{
	unsigned int i;

	for (i = 0; i < m->config.chains; i++)
		to_serial(m)->chain[i].cycles = 0;
}

static bool serial_init(struct model *m)
{
	unsigned int i, chains = m->config.chains;
	struct serial_model *s = to_serial(m);

	if (m->config.package_chars != 4 || !chains || chains > SERIAL_CHAINS ||
	    m->packages % chains)
		return false;

	for (i = 0; i < chains; i++) {
		struct serial_chain *chain = &s->chain[i];

		chain->m = m;
		chain->ce = SERIAL_CE + i;
		chain->ics = m->packages / chains;
		chain->ic = s->ic + i * chain->ics;
		chain->memory = m->memory + 4 * i * chain->ics;
		chain->dots = s->dots + 4 * i * chain->ics * SERIAL_CHAR_BITS;
		chain->selected = MODEL_NEVER;
		chain->shifted = MODEL_NEVER;
		m->pin[chain->ce] = true;
	}
	m->pin[SERIAL_RST] = true;
	s->rose = MODEL_NEVER;
	return true;
}

const struct model_family serial_family = {
	.name = "hcms29xx",
	.size = sizeof(struct serial_model),
	.rules = rules,
	.nr_rules = NR_RULES,
	.defaults = {
		.chars = 8,
		.package_chars = 4,
		.logic_uv = 5500000,
		.led_uv = 5500000,
		.load_ua = 17100,
		.idle_ua = 5000,
		.rating_uw = 1200000,
		.hottest_mc = 85000,
		.chains = 1,
	},
	.init = serial_init,
	.fill = serial_fill,
	.edge = serial_edge,
	.refresh = serial_refresh,
	.output = serial_output,
	.zero = serial_zero,
};
