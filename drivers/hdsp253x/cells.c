// SPDX-License-Identifier: GPL-2.0-only
/*
 * A frame as ROM codes and user-defined characters (UDC).
 *
 * The UDC RAM is a cache of glyphs. It has twice as many slots as the package has cells, so the
 * new frame's glyphs always fit beside those on show. Where the wiring does not reach it, the
 * core sends only characters of the ROM.
 */

#include <linux/bits.h>
#include <linux/string.h>

#include "hdsp253x.h"

/* After a reset or a clear. The UDC RAM survives those, but not the power cut before them. */
void hdsp_forget(struct hdsp *chip)
{
	struct hdsp_package *pkg;

	for (pkg = chip->package; pkg < chip->package + chip->bus.packages; pkg++) {
		memset(pkg, 0, sizeof(*pkg));
		memset(pkg->code, ' ', sizeof(pkg->code));
		pkg->udc_address = HDSP_SLOTS;
	}
}

/* Every ROM has its space in the same place, since a clear fills the RAM with that code. */
static u8 fixed_code(const struct hdsp *chip, const struct hcms_cell *cell)
{
	if (hcms_glyph_is_dark(&cell->dots))
		return ' ';

	return chip->no_rom ? HDSP_NO_CODE : hdsp_rom_code(cell->character);
}

static u8 cached_code(struct hdsp *chip, struct hdsp_package *pkg, const struct hcms_glyph *glyph)
{
	unsigned int i;

	for (i = 0; i < HDSP_SLOTS; i++) {
		if (pkg->slot[i].used && !memcmp(&pkg->slot[i].glyph, glyph, sizeof(*glyph))) {
			pkg->slot[i].used = chip->clock;
			return HDSP_UDC_CODE | i;
		}
	}

	return HDSP_NO_CODE;
}

/* Writes the rows that differ from @old, or all of them if that is NULL. */
static int write_glyph(struct hdsp *chip, unsigned int package, unsigned int index,
		       const struct hcms_glyph *glyph, const struct hcms_glyph *old)
{
	struct hdsp_package *pkg = &chip->package[package];
	unsigned int i;
	int ret;

	if (pkg->udc_address != index) {
		ret = hdsp_write(chip, BIT(package), HDSP_UDC_ADDRESS, index);
		if (ret)
			return ret;
		pkg->udc_address = index;
	}

	for (i = 0; i < HCMS_GLYPH_ROWS; i++) {
		u8 row = hcms_glyph_row(glyph, i);

		if (old && row == hcms_glyph_row(old, i))
			continue;

		ret = hdsp_write(chip, BIT(package), HDSP_UDC_RAM | i, row);
		if (ret)
			return ret;
	}

	return 0;
}

/* Puts @glyph in the slot that has been off show for longest. Returns its code, or an error. */
static int load_glyph(struct hdsp *chip, unsigned int package, const struct hcms_glyph *glyph)
{
	struct hdsp_package *pkg = &chip->package[package];
	unsigned int i, index = 0;
	struct hdsp_slot *slot;
	int ret;

	for (i = 1; i < HDSP_SLOTS; i++)
		if (pkg->slot[i].used < pkg->slot[index].used)
			index = i;
	slot = &pkg->slot[index];

	ret = write_glyph(chip, package, index, glyph, slot->used ? &slot->glyph : NULL);
	if (ret)
		return ret;

	*slot = (struct hdsp_slot){ .glyph = *glyph, .used = chip->clock };

	return HDSP_UDC_CODE | index;
}

/*
 * Each draw stamps the slots of its frame, so those on show are the newest. The hits are
 * stamped before any slot is given away, so that no miss takes one.
 */
static int choose_codes(struct hdsp *chip, unsigned int package, const struct hcms_cell *cell)
{
	struct hdsp_package *pkg = &chip->package[package];
	unsigned int i;
	int code;

	for (i = 0; i < HDSP_CELLS; i++) {
		pkg->next[i] = fixed_code(chip, &cell[i]);
		if (pkg->next[i] == HDSP_NO_CODE)
			pkg->next[i] = cached_code(chip, pkg, &cell[i].dots);
	}

	for (i = 0; i < HDSP_CELLS; i++) {
		if (pkg->next[i] != HDSP_NO_CODE)
			continue;

		code = cached_code(chip, pkg, &cell[i].dots);
		if (code == HDSP_NO_CODE)
			code = load_glyph(chip, package, &cell[i].dots);
		if (code < 0)
			return code;
		pkg->next[i] = code;
	}

	return 0;
}

