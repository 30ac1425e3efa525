/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HCMSCTL_LIGHT_CHECK_H
#define HCMSCTL_LIGHT_CHECK_H

#include "board/harness.h"
#include "lib/display.h"

void check_light(const struct harness *harness, const struct display *display);

#endif
