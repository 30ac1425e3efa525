// SPDX-License-Identifier: GPL-2.0-only
/* The pins of a strobed part, from the HCMS-27xx and HCMS-235x datasheets. */

#include "strobed.h"

#define T_OFF_NS	5000

/* Power is a matter of time here, so it can be judged only where time is exact. */
static const struct model_rule rules[STROBED_NR_RULES] = {
	[RULE_POWER] = { "power", true },
	[RULE_BUDGET] = { "budget", true },
	[RULE_JUNCTION] = { "junction", true },
	[RULE_TOO_HOT] = { "too_hot", false },
	[STROBED_T_SETUP] = { "t_setup", true },
	[STROBED_T_HOLD] = { "t_hold", true },
	[STROBED_T_WH] = { "t_wh", true },
	[STROBED_T_WL] = { "t_wl", true },
	[STROBED_F_CLOCK] = { "f_clock", true },
	[STROBED_T_DOUT] = { "t_dout", true },
	[STROBED_T_OFF] = { "t_off", true },
	[STROBED_GHOST] = { "ghost", false },
	[STROBED_OVERLAP] = { "overlap", false },
	[STROBED_ON_TIME] = { "on_time", true },
	[STROBED_DUTY] = { "duty", true },
};

static void time_columns(struct strobed_model *s)
{
	struct model *m = &s->m;
	unsigned int column;

	for (column = 0; column < MODEL_COLUMNS; column++) {
		s64 on = m->now - s->on_since[column];

		if (!(s->emitting & BIT(column)))
			continue;

		m->counts.longest_on = max(m->counts.longest_on, on);
		if (on > m->config.max_on_ns && !(s->too_long & BIT(column))) {
			s->too_long |= BIT(column);
			model_violate(m, STROBED_ON_TIME, "column %u is on for %lld ns",
				      column + 1, on);
		}
	}
}

static void meter_pulse(struct strobed_meter *meter, s64 now)
{
	meter->pulses++;
	meter->longest_gap = max(meter->longest_gap, now - meter->last_start);
	meter->last_start = now;
}

/* VB lights the display at once and blanks it 5 us late: the worst case of both. */
static void follow_columns(struct strobed_model *s)
{
	struct model *m = &s->m;
	unsigned int column, on = 0, before = s->emitting;

	if (m->logic_on && m->led_on && (m->pin[STROBED_VB] || s->blanks_at != MODEL_NEVER))
		for (column = 0; column < MODEL_COLUMNS; column++)
			if (strobed_energised(m, column) || s->off_at[column] != MODEL_NEVER)
				on |= BIT(column);

	for (column = 0; column < MODEL_COLUMNS; column++) {
		if (before & ~on & BIT(column)) {
			s->emitting &= ~BIT(column);
			strobed_eye_end(s, column);
		}
	}

	for (column = 0; column < MODEL_COLUMNS; column++) {
		if (!(on & ~before & BIT(column)))
			continue;
		if (s->emitting)
			model_violate(m, STROBED_OVERLAP, "column %u joins another", column + 1);
		m->touched = true;
		m->counts.pulses++;
		if (m->now == strobed_watched(s, m->now))
			meter_pulse(&s->meter[column], m->now);
		strobed_eye_begin(s, column);
		s->on_since[column] = m->now;
		s->too_long &= ~BIT(column);
		s->emitting |= BIT(column);
	}
}

static void move_to(struct strobed_model *s, s64 now)
{
	unsigned int column;

	for (column = 0; s->emitting >> column; column++)
		if (s->emitting & BIT(column))
			s->meter[column].light_ns += strobed_watched(s, now) -
						     strobed_watched(s, s->m.now);
	s->m.now = now;
	if (s->emitting)
		time_columns(s);
	strobed_eye_advance(s);
}

/* The first time, up to @limit, at which VB or a column driver takes effect; or NULL. */
static s64 *next_switch_off(struct strobed_model *s, s64 limit)
{
	unsigned int column;
	s64 *first = NULL;

	for (column = 0; column <= MODEL_COLUMNS; column++) {
		s64 *at = column < MODEL_COLUMNS ? &s->off_at[column] : &s->blanks_at;

		if (*at != MODEL_NEVER && *at <= limit) {
			first = at;
			limit = *at;
		}
	}
	return first;
}

static void strobed_advance(struct model *m, s64 now)
{
	struct strobed_model *s = to_strobed(m);
	s64 *at;

	while ((at = next_switch_off(s, now))) {
		move_to(s, max(*at, m->now));
		*at = MODEL_NEVER;
		follow_columns(s);
	}
	move_to(s, now);
}

