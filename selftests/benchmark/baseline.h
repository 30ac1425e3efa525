/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef BENCHMARK_BASELINE_H
#define BENCHMARK_BASELINE_H

#include "display.h"

/* A user-space driver for one display of 8 characters, whose kernel driver is unbound */
void baseline_open(const struct display *d);
void baseline_close(void);
void baseline_show(const char *text);

/* Strobed parts: shows the last text at 125 Hz and full brightness, until @stop is set. */
void baseline_refresh(const int *stop);

#endif
