/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A group of GPIO outputs, and the ways in which user space can write it.
 */
#ifndef BENCHMARK_LINES_H
#define BENCHMARK_LINES_H

#include <gpiod.h>

enum way {
	BULK,	/* libgpiod 1: one call, which writes every line */
	EACH,	/* libgpiod 1: a call for each line that changes */
	SUBSET,	/* the ioctl of libgpiod 2: one call, which writes the lines that change */
	WAYS,
	MAPPED = WAYS,	/* no call: the controller's registers, as pigpio and bcm2835 write them */
};

struct lines {
	enum way way;
	unsigned int levels;
	struct gpiod_line_bulk bulk;
	int fd;

	/* MAPPED only. Such a program is so fast that it has to wait for the part. */
	unsigned int offsets[32];
	int count, hold_ns;
};

/* Bit n of @levels is for line @offsets[n]. */
void lines_claim(struct lines *lines, struct gpiod_chip *bank, enum way way,
		 unsigned int *offsets, int count, unsigned int levels);
void lines_set(struct lines *lines, unsigned int levels);
void lines_release(struct lines *lines);

#endif
