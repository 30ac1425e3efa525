/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HCMSCTL_HARNESS_H
#define HCMSCTL_HARNESS_H

#include <stdbool.h>

#include "board/expander.h"
#include "board/part.h"

/* A parallel bus, a CE for each of 64 packages, and the wires of an expander */
#define MAX_WIRES	96
#define HEADER_GPIOS	28
/* The number that an overlay gives a line until a parameter sets it */
#define NO_PIN		255

enum role {
	ROLE_PLAIN,
	ROLE_DATA,
	ROLE_CLOCK,
	ROLE_ENABLE,
	ROLE_RESET,
	ROLE_READ,
	ROLE_WRITE,
	ROLE_COLUMN,
	ROLE_ADDRESS,
};

struct wire {
	const char *name;	/* the display's pin, or its expander's */
	const char *parameter;	/* the overlay's, or NULL */
	enum role role;
	int bank;		/* the GPIO controller's node; 0 if unknown */
	const struct expander *expander;	/* if the bank is one */
	unsigned int offset;
	bool active_low;
	bool on_bus;		/* an SPI or I2C controller drives it */
};

/* A display and the wires that lead to it */
struct harness {
	enum family family;
	const char *part;
	unsigned int cells;	/* 0 if unknown */
	int node;
	int bus;		/* the SPI controller's node, or 0 */
	struct wire wire[MAX_WIRES];
	unsigned int wires;
};

/*
 * NULL if @node is no display. A @planned one is not in the running system, so the pins of its
 * SPI bus are plain GPIOs.
 */
struct harness *harness_at(int node, bool planned);
/* The list ends with NULL. */
struct harness **harness_all(void);

const char *harness_device(const struct harness *harness);
unsigned int harness_count(const struct harness *harness, enum role role);
/* The pins of a parallel bus that must be tied, in words; or NULL */
const char *harness_ties(const struct harness *harness);

/* Where a GPIO is on every Pi with 40 pins, or 0 */
unsigned int header_pin(unsigned int gpio);
/* How many GPIOs this Pi brings out. The Compute Modules with an edge connector have more. */
unsigned int pi_gpios(void);

/* header-pins.c */
const char *wire_place(const struct wire *wire);
const char *wire_chip(const struct wire *wire);
/* Why the wire cannot be used, and the cure; or NULL */
const char *wire_obstacle(const struct harness *harness, const struct wire *wire, bool bound);

#endif
