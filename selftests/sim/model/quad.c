// SPDX-License-Identifier: GPL-2.0-only
/* The write cycle of the four-character parts, from "AC Timing Characteristics" in their sheets. */

#include "quad.h"

static const struct model_rule rules[QUAD_NR_RULES] = {
	[RULE_POWER] = { "power", false },
	[RULE_BUDGET] = { "budget", false },
	[RULE_JUNCTION] = { "junction", false },
	[RULE_TOO_HOT] = { "too_hot", false },
	[QUAD_T_AS] = { "t_as", true },
	[QUAD_T_AH] = { "t_ah", true },
	[QUAD_T_DS] = { "t_ds", true },
	[QUAD_T_DH] = { "t_dh", true },
	[QUAD_T_CES] = { "t_ces", true },
	[QUAD_T_CEH] = { "t_ceh", true },
	[QUAD_T_W] = { "t_w", true },
	[QUAD_T_CLR] = { "t_clr", true },
	[QUAD_T_CLRD] = { "t_clrd", true },
	[QUAD_ADDRESS_MOVED] = { "address_moved", false },
	[QUAD_WRITE_IN_CLEAR] = { "write_in_clear", false },
	[QUAD_DATA_FLOATING] = { "data_floating", false },
};

/*
 * The HDLx-2416's limits, and then the segment parts'. Those are the HPDL-1414's at 70 C, which
 * cover the DL2416T's and DL3416's, and the clear time from the DL3416's "Loading Data".
 */
static const u32 limits_ns[QUAD_NR_RULES][2] = {
	[QUAD_T_AS] = { 10, 20 },
	[QUAD_T_AH] = { 40, 50 },
	[QUAD_T_DS] = { 50, 80 },
	[QUAD_T_DH] = { 40, 50 },
	[QUAD_T_W] = { 75, 130 },
	[QUAD_T_CLR] = { 10000, 15000000 },
	[QUAD_T_CLRD] = { 1000, 1000 },
};

static void check_time(struct model *m, unsigned int rule, s64 since)
{
	model_wait(m, rule, since, limits_ns[rule][m->config.segments]);
}

static u8 address_of(const struct model *m)
{
	return model_read_pins(m, QUAD_A0, 3);
}

/* @flipped has a bit for each pin that is to be taken at its other level. */
static void store(struct quad_model *q, unsigned int index, unsigned int flipped)
{
	if (q->m.pin[QUAD_CLR])
		quad_write(q, index, address_of(&q->m) ^ flipped >> QUAD_A0,
			   (model_read_pins(&q->m, QUAD_D0, 7) ^ flipped) & 0x7f);
}

static void begin_write(struct quad_model *q, unsigned int index)
{
	struct model *m = &q->m;

	check_time(m, QUAD_T_AS, q->address_moved);
	if (m->pin[QUAD_CLR])
		check_time(m, QUAD_T_CLRD, m->changed[QUAD_CLR]);
	else
		model_violate(m, QUAD_WRITE_IN_CLEAR, "package %u", index);
	q->package[index].began = m->now;
	q->writers++;
}

static void end_write(struct quad_model *q, unsigned int index)
{
	struct model *m = &q->m;

	check_time(m, QUAD_T_W, q->package[index].began);
	check_time(m, QUAD_T_DS, q->data_moved);
	if (q->driven != 0x7f)
		model_violate(m, QUAD_DATA_FLOATING, "data lines %02x", q->driven ^ 0x7f);
	q->written = m->now;
	if (!model_noise(m, MODEL_LOSE))
		store(q, index, model_noise(m, MODEL_FLIP) ? BIT(model_random(m) % QUAD_CU) : 0);

	/* Packages that are written in one bus cycle change together. */
	if (--q->writers)
		return;

	m->counts.cycles++;
	if (address_of(m) & QUAD_CHARACTER_RAM)
		m->counts.frames++;
	else
		m->counts.control_words++;
	quad_show(q);
}

/* Figure 1: one gate joins CE and WR. */
static void follow_strobes(struct quad_model *q, unsigned int index)
{
	struct quad_package *k = &q->package[index];
	struct model *m = &q->m;
	bool writing = !m->pin[QUAD_SELECT0 + index] && !(m->config.has_wr && m->pin[QUAD_WR]);

	if (writing == k->writing)
		return;

	k->writing = writing;
	if (writing)
		begin_write(q, index);
	else
		end_write(q, index);
}

