// SPDX-License-Identifier: GPL-2.0-only
/* The HDSP bus, from "AC Timing Characteristics" in the HDSP-253x and HDSP-213x datasheets. */

#include "parallel.h"

static const struct model_rule rules[PARALLEL_NR_RULES] = {
	[RULE_POWER] = { "power", false },
	[RULE_BUDGET] = { "budget", false },
	[RULE_JUNCTION] = { "junction", false },
	[RULE_TOO_HOT] = { "too_hot", false },
	[PARALLEL_T_ACC] = { "t_acc", true },
	[PARALLEL_T_ACS] = { "t_acs", true },
	[PARALLEL_T_CE] = { "t_ce", true },
	[PARALLEL_T_ACH] = { "t_ach", true },
	[PARALLEL_T_CER] = { "t_cer", true },
	[PARALLEL_T_CES] = { "t_ces", true },
	[PARALLEL_T_CEH] = { "t_ceh", true },
	[PARALLEL_T_W] = { "t_w", true },
	[PARALLEL_T_WD] = { "t_wd", true },
	[PARALLEL_T_DH] = { "t_dh", true },
	[PARALLEL_T_R] = { "t_r", true },
	[PARALLEL_T_RD] = { "t_rd", true },
	[PARALLEL_T_DF] = { "t_df", true },
	[PARALLEL_T_RC] = { "t_rc", true },
	[PARALLEL_BUSY_RESET] = { "busy_reset", true },
	[PARALLEL_BUSY_CLEAR] = { "busy_clear", true },
	[PARALLEL_BUSY_SELF_TEST] = { "busy_self_test", false },
	[PARALLEL_ADDRESS_MOVED] = { "address_moved", false },
	[PARALLEL_CE_IN_RESET] = { "ce_in_reset", false },
	[PARALLEL_CE_HELD] = { "ce_held", false },
	[PARALLEL_WR_AND_RD] = { "wr_and_rd", false },
	[PARALLEL_CONTENTION] = { "contention", false },
	[PARALLEL_DATA_FLOATING] = { "data_floating", false },
	[PARALLEL_UDC_ROW] = { "udc_row", false },
};

static u8 address_of(const struct model *m)
{
	return model_read_pins(m, PARALLEL_A0, 6);
}

static bool is_selected(const struct parallel_model *p, unsigned int index)
{
	return !p->m.pin[PARALLEL_CE0 + index] && !p->package[index].absent;
}

static void begin_access(struct parallel_model *p, unsigned int index)
{
	struct parallel_package *k = &p->package[index];

	if (k->used)
		model_violate(&p->m, PARALLEL_CE_HELD, "package %u: CE did not rise", index);
	if (k->writing && k->reading)
		model_violate(&p->m, PARALLEL_WR_AND_RD, "package %u", index);
	k->used = true;
	p->counted = false;
}

static void end_write(struct parallel_model *p, unsigned int index)
{
	struct parallel_package *k = &p->package[index];
	struct model *m = &p->m;
	u8 data = (model_read_pins(m, PARALLEL_D0, 8) & ~p->stuck) | p->stuck_high;
	u8 floating = ~(p->driven | p->grounded), address = address_of(m);
	unsigned int flipped;

	/* One of the lines that are not tied */
	if (model_noise(m, MODEL_FLIP)) {
		flipped = model_random(m) % (m->config.data_lines + m->config.address_lines);
		if (flipped < m->config.data_lines)
			data ^= BIT(flipped);
		else
			address ^= BIT(flipped - m->config.data_lines);
	}

	model_wait(m, PARALLEL_T_CES, k->selected, 140);
	model_wait(m, PARALLEL_T_W, m->config.has_wr ? p->wr_fell : k->selected, 100);
	model_wait(m, PARALLEL_T_WD, p->data_moved, 50);
	if (floating)
		model_violate(m, PARALLEL_DATA_FLOATING, "data lines %02x", floating);
	p->written = m->now;
	p->writers--;

	if (!p->counted)
		parallel_count_write(m, address_of(m), data);
	p->counted = true;
	if (m->pin[PARALLEL_RST] && !k->busy && !model_noise(m, MODEL_LOSE))
		parallel_write(p, index, address, data);
	/* Packages that are written in one bus cycle change together. */
	if (!p->writers)
		parallel_show(p);
}

