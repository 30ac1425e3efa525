// SPDX-License-Identifier: GPL-2.0-only
/* What the four-character parts show, beside the tables of their datasheets. */

#include "rig.h"

static void start_part(bool segments, bool low_power, u32 load_ua)
{
	struct model_config config = quad_family.defaults;

	config.chars = QUAD_CHARS;
	config.segments = segments;
	config.low_power = low_power;
	config.load_ua = load_ua;
	start(&quad_family, &config);
}

static void fill(unsigned int code)
{
	unsigned int address;

	for (address = 0; address < QUAD_CHARS; address++)
		play("write=%02x%02x", 4 + address, code);
}

static int milliamps(void)
{
	return (chip->power_uw + 2750) / 5500;
}

static void addresses(void)
{
	start_chars(&quad_family, 8);
	play("write=0423 100 A=07 D=2e CE1=0 100 WR=0 200 WR=1 CE1=1");
	expect(model_dots(chip->picture[3]), 20);
	expect(model_dots(chip->picture[4]), 4);
	expect(chip->lit_dots, 24);
	verdict("HDLx: address 0 is at the right, and CE picks the package");

	play("100 A=05 D=2d CE0=0 CE1=0 100 WR=0 200 WR=1 CE0=1 CE1=1");
	expect(chip->lit_dots, 24 + 2 * 5);
	expect(chip->counts.cycles, 3);
	expect(chip->counts.changes, 3);
	expect(all_violations(), 0);
	verdict("HDLx: one cycle can write to two packages");

	play("100 A=04 D=20 CE=0 100 WR=0 200 A0=1 200 WR=1 CE=1");
	expect(chip->lit_dots, 4 + 5);
	verdict("HDLx: an address that moves under WR writes both characters");
}

/* Table 2, and the note to Figure 2 */
static void dimming_table(void)
{
	static const int percent[] = { 100, 60, 40, 27, 17, 10, 7, 3 };
	static const int most_ma[] = { 160, 98, 66, 46, 31, 20, 15, 9 };
	int code;

	start_part(false, false, 160000);
	fill('#');
	for (code = 0; code < 8; code++) {
		play("write=00%02x", code << 3);
		expect(chip->brightness, 10 * percent[code]);
		expect(chip->level, 8 - code);
		expect(milliamps(), most_ma[code]);
	}
	play("write=0078");
	expect(chip->brightness, 1000);
	play("write=0004");
	expect(milliamps(), 4);
	verdict("HDLx: the levels and their currents; D6 disables them");

	start_part(false, true, 183000);
	fill('#');
	expect(chip->brightness, 270);
	expect(milliamps(), 52);
	play("write=0008");
	expect(chip->brightness, 600);
	verdict("HDLU: code 0 is 27 per cent");
}

/* Table 1. Only the rightmost character has its blanking disabled. */
static void truth_tables(void)
{
	static const struct {
		int control, bl, lit;
	} rows[] = {
		{ 0x00, 0, 0 }, { 0x00, 1, 4 }, { 0x02, 0, 1 }, { 0x06, 0, 1 }, { 0x04, 0, 0 },
		{ 0x04, 1, 0 }, { 0x06, 1, 1 }, { 0x42, 0, 0 }, { 0x44, 1, 4 },
	};
	unsigned int i;

	start_part(false, false, 160000);
	fill('#');
	for (i = 0; i < ARRAY_SIZE(rows); i++) {
		play("write=00%02x BL=%d", rows[i].control, rows[i].bl);
		expect(chip->lit_dots, 20 * rows[i].lit);
	}
	verdict("HDLx: the blanking truth table");

	play("write=0001");
	expect(chip->lit_dots, 80);
	play("CUE=1");
	expect(model_dots(chip->picture[3]), 35);
	play("write=0101 write=0201 write=0301");
	/* The sheet gives 135 mA. */
	expect(milliamps(), 141);
	verdict("HDLx: a cursor needs CUE, and has all dots at half brightness");

	play("write=003e 100 RST=0 10000 RST=1 1000");
	expect(chip->lit_dots, 0);
	fill('#');
	expect(chip->lit_dots, 80);
	expect(chip->brightness, 1000);
	expect(all_violations(), 0);
	verdict("HDLx: CLR empties both RAMs and the control register");
}

static void power_up(void)
{
	start_part(false, false, 160000);
	play("write=003c");
	model_restart(chip, now, 5, false);
	expect(chip->brightness, 1000);
	expect(chip->lit_dots > 0, true);
	verdict("HDLx: after power-up it shows random characters at full brightness");
}

static void segments(void)
{
	start_part(true, false, 90000);
	fill('%');
	expect(milliamps(), 90);
	play("write=003e");
	expect(milliamps(), 90);
	play("BL=0");
	expect(chip->lit_dots, 0);
	play("BL=1");
	fill('a');
	expect(chip->lit_dots, 0);
	verdict("HPDL: there is no control register, and no lower case");
}

/* The sheets name the weights of #, * and %, and the HPDL's allows ten segments a character. */
static void roms(void)
{
	u8 rows[QUAD_ROM_CODES][MODEL_ROWS];
	unsigned int code, other, segments;

	expect(quad_rom_shape(false, '#', rows[0]), 20);
	expect(quad_rom_shape(false, '*', rows[0]), 19);
	expect(quad_rom_shape(true, '%', rows[0]), 10);
	expect(quad_rom_shape(true, '*', rows[0]), 8);
	for (segments = 0; segments < 2; segments++) {
		unsigned int shapes = 0, most = 0;

		for (code = 0; code < QUAD_ROM_CODES; code++) {
			most = max(most, quad_rom_shape(segments, code, rows[code]));
			for (other = 0; memcmp(rows[other], rows[code], MODEL_ROWS);)
				other++;
			shapes += other == code;
		}
		expect(shapes, segments ? 64 : 128);
		expect(most, segments ? 10 : 23);
	}
	verdict("HDLx and HPDL: the ROMs have the sheets' weights, and no two shapes alike");
}

void test_quad(void)
{
	addresses();
	dimming_table();
	truth_tables();
	power_up();
	segments();
	roms();
}
