/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HCMSCTL_UNITS_H
#define HCMSCTL_UNITS_H

#include "lib/display.h"

/* What ambient_temp takes, in millidegrees */
#define AIR_MIN		(-100000)
#define AIR_MAX		200000

/*
 * 50%, 6.4mA or 45C in the units of the attribute @name. Anything else comes back as it is, for
 * the driver to take or refuse.
 */
const char *from_units(const struct display *display, const char *name, const char *value);

/* Whether a number of millidegrees is so small that it was probably meant as degrees */
bool looks_like_degrees(double millidegrees);

/* What to write instead, if @value is a temperature that seems to lack its C; otherwise NULL */
const char *missing_unit(const char *name, const char *value);

/* The top of the part's operating range, in millidegrees. Above it the display is dark. */
long hottest_air(const struct display *display);

#endif