static int write_codes(struct hdsp *chip, const struct hcms_cell *frame, bool heavier_too)
{
	unsigned int n, dots;
	int ret;

	for (n = 0; n < chip->bus.packages * HDSP_CELLS; n++) {
		struct hdsp_package *pkg = &chip->package[n / HDSP_CELLS];
		unsigned int i = n % HDSP_CELLS;

		if (pkg->code[i] == pkg->next[i])
			continue;

		dots = chip->no_rom ? hcms_glyph_dots(&frame[n].dots) : hdsp_lit_dots(&frame[n]);
		if (dots > pkg->dots[i] && !heavier_too)
			continue;

		ret = hdsp_write(chip, BIT(n / HDSP_CELLS), HDSP_CHAR_RAM | i, pkg->next[i]);
		if (ret)
			return ret;
		pkg->code[i] = pkg->next[i];
		pkg->dots[i] = dots;
	}

	return 0;
}

/* The part flashes whole cells, so in a smooth scroll a cell goes with its middle column. */
static int write_flash(struct hdsp *chip, const struct hcms_cell *frame)
{
	unsigned int n;
	int ret;

	for (n = 0; n < chip->bus.packages * HDSP_CELLS; n++) {
		struct hdsp_package *pkg = &chip->package[n / HDSP_CELLS];
		bool flash = frame[n].flash & HCMS_MIDDLE_COL;
		unsigned int i = n % HDSP_CELLS;

		if (flash == !!(pkg->flash & BIT(i)))
			continue;

		ret = hdsp_write(chip, BIT(n / HDSP_CELLS), HDSP_FLASH_RAM | i, flash);
		if (ret)
			return ret;
		pkg->flash ^= BIT(i);
	}

	return 0;
}

int hdsp_draw(void *data, const struct hcms_cell *frame)
{
	struct hdsp *chip = data;
	unsigned int package;
	int ret;

	chip->clock++;
	for (package = 0; package < chip->bus.packages; package++) {
		ret = choose_codes(chip, package, frame + package * HDSP_CELLS);
		if (ret)
			return ret;
	}

	/* Cells that lose dots go first: no picture on the way is heavier than both ends. */
	ret = write_codes(chip, frame, false);
	if (ret)
		return ret;

	ret = write_codes(chip, frame, true);
	if (ret)
		return ret;

	if (hdsp_has_flash(chip)) {
		ret = write_flash(chip, frame);
		if (ret)
			return ret;
	}

	return hcms_parallel_finish(&chip->bus);
}

int hdsp_rewrite_spaces(struct hdsp *chip)
{
	unsigned int n;
	int ret = 0;

	for (n = 0; n < chip->bus.packages * HDSP_CELLS && !ret; n++)
		if (chip->package[n / HDSP_CELLS].code[n % HDSP_CELLS] == ' ')
			ret = hdsp_write(chip, BIT(n / HDSP_CELLS), HDSP_CHAR_RAM | n % HDSP_CELLS,
					 ' ');

	return ret;
}

/* Glyphs that are off show are forgotten, which is cheaper than writing them. */
static int rewrite_package(struct hdsp *chip, unsigned int package)
{
	struct hdsp_package *pkg = &chip->package[package];
	unsigned int i;
	int ret = 0;

	pkg->udc_address = HDSP_SLOTS;
	for (i = 0; i < HDSP_SLOTS && !ret; i++) {
		if (memchr(pkg->code, HDSP_UDC_CODE | i, HDSP_CELLS))
			ret = write_glyph(chip, package, i, &pkg->slot[i].glyph, NULL);
		else
			pkg->slot[i].used = 0;
	}

	for (i = 0; i < HDSP_CELLS && !ret; i++)
		if (pkg->code[i] != ' ')
			ret = hdsp_write(chip, BIT(package), HDSP_CHAR_RAM | i, pkg->code[i]);

	for (i = 0; i < HDSP_CELLS && hdsp_has_flash(chip) && !ret; i++)
		ret = hdsp_write(chip, BIT(package), HDSP_FLASH_RAM | i, pkg->flash >> i & 1);

	return ret;
}

/* All but the spaces */
int hdsp_rewrite_cells(struct hdsp *chip)
{
	unsigned int package;
	int ret = 0;

	for (package = 0; package < chip->bus.packages && !ret; package++)
		ret = rewrite_package(chip, package);

	return ret;
}
