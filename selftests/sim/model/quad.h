/* SPDX-License-Identifier: GPL-2.0-only */
/* Four-character packages on one bus: the HDLx-2416 and its relatives. */
#ifndef MODEL_QUAD_H
#define MODEL_QUAD_H

#include "model.h"

#define QUAD_CHARS	4
#define QUAD_ROM_CODES	128

/*
 * A package's own strobe is its CE if the packages share WR (config.has_wr). Otherwise it is
 * the package's WR, and CE is tied low or absent.
 */
enum {
	QUAD_D0,
	QUAD_A0 = QUAD_D0 + 7,
	QUAD_CU = QUAD_A0 + 2,
	QUAD_CUE,
	QUAD_CLR,
	QUAD_BL,
	QUAD_WR,
	QUAD_SELECT0,
};

enum {
	QUAD_T_AS = RULE_FAMILY, QUAD_T_AH, QUAD_T_DS, QUAD_T_DH, QUAD_T_CES, QUAD_T_CEH, QUAD_T_W,
	QUAD_T_CLR, QUAD_T_CLRD, QUAD_ADDRESS_MOVED, QUAD_WRITE_IN_CLEAR, QUAD_DATA_FLOATING,
	QUAD_NR_RULES
};

/* The memories are indexed by address, so 0 is the rightmost character. */
struct quad_package {
	u8 ram[QUAD_CHARS];
	u8 attributes[QUAD_CHARS];	/* D0 and D1 */
	u8 control;			/* D2 to D6 */

	bool writing;
	s64 began;
	s64 cut_short;			/* when CE ended a write, while WR has not yet risen */
};

struct quad_model {
	struct model m;
	struct quad_package package[MODEL_PACKAGES];
	u8 driven;			/* data lines */
	unsigned int writers;		/* packages */
	s64 address_moved, data_moved, written;
};

extern const struct model_family quad_family;

static inline struct quad_model *to_quad(struct model *m)
{
	return container_of(m, struct quad_model, m);
}

/* quad-ram.c; an address is A0 and A1, with CU as bit 2. */
#define QUAD_CHARACTER_RAM	BIT(2)

void quad_write(struct quad_model *q, unsigned int index, u8 address, u8 data);
void quad_clear(struct quad_model *q);
void quad_show(struct quad_model *q);
void quad_refresh(struct model *m);
void quad_fill(struct model *m, bool left_over);

/* quad-rom.c; the shapes return how many LEDs they light, and draw segments as dots. */
u32 quad_rom_character(bool segments, unsigned int code);
unsigned int quad_rom_shape(bool segments, unsigned int code, u8 *rows);
unsigned int quad_cursor_shape(bool segments, u8 *rows);

#endif