static void begin_read(struct parallel_model *p, unsigned int index)
{
	struct model *m = &p->m;

	if (p->driven)
		model_violate(m, PARALLEL_CONTENTION, "the host drives data lines %02x", p->driven);
	if (parallel_read(&p->package[index], address_of(m)) & p->grounded)
		model_violate(m, PARALLEL_CONTENTION, "D7 is tied low, and read as 1");
	if (p->readers++)
		model_violate(m, PARALLEL_CONTENTION, "two packages are read at once");
	p->package[index].was_read = true;
	m->counts.reads++;
}

/* Brings one package up to date with CE, WR and RD. */
static void follow_strobes(struct parallel_model *p, unsigned int index)
{
	struct parallel_package *k = &p->package[index];
	struct model *m = &p->m;
	bool selected = is_selected(p, index);
	bool writing = selected && !(m->config.has_wr && m->pin[PARALLEL_WR]);
	bool reading = selected && !m->pin[PARALLEL_RD];

	if (writing != k->writing) {
		k->writing = writing;
		if (writing) {
			p->writers++;
			begin_access(p, index);
		} else {
			end_write(p, index);
		}
	}

	if (reading != k->reading) {
		k->reading = reading;
		if (reading) {
			begin_access(p, index);
			begin_read(p, index);
		} else {
			model_wait(m, PARALLEL_T_CES, k->selected, 160);
			p->readers--;
			p->released = m->now;
		}
	}
}

static void ce_edge(struct parallel_model *p, unsigned int index, bool level)
{
	struct parallel_package *k = &p->package[index];
	struct model *m = &p->m;

	if (k->absent) {
		follow_strobes(p, index);
		return;
	}

	if (level) {
		model_wait(m, PARALLEL_T_CE, k->selected, k->was_read ? 160 : 140);
		k->cut_short = k->reading || (k->writing && m->config.has_wr);
		k->deselected = m->now;
		p->deselected = m->now;
	} else {
		model_wait(m, PARALLEL_T_ACC, k->selected, k->was_read ? 230 : 210);
		model_wait(m, PARALLEL_T_CER, k->deselected, 60);
		model_wait(m, PARALLEL_T_ACS, p->address_moved, 10);
		if (!m->pin[PARALLEL_RST])
			model_violate(m, PARALLEL_CE_IN_RESET, "package %u", index);
		if (k->busy)
			model_violate(m, k->busy, "package %u is busy for %lld ns more", index,
				      k->busy_until - m->now);
		k->selected = m->now;
		k->used = false;
		k->was_read = false;
	}
	follow_strobes(p, index);
}

static void strobe_edge(struct parallel_model *p)
{
	struct model *m = &p->m;
	unsigned int index;

	for (index = 0; index < m->packages; index++) {
		struct parallel_package *k = &p->package[index];

		if (k->cut_short && k->deselected < m->now)
			model_violate(m, PARALLEL_T_CEH, "CE rose %lld ns before WR or RD",
				      m->now - k->deselected);
		k->cut_short = false;
		follow_strobes(p, index);
	}
}

static void address_edge(struct parallel_model *p, unsigned int pin)
{
	struct model *m = &p->m;
	unsigned int index;

	model_wait(m, PARALLEL_T_ACH, p->deselected, 20);
	p->address_moved = m->now;
	for (index = 0; index < m->packages; index++) {
		if (!is_selected(p, index))
			continue;
		model_violate(m, PARALLEL_ADDRESS_MOVED, "package %u: %s", index,
			      pin == PARALLEL_FL ? "FL" : "an address line");
		parallel_corrupt(p, index, address_of(m));
	}
}

