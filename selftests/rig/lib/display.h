/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A display under test: the driver's side of it, and the chip model's.
 */
#ifndef TEST_DISPLAY_H
#define TEST_DISPLAY_H

#include <stdbool.h>

#include "board.h"
#include "sys.h"

#define SIM		"/sys/kernel/debug/hcms-sim"

#define MAX_CELLS	256
#define CELL_TEXT	15	/* fourteen hex digits and a space */

struct display {
	int index;		/* of its board */
	struct board board;
	int cells;
	int max_level;
	char device[64];	/* under /sys/bus */
	char name[16];		/* hcmsN, while it is bound */
	char glyph[16][CELL_TEXT];
};

/* plug-bench.c or plug-pi.c. The driver has had one try at the board when add_board() returns. */
void add_board(struct display *d, const struct board *board);
void remove_boards(void);

/* For those two */
void adopt_board(struct display *d, const struct board *board);

/* Makes @board the only one. */
void plug(struct display *d, const struct board *board);
/* The same, but leaves the driver unbound. */
void plug_unbound(struct display *d, const struct board *board);

const char *driver_name(const struct display *d);
char *driver_path(const struct display *d, const char *file);
bool is_bound(struct display *d);
int bind_driver(struct display *d);
int unbind_driver(struct display *d);
void suspend_system(void);

/* These return 0 or the errno. */
int put(struct display *d, const char *text);
int append(struct display *d, const char *text);
int set(struct display *d, const char *attribute, const char *value);
int set_number(struct display *d, const char *attribute, long long value);
int set_glyph(struct display *d, int n, const char *hex);

char *device_path(const struct display *d);
char *attribute_path(const struct display *d, const char *attribute);
char *led_path(const struct display *d, const char *attribute);
int open_display(struct display *d, int flags);
char *text_of(struct display *d);
/* Without the last newline */
char *get(struct display *d, const char *attribute);
long long get_number(struct display *d, const char *attribute);

/* See Documentation/development/models.md. */
__printf(2, 3) void command(struct display *d, const char *format, ...);
char *chip_state(struct display *d);
char *chip(struct display *d, const char *key);
long long chip_number(struct display *d, const char *key);
/* A key with a value for each column or chain. Returns how many there are. */
int chip_values(struct display *d, const char *key, long long *values);
char *board_field(struct display *d, const char *key);
/* Of the board's SPI controller and of its expander, since zero() */
long long spi_count(struct display *d, const char *key);
long long expander_count(struct display *d, const char *key);
__printf(1, 2) void host_command(const char *format, ...);
/* Back to the profile and the counter that the run was given */
void reset_host(void);
long long counter(const char *key);
/* Zeroes the chip's counts and log, and the module's counters. */
void zero(struct display *d);
/* Timers, work items and thread wake-ups of the drivers since zero() */
long long activity(void);
/* The clocks or write cycles of one write: to an attribute, or to the device if that is NULL */
long long cost(struct display *d, const char *attribute, const char *value);
/* Forgets the violations of the rules named, with spaces between them. */
void pardon(struct display *d, const char *rules);
/* Prints them, if there are any. */
long long violations(struct display *d);

#endif
