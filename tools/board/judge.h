/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HCMSCTL_JUDGE_H
#define HCMSCTL_JUDGE_H

/* The doctor's look at the device tree of the next boot */

#include "board/edit.h"
#include "board/harness.h"
#include "lib/report.h"

/* The parameters that choose a bus, as a pattern */
#define BUS_WORDS	"spi[0-9]*|i2c[-0-9]*"

/* A display that config.txt asks for */
struct planned {
	const struct config_line *line;
	const struct harness *harness;
	int device;		/* its own node or its expander's, if that is on a bus; or 0 */
};

struct judge {
	const struct boot *boot;
	const void *base;
	struct planned *display;
	unsigned int displays;
};

/* @flawed is set for each dtoverlay line whose words are known to be wrong. */
void judge_config(const struct config *config, const void *base, const bool *flawed);

/* The display whose own node, or whose expander, has this path; or NULL */
const struct planned *judge_owner(const struct judge *judge, const char *node);
/* Whether the two lines are under filters that may be alternatives */
bool judge_apart(const struct config_line *one, const struct config_line *other);
/* The lines that have to go for @claim to end, as edit_list() has them. NULL if that cannot be. */
const char *judge_culprits(const struct judge *judge, const struct planned *display,
			   const struct claim *claim);

/* Each reports what it finds. judge_bus() returns false if the display's bus is in doubt. */
bool judge_bus(const struct judge *judge, const struct planned *display);
void judge_pins(const struct judge *judge, const struct planned *display);
void judge_node(const struct judge *judge, const struct planned *display);

#endif