static void reset_edge(struct parallel_model *p, bool level)
{
	struct model *m = &p->m;
	unsigned int index;

	parallel_reset(p, level);
	if (level) {
		model_wait(m, PARALLEL_T_RC, m->changed[PARALLEL_RST], 300);
		return;
	}

	for (index = 0; index < m->packages; index++)
		if (is_selected(p, index))
			model_violate(m, PARALLEL_CE_IN_RESET, "package %u", index);
	m->counts.resets++;
	parallel_refresh(m);
}

static void parallel_edge(struct model *m, unsigned int pin, bool level)
{
	struct parallel_model *p = to_parallel(m);

	if (pin >= PARALLEL_CE0) {
		ce_edge(p, pin - PARALLEL_CE0, level);
	} else if (pin == PARALLEL_RST) {
		reset_edge(p, level);
	} else if (pin == PARALLEL_WR || pin == PARALLEL_RD) {
		if (pin == PARALLEL_WR && !level)
			p->wr_fell = m->now;
		strobe_edge(p);
	} else if (pin >= PARALLEL_A0) {
		address_edge(p, pin);
	} else {
		model_wait(m, PARALLEL_T_DH, p->written, 20);
		p->data_moved = m->now;
	}
}

static void parallel_turn(struct model *m, unsigned int pin, bool driven)
{
	struct parallel_model *p = to_parallel(m);

	if (pin >= PARALLEL_A0 || driven == !!(p->driven & BIT(pin)))
		return;

	p->driven ^= BIT(pin);
	p->data_moved = m->now;
	if (!m->logic_on)
		return;

	if (!driven)
		model_wait(m, PARALLEL_T_DH, p->written, 20);
	else if (p->readers)
		model_violate(m, PARALLEL_CONTENTION, "the host drives D%u during a read", pin);
	else
		model_wait(m, PARALLEL_T_DF, p->released, 10);
}

static int parallel_output(struct model *m, unsigned int pin, bool judged)
{
	struct parallel_model *p = to_parallel(m);
	const struct parallel_package *k = p->package;

	if (pin >= PARALLEL_A0)
		return MODEL_FLOATING;
	if (p->stuck & BIT(pin))
		return p->stuck_high >> pin & 1;
	if (!p->readers)
		return MODEL_FLOATING;

	while (!k->reading)
		k++;
	if (judged) {
		model_wait(m, PARALLEL_T_R, k->selected, 160);
		model_wait(m, PARALLEL_T_RD, m->changed[PARALLEL_RD], 75);
	}
	return (k->busy ? model_random(m) : parallel_read(k, address_of(m))) >> pin & 1;
}

static bool parallel_init(struct model *m)
{
	struct parallel_model *p = to_parallel(m);
	unsigned int i;

	if (m->config.package_chars != 8)
		return false;

	p->grounded = 0xff << m->config.data_lines;
	for (i = PARALLEL_A0 + m->config.address_lines; i < PARALLEL_CE0 + m->packages; i++)
		m->pin[i] = true;
	for (i = 0; i < m->packages; i++) {
		p->package[i].selected = MODEL_NEVER;
		p->package[i].deselected = MODEL_NEVER;
	}
	p->address_moved = MODEL_NEVER;
	p->data_moved = MODEL_NEVER;
	p->deselected = MODEL_NEVER;
	p->wr_fell = MODEL_NEVER;
	p->written = MODEL_NEVER;
	p->released = MODEL_NEVER;
	p->next_done = -MODEL_NEVER;
	return true;
}

const struct model_family parallel_family = {
	.name = "hdsp253x",
	.size = sizeof(struct parallel_model),
	.rules = rules,
	.nr_rules = PARALLEL_NR_RULES,
	.defaults = {
		.chars = 8,
		.package_chars = 8,
		.logic_uv = 5500000,
		.idle_ua = 4000,
		.hottest_mc = 85000,
		.data_lines = 8,
		.address_lines = 5,
		.has_wr = true,
	},
	.init = parallel_init,
	.fill = parallel_fill,
	.edge = parallel_edge,
	.refresh = parallel_refresh,
	.output = parallel_output,
	.advance = parallel_advance,
	.turn = parallel_turn,
};
