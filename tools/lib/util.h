/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HCMSCTL_UTIL_H
#define HCMSCTL_UTIL_H

#include <glob.h>
#include <stdbool.h>
#include <stddef.h>

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof((array)[0]))
#define BIT(n)			(1U << (n))
#define ATTRIBUTE(list)		__attribute__(list)
#define __printf(a, b)		ATTRIBUTE((__format__(__printf__, a, b)))
#define __noreturn		ATTRIBUTE((__noreturn__))

#define EXIT_USAGE	2
#define HEX_DIGITS	"0123456789abcdefABCDEF"

__noreturn void die(const char *format, ...) __printf(1, 2);

void *xrealloc(void *old, size_t size);
void *xcalloc(size_t count, size_t size);
char *xasprintf(const char *format, ...) __printf(1, 2);

/* Makes room for one more in an array of @count, which only this has ever allocated. */
void *xgrow(void *array, size_t count, size_t size);

/* These two add a NUL, and return NULL with errno set on failure. */
char *read_all(int fd, size_t *size);
char *read_file(const char *folder, const char *name, size_t *size);

/* A whole input file; "-" is standard input. */
int open_input(const char *path);
const char *input_name(const char *path);
char *read_input(const char *path, size_t *size);

/* Returns a descriptor that holds the lock, or -1. Ends the program if the wait is too long. */
int lock_folder(const char *path);

bool exists(const char *folder, const char *name);
char *resolve(const char *folder, const char *name);
void find_paths(glob_t *found, const char *pattern);

bool starts_with(const char *text, const char *prefix);
bool is_number(const char *text);
bool parse_decimal(const char *text, double *value, const char **unit);
char *join_words(char **words, const char *separator);
char *trim(char *text);

#endif
