/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HCMS_EXPANDER_H
#define HCMS_EXPANDER_H

#include <linux/types.h>

#include "controller.h"
#include "pins.h"

/* The lines that one display has on one expander. A mask's bit n stands for @pin[n]. */
struct hcms_expander {
	struct hcms_expander *next;
	struct hcms_wiring *wiring;
	struct fwnode_handle *node;
	enum hcms_controller_kind kind;
	struct hcms_pin *pin[HCMS_MAX_PINS];
	unsigned int pins;
	bool readable;		/* a read gives the true levels of its pins */

	/* See the table in expander.c. */
	bool unverified;
	bool has_failed;
	bool cache_stale;
	bool proving;
	u64 seen[2];		/* while proving: the lines that were read as inactive, as active */
};

/* For the families */
int hcms_expanders_probe(struct hcms_wiring *wiring, bool must_read);
int hcms_expanders_verify(struct hcms_wiring *wiring);
int hcms_expanders_refresh(struct hcms_wiring *wiring);
int hcms_expanders_recover(struct hcms_wiring *wiring);

/* Can a loose wire to this line's controller go unnoticed? */
static inline bool hcms_pin_fails_unseen(const struct hcms_pin *pin)
{
	const struct hcms_expander *exp = pin->expander;

	return exp && !exp->readable && exp->kind != HCMS_OTHER_I2C;
}

/* For pins.c */
int devm_hcms_expander_add(struct hcms_wiring *wiring, struct hcms_pin *pin,
			   const struct hcms_line *line);
int hcms_expander_set(struct hcms_expander *exp, u64 mask, u64 values);
int hcms_expander_verify(struct hcms_expander *exp);

#endif
