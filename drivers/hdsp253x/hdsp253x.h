/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Sections are those of the data sheet "HDSP-2131, HDSP-2132, HDSP-2133, HDSP-2179".
 */
#ifndef HDSP253X_H
#define HDSP253X_H

#include <linux/bits.h>
#include <linux/ktime.h>
#include <linux/types.h>

#include "bus/pins.h"
#include "bus/supply.h"
#include "core/family.h"

#define HDSP_CELLS		8
#define HDSP_SLOTS		16
#define HDSP_MAX_LEVEL		7

#define HDSP_DATA_LINES		8
#define HDSP_ADDRESS_LINES	5

/* Table 1, as A0 to A4 and then FL */
#define HDSP_UDC_ADDRESS	0x00
#define HDSP_UDC_RAM		0x08
#define HDSP_CONTROL		0x10
#define HDSP_CHAR_RAM		0x18
#define HDSP_FLASH_RAM		0x20

/* In the character RAM */
#define HDSP_UDC_CODE		BIT(7)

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
	struct hcms_supply vdd;

	/* D0 to D7, A0 to A4, FL */
	struct hcms_pin bus[HDSP_DATA_LINES + HDSP_ADDRESS_LINES + 1];
	struct hcms_pin ce[HCMS_MAX_PINS];
	struct hcms_pin wr, rd, reset;
	bool reading;		/* some data lines are inputs */

	u8 control;
	u64 clock;		/* for hdsp_slot.used */
	ktime_t test_end;

	unsigned int packages;
	struct hdsp_package *package;
};

/* bus.c */
int hdsp_get_wiring(struct hdsp *chip);
bool hdsp_has_flash_pin(const struct hdsp *chip);
int hdsp_release(struct hdsp *chip);
int hdsp_reset(struct hdsp *chip);
void hdsp_wait_clear(void);
int hdsp_write(struct hdsp *chip, unsigned long packages, u8 address, u8 data);
int hdsp_read(struct hdsp *chip, unsigned int package, u8 address);

/* cells.c */
void hdsp_forget(struct hdsp *chip);
int hdsp_draw(void *data, const struct hcms_cell *frame);

/* control.c */
extern const struct hcms_ops hdsp_ops;
int hdsp_check_bus(struct hdsp *chip);

static inline unsigned long hdsp_all(const struct hdsp *chip)
{
	return GENMASK(chip->packages - 1, 0);
}

#endif