static void select_edge(struct quad_model *q, unsigned int index, bool level)
{
	struct model *m = &q->m;

	if (m->config.has_wr && !m->pin[QUAD_WR]) {
		if (level)
			q->package[index].cut_short = m->now;
		else if (m->changed[QUAD_WR] < m->now)
			model_violate(m, QUAD_T_CES, "CE fell %lld ns after WR",
				      m->now - m->changed[QUAD_WR]);
	}
	follow_strobes(q, index);
}

static void wr_edge(struct quad_model *q)
{
	struct model *m = &q->m;
	unsigned int index;

	for (index = 0; index < m->packages; index++) {
		struct quad_package *k = &q->package[index];

		if (k->cut_short != MODEL_NEVER && k->cut_short < m->now)
			model_violate(m, QUAD_T_CEH, "CE rose %lld ns before WR",
				      m->now - k->cut_short);
		k->cut_short = MODEL_NEVER;
		follow_strobes(q, index);
	}
}

/* The memories are latches, so every address that a write passes through gets the data. */
static void address_edge(struct quad_model *q, unsigned int pin)
{
	struct model *m = &q->m;
	unsigned int index;

	check_time(m, QUAD_T_AH, q->written);
	q->address_moved = m->now;
	if (!q->writers)
		return;

	model_violate(m, QUAD_ADDRESS_MOVED, "%s", pin == QUAD_CU ? "CU" : "an address line");
	for (index = 0; index < m->packages; index++)
		if (q->package[index].writing)
			store(q, index, BIT(pin));
	quad_show(q);
}

static void clear_edge(struct quad_model *q, bool level)
{
	struct model *m = &q->m;

	if (level) {
		check_time(m, QUAD_T_CLR, m->changed[QUAD_CLR]);
		return;
	}

	m->counts.resets++;
	quad_clear(q);
	quad_refresh(m);
}

static void quad_edge(struct model *m, unsigned int pin, bool level)
{
	struct quad_model *q = to_quad(m);

	if (pin >= QUAD_SELECT0) {
		select_edge(q, pin - QUAD_SELECT0, level);
	} else if (pin == QUAD_WR) {
		wr_edge(q);
	} else if (pin == QUAD_CLR) {
		clear_edge(q, level);
	} else if (pin == QUAD_BL || pin == QUAD_CUE) {
		quad_refresh(m);
	} else if (pin >= QUAD_A0) {
		address_edge(q, pin);
	} else {
		check_time(m, QUAD_T_DH, q->written);
		q->data_moved = m->now;
	}
}

static void quad_turn(struct model *m, unsigned int pin, bool driven)
{
	struct quad_model *q = to_quad(m);

	if (pin >= QUAD_A0 || driven == !!(q->driven & BIT(pin)))
		return;

	q->driven ^= BIT(pin);
	q->data_moved = m->now;
	if (m->logic_on && !driven)
		check_time(m, QUAD_T_DH, q->written);
}

static int quad_output(struct model *m, unsigned int pin, bool judged)
{
	(void)m, (void)pin, (void)judged;
	return MODEL_FLOATING;
}

static bool quad_init(struct model *m)
{
	struct quad_model *q = to_quad(m);
	unsigned int i;

	if (m->config.package_chars != QUAD_CHARS)
		return false;

	for (i = QUAD_CU; i < QUAD_SELECT0 + m->packages; i++)
		m->pin[i] = i != QUAD_CUE;
	q->address_moved = MODEL_NEVER;
	q->data_moved = MODEL_NEVER;
	q->written = MODEL_NEVER;
	return true;
}

const struct model_family quad_family = {
	.name = "hdlx2416",
	.size = sizeof(struct quad_model),
	.rules = rules,
	.nr_rules = QUAD_NR_RULES,
	.defaults = {
		.chars = 8,
		.package_chars = QUAD_CHARS,
		.logic_uv = 5500000,
		.load_ua = 160000,
		.idle_ua = 4000,
		.hottest_mc = 85000,
		.has_wr = true,
		.has_cu = true,
	},
	.init = quad_init,
	.fill = quad_fill,
	.edge = quad_edge,
	.refresh = quad_refresh,
	.output = quad_output,
	.turn = quad_turn,
};
