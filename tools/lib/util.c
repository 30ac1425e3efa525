// SPDX-License-Identifier: GPL-2.0-only
/*
 * Errors, memory, files and strings.
 */

#include <ctype.h>
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/param.h>
#include <unistd.h>

#include "lib/util.h"

#define MAX_FILE_MIB	64
#define READ_SIZE	8192
#define LOCK_WAIT_S	30
#define LOCK_TRIES_A_S	10

void die(const char *format, ...)
{
	va_list args;

	fflush(stdout);
	va_start(args, format);
	verrx(EXIT_FAILURE, format, args);
}

void *xrealloc(void *old, size_t size)
{
	void *new = realloc(old, size ?: 1);

	if (!new)
		die("out of memory");

	return new;
}

void *xcalloc(size_t count, size_t size)
{
	void *new = calloc(count ?: 1, size);

	if (!new)
		die("out of memory");

	return new;
}

void *xgrow(void *array, size_t count, size_t size)
{
	return powerof2(count) ? xrealloc(array, (2 * count ?: 1) * size) : array;
}

char *xasprintf(const char *format, ...)
{
	va_list args;
	char *text;

	va_start(args, format);
	if (vasprintf(&text, format, args) < 0)
		die("out of memory");
	va_end(args);

	return text;
}

char *read_all(int fd, size_t *size)
{
	size_t len = 0, room = 0;
	char *data = NULL;
	ssize_t got;

	do {
		if (len == room) {
			room = 2 * room ?: READ_SIZE;
			data = xrealloc(data, room + 1);
		}

		got = read(fd, data + len, room - len);
		if (got > 0 && len + got > MAX_FILE_MIB << 20) {
			errno = EFBIG;
			got = -1;
		}
		if (got < 0) {
			free(data);
			return NULL;
		}
		len += got;
	} while (got);

	data[len] = '\0';
	if (size)
		*size = len;

	return xrealloc(data, len + 1);
}

char *read_file(const char *folder, const char *name, size_t *size)
{
	char *path = xasprintf("%s/%s", folder, name);
	int fd = open(path, O_RDONLY);
	char *data;

	free(path);
	if (fd < 0)
		return NULL;

	data = read_all(fd, size);
	close(fd);

	return data;
}

const char *input_name(const char *path)
{
	return strcmp(path, "-") ? path : "standard input";
}

int open_input(const char *path)
{
	int fd = strcmp(path, "-") ? open(path, O_RDONLY) : STDIN_FILENO;

	if (fd < 0)
		die("cannot open %s: %m", path);

	return fd;
}

char *read_input(const char *path, size_t *size)
{
	char *data = read_all(open_input(path), size);

	if (!data && errno == EFBIG)
		die("%s is over %d MiB; is it the right file?", input_name(path), MAX_FILE_MIB);
	if (!data)
		die("cannot read %s: %m", input_name(path));

	return data;
}

int lock_folder(const char *path)
{
	int fd = open(path, O_RDONLY | O_DIRECTORY);

	for (unsigned int tries = 0; fd >= 0 && flock(fd, LOCK_EX | LOCK_NB); tries++) {
		if (errno != EWOULDBLOCK)
			die("cannot lock %s: %m", path);
		if (tries == LOCK_WAIT_S * LOCK_TRIES_A_S)
			die("another program has kept %s locked for %d s; 'lslocks' names it", path,
			    LOCK_WAIT_S);
		usleep(1000000 / LOCK_TRIES_A_S);
	}

	return fd;
}

/* The path without links, or NULL if there is no such file. */
char *resolve(const char *folder, const char *name)
{
	char *path = xasprintf("%s/%s", folder, name);
	char *real = realpath(path, NULL);

	free(path);

	return real;
}

bool exists(const char *folder, const char *name)
{
	char *path = xasprintf("%s/%s", folder, name);
	bool found = !access(path, F_OK);

	free(path);

	return found;
}

static int by_version(const void *a, const void *b)
{
	return strverscmp(*(char * const *)a, *(char * const *)b);
}

/* In natural order: hcms2 comes before hcms10. */
void find_paths(glob_t *found, const char *pattern)
{
	if (glob(pattern, GLOB_BRACE | GLOB_NOSORT, NULL, found))
		*found = (glob_t){ };
	else
		qsort(found->gl_pathv, found->gl_pathc, sizeof(char *), by_version);
}

bool starts_with(const char *text, const char *prefix)
{
	return !strncmp(text, prefix, strlen(prefix));
}

bool is_number(const char *text)
{
	return *text && !text[strspn(text, "0123456789")];
}

/* Unlike strtod(), this takes no hex, exponent or infinity. @unit is what follows the number. */
bool parse_decimal(const char *text, double *value, const char **unit)
{
	size_t len = *text == '-' || *text == '+';
	char *end;

	len += strspn(text + len, "0123456789.");
	*value = strtod(text, &end);
	*unit = end + strspn(end, " ");

	return len && end == text + len;
}

char *join_words(char **words, const char *separator)
{
	char *text = NULL;
	size_t size;
	FILE *out;

	out = open_memstream(&text, &size);
	if (!out)
		die("out of memory");
	for (; *words; words++)
		fprintf(out, "%s%s", *words, words[1] ? separator : "");
	fclose(out);

	return text;
}

char *trim(char *text)
{
	size_t len = strlen(text);

	while (len && isspace((unsigned char)text[len - 1]))
		text[--len] = '\0';
	while (isspace((unsigned char)*text))
		text++;

	return text;
}
