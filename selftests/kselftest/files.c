// SPDX-License-Identifier: GPL-2.0-only
/*
 * The display's files.
 */

#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "selftest.h"

const char *display;

char *format(const char *pattern, ...)
{
	va_list args;
	char *text;

	va_start(args, pattern);
	if (vasprintf(&text, pattern, args) < 0)
		abort();
	va_end(args);

	return text;
}

char *repeat(const char *text, int times)
{
	char *all = format("%*s", (int)strlen(text) * times, ""), *end = all;

	while (times--)
		end = stpcpy(end, text);

	return all;
}

char *path_of(const char *attribute)
{
	if (!*attribute)
		return format("/dev/%s", display);

	return format("/sys/class/hcms/%s/%s", display, attribute);
}

bool has(const char *attribute)
{
	return !access(path_of(attribute), F_OK);
}

char *read_path(const char *path)
{
	FILE *file = fopen(path, "r");
	char *text = NULL;
	size_t size = 0;
	ssize_t len;
	bool failed;

	if (!file)
		return NULL;

	len = getdelim(&text, &size, '\0', file);
	failed = ferror(file);
	fclose(file);
	if (failed)
		return NULL;
	if (len < 1)
		return "";
	if (text[len - 1] == '\n')
		text[len - 1] = '\0';

	return text;
}

char *get(const char *attribute)
{
	return read_path(path_of(attribute)) ?: format("[%m]");
}

long get_number(const char *attribute)
{
	char *text = get(attribute), *end;
	long number = strtol(text, &end, 10);

	if (end == text || *end)
		fail(format("%s is %s, which is no number", attribute, text));

	return number;
}

int send_text(int fd, const char *text)
{
	ssize_t len;

	for (; *text; text += len) {
		len = write(fd, text, strlen(text));
		if (len < 1)
			return len ? errno : EIO;
	}

	return 0;
}

int set(const char *attribute, const char *value)
{
	int error, fd = open(path_of(attribute), O_WRONLY);

	if (fd < 0)
		return errno;

	error = send_text(fd, value);
	close(fd);

	return error;
}
