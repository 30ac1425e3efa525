// SPDX-License-Identifier: GPL-2.0-only
/* What the models do that no pin trace shows. */

#include "rig.h"

#define SLOT	1600000

static struct {
	unsigned int count, top_row[16];
} seen;

static void note_light(struct model *m, s64 time)
{
	(void)time;
	if (seen.count < ARRAY_SIZE(seen.top_row))
		seen.top_row[seen.count] = m->picture[0][0];
	seen.count++;
}

static void watch(void)
{
	seen.count = 0;
	chip->on_light = note_light;
}

/* The datasheet's chain, IC by IC; returns the last DOUT before the edge. */
static bool clock_plainly(struct serial_ic *ic, unsigned int count, bool bit)
{
	while (count--) {
		bool out = ic[count].word[1] & 1 ? bit : ic[count].shift >> 7;

		ic[count].shift = ic[count].shift << 1 | bit;
		bit = out;
	}
	return bit;
}

static void mixed_modes(void)
{
	struct serial_ic plain[MODEL_PACKAGES], *ic;
	unsigned int seed, clocks, i;

	for (seed = 0; seed < 200; seed++) {
		start_chars(&serial_family, 4 * (1 + seed % MODEL_PACKAGES));
		model_restart(chip, now, seed, true);
		ic = to_serial(chip)->ic;
		memcpy(plain, ic, sizeof(plain));

		play("RS=1 99 CE=0");
		for (clocks = seed % 2 ? seed % 20 : 7 * seed; clocks--;) {
			bool bit = model_random(chip) & 1;

			play("DIN=%d 3000", bit);
			expect(model_get(chip, now, SERIAL_DOUT, true),
			       clock_plainly(plain, chip->packages, bit));
			play("CLK=1 3000 CLK=0");
		}
		play("CE=1");
		for (i = 0; i < chip->packages; i++)
			expect(ic[i].shift, plain[i].shift);
	}
	verdict("hcms29xx: mixed modes shift as a chain of single ICs does");
}

static void serial_latch(void)
{
	start_chars(&serial_family, 8);
	serial_dots(7);
	expect(chip->lit_dots, 0);
	play("control=4c");
	expect(chip->uniform, false);
	expect(chip->lit_dots, 0);
	play("control=4c");
	expect(chip->lit_dots, 7);
	expect(chip->level, 12);

	play("RS=0 99 CE=0 DIN=1 99 CLK=1 200 CE=1");
	expect(chip->lit_dots, 7);
	play("CLK=0");
	expect(chip->picture[7][0], 0x01);
	play("BL=1");
	expect(chip->lit_dots, 0);
	play("BL=0 RST=0 99 RST=1");
	expect(chip->lit_dots, 0);
	expect(chip->memory[7][0], 0x01);
	expect(all_violations(), 0);
	verdict("hcms29xx: sleep, the level latch, BL and RESET");
}

static void left_overs(void)
{
	struct model_config config = serial_family.defaults;
	u8 first[MODEL_ROWS];

	config.rating_uw = 30000;
	start(&serial_family, &config);
	watch();
	model_restart(chip, now, 5, true);
	memcpy(first, chip->picture[0], sizeof(first));
	expect(chip->lit_dots > 70, true);
	expect(seen.count, 0);
	play("BL=1 99 BL=0 control=0000");
	expect(all_violations(), 0);
	play("control=4f4f");
	expect(all_violations() > 0, true);

	model_restart(chip, now, 5, true);
	expect(memcmp(first, chip->picture[0], sizeof(first)), 0);
	model_supply(chip, now, true, false);
	expect(chip->lit_dots, 0);
	model_supply(chip, now, false, true);
	model_supply(chip, now, true, true);
	expect(chip->lit_dots, 0);
	expect(!memcmp(first, chip->memory[0], sizeof(first)), false);
	verdict("left-over light is not the host's fault, and power loss ends it");
}

