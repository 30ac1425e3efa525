/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Sections are those of the data sheet "HDSP-2131, HDSP-2132, HDSP-2133, HDSP-2179".
 */
#ifndef HDSP253X_H
#define HDSP253X_H

#include <linux/bits.h>
#include <linux/ktime.h>
#include <linux/types.h>

#include "bus/parallel.h"
#include "core/family.h"

#define HDSP_CELLS		8
#define HDSP_SLOTS		16
#define HDSP_MAX_LEVEL		7

#define HDSP_DATA_LINES		8
#define HDSP_ADDRESS_LINES	5

/* Lines of the bus */
#define HDSP_D7			(HCMS_D0 + 7)
#define HDSP_A3			(HCMS_A0 + 3)
#define HDSP_A4			(HCMS_A0 + 4)
#define HDSP_FL			(HCMS_A0 + 5)
#define HDSP_DATA		GENMASK(HDSP_D7, HCMS_D0)

/* "Self-Test Function": 262,144 clocks of the slowest oscillator, 28 kHz */
#define HDSP_TEST_MS		9400

/* Table 1, as A0 to A4 and then FL */
#define HDSP_UDC_ADDRESS	0x00
#define HDSP_UDC_RAM		0x08
#define HDSP_CONTROL		0x10
#define HDSP_CHAR_RAM		0x18
#define HDSP_FLASH_RAM		0x20

/* In the character RAM */
#define HDSP_UDC_CODE		BIT(7)
#define HDSP_NO_CODE		0xff

struct hdsp_slot {
	struct hcms_glyph glyph;
	u64 used;		/* when it was last on show; 0 if its dots are unknown */
};

/* What one package holds */
struct hdsp_package {
	u8 code[HDSP_CELLS];
	u8 dots[HDSP_CELLS];
	u8 flash;
	u8 udc_address;		/* HDSP_SLOTS if unknown */
	struct hdsp_slot slot[HDSP_SLOTS];

	u8 next[HDSP_CELLS];	/* the codes that a draw is about to write */
};

struct hdsp {
	struct device *dev;
	struct hcms_parallel bus;
	bool reading;		/* some data lines are inputs */

	bool no_rom;
	u8 control;
	u64 clock;		/* for hdsp_slot.used */
	ktime_t test_end;
	int test_error;		/* from its start */

	struct hdsp_package *package;
};

/* bus.c */
int hdsp_release(struct hdsp *chip);
int hdsp_hold_reset(struct hdsp *chip, bool held);
int hdsp_reset(struct hdsp *chip);
void hdsp_wait_clear(void);
int hdsp_write(struct hdsp *chip, u64 packages, u8 address, u8 data);
int hdsp_read(struct hdsp *chip, unsigned int package, u8 address);

/* cells.c */
void hdsp_forget(struct hdsp *chip);
int hdsp_draw(void *data, const struct hcms_cell *frame);
int hdsp_rewrite_spaces(struct hdsp *chip);
int hdsp_rewrite_cells(struct hdsp *chip);

/* control.c */
extern const struct hcms_ops hdsp_ops;
int hdsp_take_bus(struct hdsp *chip);
void hdsp_recall_test(struct hdsp *chip);
int hdsp_go_dark(struct hdsp *chip, unsigned int package);

/* check.c */
int hdsp_check_bus(struct hdsp *chip);

/* rom.c */
u8 hdsp_rom_code(u32 character);
bool hdsp_in_rom(u32 character);
unsigned int hdsp_lit_dots(const struct hcms_cell *cell);

/* wiring.c */
int hdsp_get_wiring(struct hdsp *chip);

static inline bool hdsp_has(const struct hdsp *chip, unsigned int line)
{
	return hcms_parallel_has(&chip->bus, line);
}

static inline bool hdsp_has_control_word(const struct hdsp *chip)
{
	return hdsp_has(chip, HDSP_A3);
}

static inline bool hdsp_has_udc(const struct hdsp *chip)
{
	return hdsp_has(chip, HDSP_A4) && hdsp_has(chip, HDSP_D7);
}

/* The flash RAM does nothing until the control word enables it. */
static inline bool hdsp_has_flash(const struct hdsp *chip)
{
	return hdsp_has(chip, HDSP_FL) && hdsp_has_control_word(chip);
}

#endif
