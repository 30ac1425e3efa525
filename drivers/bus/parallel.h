/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HCMS_PARALLEL_H
#define HCMS_PARALLEL_H

#include <linux/bits.h>
#include <linux/types.h>

#include "pins.h"
#include "supply.h"

struct hcms_line;

#define HCMS_MAX_PACKAGES	64

/* The indices of hcms_parallel.line[], and the bits of a mask of lines */
enum hcms_parallel_line {
	HCMS_D0,
	HCMS_A0 = HCMS_D0 + 8,
	HCMS_WR = HCMS_A0 + 6,	/* shared; absent if the select lines do its job */
	HCMS_RD,
	HCMS_RESET,
	HCMS_BLANK,
	HCMS_SELECT,		/* the first package's own CE or WR */
};

/* Flags for the lines that a part acts on, where it only looks at the others */
#define HCMS_STROBE	HCMS_PIN_NO_PULSE
#define HCMS_COMMAND	(HCMS_PIN_NO_PULSE | HCMS_PIN_NO_ECHO)

/**
 * struct hcms_signal - one -gpios property of a parallel bus
 * @name: the property, less its "-gpios"; NULL ends a list
 * @first: its first line
 * @least: how many lines it must have; unused for HCMS_SELECT, which has one a package
 * @most: how many it may have
 * @flags: HCMS_PIN_OPTIONAL and the like
 */
struct hcms_signal {
	const char *name;
	enum hcms_parallel_line first;
	unsigned int least, most;
	unsigned int flags;
};

/**
 * struct hcms_cycle - a part's write cycle
 * @setup_ns: from the address to the strobe
 * @pulse_ns: the strobe's length
 * @hold_ns: from its end to the next change of any line
 * @wr_is_strobe: CE must enclose WR. Otherwise CE is the strobe, and WR may fall before it.
 */
struct hcms_cycle {
	u16 setup_ns;
	u16 pulse_ns;
	u16 hold_ns;
	bool wr_is_strobe;
};

/**
 * struct hcms_parallel - packages on one bus of GPIOs
 * @wiring: what the lines share. The family sets its @dev.
 * @cycle: set by the family
 * @packages: likewise
 * @check_line: optional; refuses a line before any is claimed, with an error that it has logged
 * @vdd: the supply, which is on while the lines are claimed
 * @line: those that are tied have no descriptor
 */
struct hcms_parallel {
	struct hcms_wiring wiring;
	const struct hcms_cycle *cycle;
	unsigned int packages;
	int (*check_line)(struct device *dev, const struct hcms_signal *signal,
			  const struct hcms_line *line);
	struct hcms_supply vdd;
	struct hcms_pin line[HCMS_SELECT + HCMS_MAX_PACKAGES];

	/* private: */
	u64 selected;		/* packages whose select line may be active */

	/* Where CE is the strobe and WR is on an expander */
	u64 early_wr;		/* WR's bit, since it falls in the transfer of the address */
	u64 ce_with_wr;		/* packages whose CE moves with WR, or just after it */
	u64 ce_before_wr;	/* and those whose CE moves a byte's time before it */
};

/* parallel-wiring.c */
int devm_hcms_parallel_get(struct hcms_parallel *bus, const struct hcms_signal *signals);

/* parallel.c; @packages has a bit for each. */
int hcms_parallel_begin(struct hcms_parallel *bus, u64 packages, enum hcms_parallel_line strobe);
int hcms_parallel_end(struct hcms_parallel *bus);
int hcms_parallel_write(struct hcms_parallel *bus, u64 packages, u64 lines, u64 values);
int hcms_parallel_finish(struct hcms_parallel *bus);

/* False for a line that is tied */
static inline bool hcms_parallel_has(const struct hcms_parallel *bus, unsigned int line)
{
	return bus->line[line].desc;
}

static inline u64 hcms_parallel_all(const struct hcms_parallel *bus)
{
	return GENMASK_ULL(bus->packages - 1, 0);
}

#endif
