/* SPDX-License-Identifier: GPL-2.0-only */
/* A host for the models' own tests. */
#ifndef HOST_RIG_H
#define HOST_RIG_H

#include "pins.h"

extern struct model *chip;
extern s64 now;
/* 0 to stay at a limit, 1 to pass it by 1 ns or one dot. */
extern int beyond;

/* Replaces the chip with one that is powered up and, where it can be, reset. */
void start(const struct model_family *family, const struct model_config *config);
void start_chars(const struct model_family *family, unsigned int chars);

/*
 * A script is a list of words:
 *
 *	PIN=0 PIN=1 PIN=z PIN?	drive, release or read a pin
 *	100  100<  100>		wait that many ns; less, or more, by @beyond
 *	!WORD  .WORD		only beyond the limit; only at it
 *	A=HEX D=HEX		the address, with FL or CU as its top bit; the data
 *	write=AADD		a write cycle to the first package
 *	control=HEX		HCMS-29xx: a control frame
 *	air=MILLIDEGREES	the ambient temperature
 */
__printf(1, 2) void play(const char *format, ...);

/* Light the first @dots dots of the display, a character at a time, by legal bus cycles. */
void serial_dots(unsigned int dots);
void parallel_dots(unsigned int dots, unsigned int chars);
/* One frame; columns outside the mask, or without dots, are not strobed. */
void strobed_frame(unsigned int dots_per_char, unsigned int extra, unsigned int mask, s64 on_ns,
		   s64 slot_ns);
u8 parallel_get(unsigned int address);

u64 all_violations(void);
__printf(2, 3) void report(bool ok, const char *format, ...);

/* Failed expectations add up until the next verdict. */
#define expect(value, wanted)	expect_equal(#value, value, wanted, __LINE__)
void expect_equal(const char *what, s64 value, s64 wanted, int line);
void verdict(const char *name);

void test_rules(void);
void test_behaviour(void);
void test_figures(void);
void test_quad(void);

#endif