static void parallel_memories(void)
{
	start_chars(&parallel_family, 8);
	play("write=3a41 write=0201 write=2003 write=29ff write=301a");
	expect(parallel_get(0x3a), 0x41);
	expect(parallel_get(0x02) & 1, 1);
	expect(parallel_get(0x03) & 1, 0);
	expect(parallel_get(0x20), 0x03);
	expect(parallel_get(0x29) & 0x1f, 0x1f);
	expect(parallel_get(0x30), 0x1a);
	expect(chip->flash[2] && chip->blink && !chip->flash[3], true);
	expect(chip->level, 5);
	expect(chip->lit_dots, 18);

	play("write=3082 110000");
	expect(parallel_get(0x30), 0x02);
	expect(parallel_get(0x3a), ' ');
	expect(parallel_get(0x02) & 1, 0);
	expect(parallel_get(0x29) & 0x1f, 0x1f);
	expect(all_violations(), 0);

	play("100 A=38 100 CE=0 200 A0=1 CE=1");
	expect(parallel_get(0x39) == ' ', false);
	verdict("hdsp253x: read-back, clear, and corruption by a moving address");
}

static void parallel_faults(void)
{
	struct parallel_model *p;

	start_chars(&parallel_family, 8);
	p = to_parallel(chip);
	play("write=3841 write=3042 9400000000");
	expect(parallel_get(0x30), 0x20);
	expect(parallel_get(0x38), ' ');
	expect(parallel_get(0x20), 0xff);

	p->package[0].fails_self_test = true;
	play("write=3040 9400000000");
	expect(parallel_get(0x30), 0x00);

	p->stuck = 0x03;
	p->stuck_high = 0x02;
	play("write=3841");
	expect(p->package[0].ram[0], 0x42);

	p->package[0].absent = true;
	play("100 write=3850 100 D7=z CE=0 RD=0 200");
	expect(p->package[0].ram[0], 0x42);
	expect(model_get(chip, now, PARALLEL_D0 + 7, true), MODEL_FLOATING);
	expect(all_violations(), 0);
	verdict("hdsp253x: self-test, stuck lines and an absent package");
}

static void parallel_together(void)
{
	struct model_config config = parallel_family.defaults;

	config.chars = 16;
	config.has_wr = false;
	start(&parallel_family, &config);
	watch();
	play("A=38 D=41 99 CE0=0 50 CE1=0 200 CE0=1 50 CE1=1");
	expect(chip->lit_dots, 36);
	expect(chip->counts.cycles, 1);
	expect(seen.count, 1);
	expect(all_violations(), 0);
	verdict("hdsp253x: several CEs make one cycle");
}

static void frames(int count, unsigned int mask, s64 slot)
{
	while (count--)
		strobed_frame(5, 0, mask, slot / 2, slot);
}

static void strobed_steady(void)
{
	start_chars(&strobed_family, 8);
	watch();
	frames(5, 0x04, SLOT);
	expect(seen.count, 1);
	expect(chip->picture[7][0], 0x04);
	expect(to_strobed(chip)->eye.period, 5 * SLOT);
	expect(chip->brightness, 500);
	expect(chip->level, 12);
	expect(chip->counts.longest_on, SLOT / 2);

	now = to_strobed(chip)->eye.last_end;
	play("24999999");
	expect(chip->lit_dots, 8);
	play("1");
	expect(chip->lit_dots, 0);
	expect(chip->counts.frames, 5);
	verdict("hcms27xx: one lit column is a frame, and fades in 25 ms");
}

static unsigned int mirrored(unsigned int mask)
{
	unsigned int column, row = 0;

	for (column = 0; column < MODEL_COLUMNS; column++)
		row = row << 1 | (mask >> column & 1);
	return row;
}

static void strobed_changes(void)
{
	static const s64 slots[] = { 200000, SLOT, 2000000 };
	unsigned int a, b, i, j;

	for (i = 0; i < ARRAY_SIZE(slots); i++) {
		for (a = 1; a < 32; a++) {
			for (b = 1; b < 32; b++) {
				start_chars(&strobed_family, 4);
				watch();
				frames(3, a, slots[i]);
				frames(3, b, slots[i]);
				expect(seen.count, a == b ? 1 : 2);
				expect(seen.top_row[0], mirrored(a));
				expect(seen.top_row[seen.count - 1], mirrored(b));
				expect(all_violations(), 0);
			}
		}
	}
	verdict("hcms27xx: no false frame between any two sets of columns");

	for (i = 0; i < ARRAY_SIZE(slots); i++) {
		for (a = 1; a < 32; a++) {
			start_chars(&strobed_family, 4);
			watch();
			frames(3, a, slots[i]);
			frames(3, a, slots[(i + 1) % ARRAY_SIZE(slots)]);
			for (j = 0; j < seen.count; j++)
				expect(seen.top_row[j], mirrored(a));
			expect(all_violations(), 0);
		}
	}
	verdict("hcms27xx: no false frame or violation when the rate changes");
}

