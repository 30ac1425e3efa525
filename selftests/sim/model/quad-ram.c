// SPDX-License-Identifier: GPL-2.0-only
/* What a four-character package holds and shows, from Figures 1 and 2 of the HDLx-2416's sheet. */

#include "quad.h"

/* The attribute RAM, which on a segment part has only the cursor */
#define CURSOR		BIT(0)
#define BLANK_DISABLE	BIT(1)
/* The control register, which a segment part lacks */
#define MASTER_BLANK	BIT(2)
#define DIMMING_SHIFT	3
#define DIMMING		(7 << DIMMING_SHIFT)
#define DISABLE		BIT(6)

#define LEVELS		8
#define LOW_POWER_CODE	3	/* what an HDLU makes of code 0 */

/* The characters for which the sheets give the current; the second is also the rating. */
#define HASH_DOTS	20
#define PERCENT_SEGMENTS 10

/* Table 2: the brightness, and the greatest current of four #, of which 4 mA flow in the dark */
static const u8 percent[LEVELS] = { 100, 60, 40, 27, 17, 10, 7, 3 };
static const u8 milliamps[LEVELS] = { 160, 98, 66, 46, 31, 20, 15, 9 };
#define DARK_MILLIAMPS	4

static unsigned int dimming(const struct model *m, const struct quad_package *k)
{
	unsigned int code = k->control & DISABLE ? 0 : (k->control & DIMMING) >> DIMMING_SHIFT;

	return !code && m->config.low_power ? LOW_POWER_CODE : code;
}

/* Table 1 */
static bool is_blanked(const struct model *m, const struct quad_package *k, unsigned int address)
{
	if (!m->logic_on || !m->led_on)
		return true;
	if (k->control & DISABLE)
		return !m->pin[QUAD_BL];

	return !(k->attributes[address] & BLANK_DISABLE) &&
	       (!m->pin[QUAD_BL] || k->control & MASTER_BLANK);
}

static u32 package_uw(const struct model_config *c, unsigned int half_leds, unsigned int code)
{
	unsigned int rated = 2 * QUAD_CHARS * (c->segments ? PERCENT_SEGMENTS : HASH_DOTS);
	u64 lit = (u64)(c->load_ua - c->idle_ua) * half_leds * (milliamps[code] - DARK_MILLIAMPS);
	u64 ua = c->idle_ua + div64_u64(lit, rated * (milliamps[0] - DARK_MILLIAMPS));

	return div64_u64(ua * c->logic_uv, 1000000);
}

static void paint(struct quad_model *q, unsigned int index)
{
	const struct quad_package *k = &q->package[index];
	struct model *m = &q->m;
	bool segments = m->config.segments;
	unsigned int address, half_leds = 0, most = 0;
	u8 rows[MODEL_ROWS];
	u32 uw;

	for (address = 0; address < QUAD_CHARS; address++) {
		bool cursor = m->pin[QUAD_CUE] && k->attributes[address] & CURSOR;
		bool lit = !is_blanked(m, k, address);
		unsigned int leds = cursor ? quad_cursor_shape(segments, rows) :
					     quad_rom_shape(segments, k->ram[address], rows);

		model_paint(m, QUAD_CHARS * index + QUAD_CHARS - 1 - address, rows, lit);
		if (!lit)
			continue;

		/* A cursor of dots is at half brightness. */
		half_leds += cursor && !segments ? leds : 2 * leds;
		most = max(most, leds);
	}

	uw = m->logic_on ? package_uw(&m->config, half_leds, dimming(m, k)) : 0;
	if (!model_dissipate(m, index, uw))
		return;

	if (segments && most > PERCENT_SEGMENTS)
		model_violate(m, RULE_POWER, "package %u: a character of %u segments", index, most);
	model_check_heat(m, index, uw, half_leds);
}

void quad_show(struct quad_model *q)
{
	unsigned int index, address, least = LEVELS;
	struct model *m = &q->m;

	m->uniform = true;
	for (index = 0; index < m->packages; index++) {
		const struct quad_package *k = &q->package[index];

		for (address = 0; address < QUAD_CHARS; address++)
			if (!is_blanked(m, k, address))
				least = min(least, dimming(m, k));
		m->uniform &= k->control == q->package[0].control;
	}

	if (model_add_power(m))
		model_check_budget(m);
	model_show(m, m->now, LEVELS - least, least < LEVELS ? 10 * percent[least] : 0, true);
}

void quad_refresh(struct model *m)
{
	unsigned int index;

	for (index = 0; index < m->packages; index++)
		paint(to_quad(m), index);
	quad_show(to_quad(m));
}

static void set_attributes(const struct model *m, struct quad_package *k, u8 address, u8 data)
{
	k->attributes[address] = data & (m->config.segments ? CURSOR : CURSOR | BLANK_DISABLE);
	k->control = m->config.segments ? 0 : data & (MASTER_BLANK | DIMMING | DISABLE);
}

void quad_write(struct quad_model *q, unsigned int index, u8 address, u8 data)
{
	if (address & QUAD_CHARACTER_RAM)
		q->package[index].ram[address % QUAD_CHARS] = data;
	else
		set_attributes(&q->m, &q->package[index], address, data);

	q->m.touched = true;
	paint(q, index);
}

/* An HPDL-2416 may keep its cursors, so a host must not count on that part of a clear. */
void quad_clear(struct quad_model *q)
{
	unsigned int index;

	for (index = 0; index < q->m.packages; index++) {
		struct quad_package *k = &q->package[index];

		memset(k->ram, ' ', sizeof(k->ram));
		if (!q->m.config.segments)
			memset(k->attributes, 0, sizeof(k->attributes));
		k->control = 0;
	}
}

/*
 * "Devices": a part starts lit at code 0. The sheet says nothing of the RAMs. An earlier program
 * can have changed the control register only if CU is wired.
 */
void quad_fill(struct model *m, bool left_over)
{
	struct quad_model *q = to_quad(m);
	unsigned int index, address;

	for (index = 0; index < m->packages; index++) {
		struct quad_package *k = &q->package[index];

		for (address = 0; address < QUAD_CHARS; address++) {
			k->ram[address] = model_random(m) % QUAD_ROM_CODES;
			set_attributes(m, k, address, model_random(m) & ~MASTER_BLANK);
		}
		if (!left_over || !m->config.has_cu)
			k->control = 0;
		k->writing = false;
		k->cut_short = MODEL_NEVER;
	}

	q->writers = 0;
	if (!m->pin[QUAD_CLR])
		quad_clear(q);
}
