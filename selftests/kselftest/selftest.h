/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The test of a display on the running system. It needs only the C library, and is too
 * short-lived to free its strings.
 */
#ifndef SELFTEST_H
#define SELFTEST_H

#include <stdbool.h>

#define COUNT(array)	(sizeof(array) / sizeof(*(array)))

/* In place of an attribute's name, this means /dev/hcmsN. */
#define STREAM		""

/* files.c */
extern const char *display;	/* hcmsN */

char *format(const char *pattern, ...);
char *repeat(const char *text, int times);
char *path_of(const char *attribute);
bool has(const char *attribute);
/* Without the last newline; NULL after an error */
char *read_path(const char *path);
/* The same, but an error gives its description in brackets, which equals no value. */
char *get(const char *attribute);
long get_number(const char *attribute);
/* These return 0 or the errno. */
int send_text(int fd, const char *text);
int set(const char *attribute, const char *value);

/* state.c */
bool has_led_trigger(void);
/* Returns false if something could not be read. */
bool save_state(void);
long saved_number(const char *attribute);
void make_plain(void);
void restore_state(void);

/* checks.c */
struct check {
	const char *name;
	void (*run)(void);
	const char *needs;	/* an attribute that some displays lack */
};

/* The last has no name. */
extern const struct check checks[];

/* main.c: a check that calls neither of the first two has passed. */
void fail(const char *why);
void skip(const char *why);
bool interrupted(void);
void expect_text(const char *what, const char *expected, const char *found);
/* Writing @value must give @error, which may be 0. */
void expect_write(const char *attribute, const char *value, int error);

#endif