static void strobed_late_host(void)
{
	static const bool inexact = true;

	start_chars(&strobed_family, 4);
	chip->inexact = &inexact;
	watch();
	frames(2, 0x1f, SLOT);
	frames(25, 0x0b, SLOT);
	frames(2, 0x1f, SLOT);
	expect(seen.count, 1);
	frames(35, 0x01, SLOT);
	expect(seen.count, 2);
	expect(chip->picture[0][0], 0x10);
	verdict("hcms27xx: with inexact time, dropped columns make no frame");
}

static void strobed_stuck(void)
{
	start_chars(&strobed_family, 4);
	strobed_frame(35, 0, 0x01, 1000, SLOT);
	play("COL1=1 30000000 30000000");
	expect(chip->counts.longest_on, 60000000);
	expect(chip->picture[0][6], 0x10);
	expect(chip->brightness, 5000);
	expect(chip->violations[RULE_POWER].count > 0, true);
	verdict("hcms27xx: a stuck column shows at five times the rated duty");
}

static void strobed_meters(void)
{
	const struct strobed_meter *meter;

	start_chars(&strobed_family, 4);
	meter = to_strobed(chip)->meter;
	to_strobed(chip)->column_off_ns = 500;
	play("100 COL2=1 1000 COL2=0 9000 COL2=1 2000");
	expect(meter[1].light_ns, 3500);
	expect(meter[1].pulses, 2);
	expect(meter[1].longest_gap, 10000);
	expect(meter[0].light_ns, 0);

	strobed_watch(to_strobed(chip), now + 300, now + 1000);
	play("5000 COL2=0 1000 COL2=1");
	expect(meter[1].light_ns, 700);
	expect(meter[1].pulses, 0);
	verdict("hcms27xx: each column's light is metered, within the watch");
}

static void strobed_left_out(void)
{
	int frame;

	start_chars(&strobed_family, 4);
	to_strobed(chip)->uneven = true;
	frames(3, 0x1f, 200000);
	watch();
	for (frame = 0; frame < 50; frame++)
		frames(1, frame % 2 ? 0x15 : 0x0a, 200000);
	expect(seen.count, 0);
	expect(chip->picture[0][0], 0x1f);
	frames(30, 0x01, 200000);
	expect(chip->picture[0][0], 0x10);
	expect(all_violations(), 0);
	verdict("hcms27xx: with uneven frames, pulses that are left out leave the picture");
}

static void serial_chains(void)
{
	struct model_config config = serial_family.defaults;
	const struct serial_model *s;

	config.chains = 2;
	start(&serial_family, &config);
	s = to_serial(chip);
	play("control=4f");
	expect(s->ic[0].word[0], 0x4f);
	expect(s->ic[1].word[0], 0);
	play("RS=1 100 CE1=0 control=41 CE1=1");
	expect(s->ic[0].word[0], 0x41);
	expect(s->ic[1].word[0], 0x41);
	expect(chip->counts.cycles, 16);
	expect(s->chain[1].cycles, 8);
	expect(all_violations(), 0);
	verdict("hcms29xx: a chain takes only what comes under its own CE");
}

static void parallel_tied(void)
{
	struct model_config config = parallel_family.defaults;

	config.data_lines = 7;
	config.address_lines = 3;
	start(&parallel_family, &config);
	play("A1=1 D0=1 D1=0 D2=0 D3=0 D4=0 D5=0 D6=1 100 CE=0 WR=0 200 WR=1 CE=1");
	expect(to_parallel(chip)->package[0].ram[2], 'A');
	expect(all_violations(), 0);
	verdict("hdsp253x: A3 and A4 are tied high, and D7 low");
}

void test_behaviour(void)
{
	mixed_modes();
	serial_latch();
	left_overs();
	parallel_memories();
	parallel_faults();
	parallel_together();
	strobed_steady();
	strobed_changes();
	strobed_late_host();
	strobed_stuck();
	strobed_meters();
	strobed_left_out();
	serial_chains();
	parallel_tied();
}
