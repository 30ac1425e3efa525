/* SPDX-License-Identifier: GPL-2.0-only */
/* HDSP-253x and HDSP-213x packages on one bus. */
#ifndef MODEL_PARALLEL_H
#define MODEL_PARALLEL_H

#include "model.h"

#define PARALLEL_PACKAGES	(MODEL_CHARS / 8)
#define PARALLEL_ROM_CODES	128

enum {
	PARALLEL_D0,
	PARALLEL_A0 = PARALLEL_D0 + 8,
	PARALLEL_FL = PARALLEL_A0 + 5,
	PARALLEL_WR,
	PARALLEL_RD,
	PARALLEL_RST,
	PARALLEL_CE0,
};

enum {
	PARALLEL_T_ACC = RULE_FAMILY, PARALLEL_T_ACS, PARALLEL_T_CE, PARALLEL_T_ACH, PARALLEL_T_CER,
	PARALLEL_T_CES, PARALLEL_T_CEH, PARALLEL_T_W, PARALLEL_T_WD, PARALLEL_T_DH, PARALLEL_T_R,
	PARALLEL_T_RD, PARALLEL_T_DF, PARALLEL_T_RC, PARALLEL_BUSY_RESET, PARALLEL_BUSY_CLEAR,
	PARALLEL_BUSY_SELF_TEST, PARALLEL_ADDRESS_MOVED, PARALLEL_CE_IN_RESET, PARALLEL_CE_HELD,
	PARALLEL_WR_AND_RD, PARALLEL_CONTENTION, PARALLEL_DATA_FLOATING, PARALLEL_UDC_ROW,
	PARALLEL_NR_RULES
};

struct parallel_package {
	u8 ram[8];
	u8 flash;
	u8 udc[16][MODEL_ROWS];
	u8 udc_address;
	u8 control;

	unsigned int busy;		/* the rule that an access breaks, or 0 */
	s64 busy_until;
	bool absent, fails_self_test;

	s64 selected, deselected;
	bool writing, reading;
	bool used, was_read;		/* in this or the last time that CE was low */
	bool cut_short;			/* CE rose before WR or RD */
};

struct parallel_model {
	struct model m;
	struct parallel_package package[PARALLEL_PACKAGES];
	u8 stuck, stuck_high;		/* data lines */
	u8 driven, grounded;		/* data lines: by the host; for good */
	unsigned int writers, readers;	/* packages */
	bool counted;			/* the bus cycle under way */
	s64 address_moved, data_moved, deselected, wr_fell, written, released, next_done;
};

extern const struct model_family parallel_family;

static inline struct parallel_model *to_parallel(struct model *m)
{
	return container_of(m, struct parallel_model, m);
}

/* parallel-ram.c; an address is A0 to A4, with FL as bit 5. */
void parallel_write(struct parallel_model *p, unsigned int index, u8 address, u8 data);
u8 parallel_read(const struct parallel_package *k, u8 address);
void parallel_count_write(struct model *m, u8 address, u8 data);
void parallel_corrupt(struct parallel_model *p, unsigned int index, u8 address);
void parallel_reset(struct parallel_model *p, bool released);
void parallel_advance(struct model *m, s64 now);
void parallel_show(struct parallel_model *p);
void parallel_refresh(struct model *m);
void parallel_fill(struct model *m, bool left_over);

/* parallel-rom.c; one ROM serves all models. */
u32 parallel_rom_character(unsigned int code);
void parallel_rom_shape(unsigned int code, u8 *rows);

#endif
