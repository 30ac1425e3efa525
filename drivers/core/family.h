/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What a family of displays gives the core, and what it gets from it.
 */
#ifndef HCMS_FAMILY_H
#define HCMS_FAMILY_H

#include <linux/bits.h>
#include <linux/mod_devicetable.h>
#include <linux/pm.h>
#include <linux/types.h>

#include "power.h"
#include "text/frame.h"

struct device;

/* The core does these itself for a part that cannot. */
#define HCMS_CAN_FLASH		BIT(0)
#define HCMS_CAN_BLINK		BIT(1)
/* These are absent for a part that cannot. */
#define HCMS_CAN_SELF_TEST	BIT(2)
/* Without this, a self-test runs its course and hcms_ops.stop has to wait for it. */
#define HCMS_CAN_END_TEST	BIT(3)

/**
 * struct hcms_light - how the dots are to be lit
 * @level: an index into &hcms_power.curve; the power guard has had its say
 * @peak: an index into &hcms_config.peaks
 * @blank: dark, and ready to light at once
 * @sleep: dark, at the least power that the part allows
 * @blink: the whole display blinks; only with HCMS_CAN_BLINK
 */
struct hcms_light {
	unsigned int level;
	unsigned int peak;
	bool blank;
	bool sleep;
	bool blink;
};

/**
 * struct hcms_ops - a family's operations; they may sleep, and the core calls one at a time
 * @init: take the part from any state to a dark and known one, and forget what it held
 * @stop: make the part dark as well as the bus allows; only @init or @stop follows
 * @draw: show a frame, sending only what changed
 * @light: light it so, sending only what changed. The core calls this before @draw when the
 *	light goes down and after it otherwise, so both frames may be lit at the lower of the two.
 * @rewrite: optional; send all that the part should hold again, with no change that shows. It may
 *	hold anything. After an error the core calls @init.
 * @wait: optional; wait until the part has shown what @draw and @light gave it
 * @set_refresh: optional; returns -EINVAL for a rate that the bus cannot carry
 * @missed_columns: optional; the columns that got less than half their light since probe
 * @test_start: with HCMS_CAN_SELF_TEST. Even after an error the test may be running, so only
 *	@stop follows, or @test_result after &hcms_config.test_ms.
 * @test_result: returns 1 for a pass and 0 for a failure; only @init or @stop follows
 *
 * After an error from @init, @draw or @light, the core calls @stop. A fatal signal may end a wait
 * in @stop or @init; the latter then returns -EINTR.
 */
struct hcms_ops {
	int (*init)(void *chip);
	void (*stop)(void *chip);
	int (*draw)(void *chip, const struct hcms_cell *frame);
	int (*light)(void *chip, const struct hcms_light *light);
	int (*rewrite)(void *chip);
	int (*wait)(void *chip);
	int (*set_refresh)(void *chip, unsigned int hz);
	u64 (*missed_columns)(void *chip);
	int (*test_start)(void *chip);
	int (*test_result)(void *chip);
};

/**
 * struct hcms_package - the start of what a family's match data points to
 * @columns: characters in a row of one package
 * @rows: its rows
 * @split_rows: each row may be a display of its own
 */
struct hcms_package {
	u8 columns;
	u8 rows;
	bool split_rows;
};

/**
 * struct hcms_peak - a peak current that the part can be set to
 * @microamps: as the user names it
 * @share: of the full current, in per cent
 */
struct hcms_peak {
	u32 microamps;
	u8 share;
};

/**
 * struct hcms_config - a display, as its family describes it
 * @package: the part's match data
 * @part: its number, in capitals
 * @columns: characters in a row of the whole display
 * @rows: rows of the whole display
 * @cells: @columns times @rows
 * @ops: the family's operations
 * @chip: what they are called with
 * @can: HCMS_CAN_FLASH and the like
 * @power: for the power guard
 * @default_level: the brightness if the firmware gives none
 * @peaks: NULL if the part has but one
 * @num_peaks: how many of @peaks the user may choose from
 * @default_peak: an index into @peaks
 * @refresh_hz: the first rate, with &hcms_ops.set_refresh
 * @test_ms: the longest that a self-test takes
 * @test_dots: the most dots that it lights in a cell
 * @fixed_light: the part is always at its highest level; the core makes it dark with spaces
 * @in_rom: set if the part can show nothing but its ROM; the core sends the nearest characters
 *
 * hcms_read_config() fills in the members up to @cells, and the family the rest.
 */
struct hcms_config {
	const struct hcms_package *package;
	char part[16];
	unsigned int columns, rows, cells;

	const struct hcms_ops *ops;
	void *chip;
	unsigned int can;
	struct hcms_power power;
	unsigned int default_level;
	const struct hcms_peak *peaks;
	unsigned int num_peaks;
	unsigned int default_peak;
	unsigned int refresh_hz;
	unsigned int test_ms;
	unsigned int test_dots;
	bool fixed_light;
	bool (*in_rom)(u32 character);
};

int hcms_read_config(struct device *dev, const struct of_device_id *parts,
		     struct hcms_config *config);
int hcms_read_u32(struct device *dev, const char *name, u32 min, u32 max, u32 *value);
int hcms_read_flag(struct device *dev, const char *name, bool *value);

int devm_hcms_register(struct device *dev, const struct hcms_config *config);
void hcms_shutdown(struct device *dev);
extern const struct dev_pm_ops hcms_pm_ops;

#endif
