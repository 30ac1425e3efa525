/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HCMSCTL_EXPANDER_H
#define HCMSCTL_EXPANDER_H

#include <stdbool.h>

#include "lib/report.h"

/* The addresses of an MCP23017 */
#define MCP_FIRST	0x20
#define MCP_LAST	0x27

/* As the host sees them. The first three are in falling order on a Pi's GPIOs. */
enum bus_pin {
	BUS_CLOCK,
	BUS_OUT,
	BUS_IN,
	BUS_SELECT,
	BUS_PINS
};

struct expander {
	const char *name;
	const char *compatible;
	const char *bus;
	const char *drivers;		/* a glob pattern */
	const char *module;
	const char *pins[BUS_PINS];	/* NULL for one that it lacks */
	unsigned char legs[8];		/* of a shift register's QA to QH; an MCP has none */
	unsigned int inputs;		/* the lines that can be read */
};

/* The kind of the GPIO controller @bank, as @display uses it; or NULL */
const struct expander *expander_at(int bank, int display);
const char *expander_place(const struct expander *expander, unsigned int line);
/* Why it has no driver bound */
struct finding expander_trouble(const struct expander *expander, int bank);

#endif