static void shift(struct strobed_model *s)
{
	struct model *m = &s->m;
	unsigned int column;

	if (model_noise(m, MODEL_LOSE))
		return;

	model_wait(m, STROBED_T_SETUP, m->changed[STROBED_DIN], m->config.setup_ns);
	model_wait(m, STROBED_T_WH, m->changed[STROBED_CLK], m->config.pulse_ns);
	model_wait(m, STROBED_F_CLOCK, s->shifted, m->config.clock_ns);

	s->bits[s->head] = m->pin[STROBED_DIN] ^ model_noise(m, MODEL_FLIP);
	if (++s->head == m->config.chars * MODEL_ROWS)
		s->head = 0;
	s->shifted = m->now;
	m->counts.cycles++;
	if (!s->emitting)
		return;

	if (m->pin[STROBED_VB])
		model_violate(m, STROBED_GHOST, "shifted with column mask %02x on", s->emitting);
	else
		model_wait(m, STROBED_T_OFF, m->changed[STROBED_VB], T_OFF_NS);
	for (column = 0; column < MODEL_COLUMNS; column++)
		if (s->emitting & BIT(column))
			strobed_eye_expose(s, column);
}

static void column_edge(struct strobed_model *s, unsigned int column)
{
	bool lingers = s->column_off_ns && !strobed_energised(&s->m, column);

	s->off_at[column] = lingers ? s->m.now + s->column_off_ns : MODEL_NEVER;
	follow_columns(s);
}

static void strobed_edge(struct model *m, unsigned int pin, bool level)
{
	struct strobed_model *s = to_strobed(m);

	switch (pin) {
	case STROBED_CLK:
		if (level)
			model_wait(m, STROBED_T_WL, m->changed[STROBED_CLK], m->config.pulse_ns);
		else
			shift(s);
		break;
	case STROBED_DIN:
		model_wait(m, STROBED_T_HOLD, s->shifted, m->config.hold_ns);
		break;
	case STROBED_VB:
		s->blanks_at = level ? MODEL_NEVER : m->now + T_OFF_NS;
		follow_columns(s);
		break;
	default:
		column_edge(s, pin - STROBED_COL1);
	}
}

static void strobed_refresh(struct model *m)
{
	struct strobed_model *s = to_strobed(m);

	/* The frames to come answer for the new air, and not those before. */
	if (m->warmed) {
		strobed_load_forget(s);
		return;
	}

	follow_columns(s);
	if (!s->emitting)
		strobed_eye_dark(s);
}

void strobed_watch(struct strobed_model *s, s64 from, s64 until)
{
	unsigned int column;

	s->watch_from = from;
	s->watch_until = until;
	for (column = 0; column < MODEL_COLUMNS; column++)
		s->meter[column] = (struct strobed_meter){ .last_start = from };
}

static void strobed_zero(struct model *m)
{
	strobed_watch(to_strobed(m), m->now, -MODEL_NEVER);
}

static int strobed_output(struct model *m, unsigned int pin, bool judged)
{
	struct strobed_model *s = to_strobed(m);

	if (pin != STROBED_DOUT)
		return MODEL_FLOATING;
	if (judged)
		model_wait(m, STROBED_T_DOUT, s->shifted, m->config.dout_ns);
	return s->bits[s->head];
}

static void strobed_fill(struct model *m, bool left_over)
{
	unsigned int i;

	/* The shift register is all that the part has, whoever had it before. */
	(void)left_over;
	for (i = 0; i < m->config.chars * MODEL_ROWS; i++)
		to_strobed(m)->bits[i] = model_random(m) & 1;
}

static bool strobed_init(struct model *m)
{
	struct strobed_model *s = to_strobed(m);
	unsigned int column;

	for (column = 0; column < MODEL_COLUMNS; column++) {
		m->pin[STROBED_COL1 + column] = m->config.inverted;
		s->off_at[column] = MODEL_NEVER;
	}
	m->pin[STROBED_VB] = !m->config.has_vb;
	s->shifted = MODEL_NEVER;
	strobed_watch(s, m->now, -MODEL_NEVER);
	s->blanks_at = MODEL_NEVER;
	strobed_eye_init(s);
	return m->config.package_chars == 4 || m->config.package_chars == 8;
}

const struct model_family strobed_family = {
	.name = "hcms27xx",
	.size = sizeof(struct strobed_model),
	.rules = rules,
	.nr_rules = STROBED_NR_RULES,
	.defaults = {
		.chars = 8,
		.package_chars = 4,
		.logic_uv = 5250000,
		.led_uv = 3500000,
		.load_ua = 410000,
		.idle_ua = 6000,
		.hottest_mc = 85000,
		.max_on_ns = 3000000,
		.clock_ns = 200,
		.pulse_ns = 50,
		.setup_ns = 10,
		.hold_ns = 25,
		.dout_ns = 105,
	},
	.init = strobed_init,
	.fill = strobed_fill,
	.edge = strobed_edge,
	.refresh = strobed_refresh,
	.output = strobed_output,
	.advance = strobed_advance,
	.zero = strobed_zero,
};
