// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finds displays, and reads and writes their device and attributes.
 */

#include <errno.h>
#include <fcntl.h>
#include <grp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "lib/display.h"
#include "lib/options.h"

/* With its newline, it must be less than a page. */
#define MAX_MESSAGE	4094

char *permission_cure(const char *path)
{
	struct group *group;
	struct stat st;

	if (stat(path, &st) || !st.st_gid || !(st.st_mode & 0020))
		return "use sudo, or install the udev rule with 'sudo make install'";

	group = getgrgid(st.st_gid);

	return xasprintf("run 'sudo usermod -aG %s $USER' and log in again",
			 group ? group->gr_name : xasprintf("%u", st.st_gid));
}

/* @what is an attribute, or NULL for the device. */
void display_fail(const struct display *display, const char *what, int error)
{
	const char *path = what ? xasprintf("%s/%s", display->dir, what) : display->device;

	if (error == ENODEV || display_is_gone(display))
		die("%s is gone: its driver was unbound; run 'hcmsctl doctor'", display->name);
	if (error == EACCES || error == EPERM)
		die("no permission for %s; %s", path, permission_cure(path));
	if (what && error == EOPNOTSUPP)
		die("%s cannot set %s so: its wiring lacks a line for that", display->name, what);
	if (what && error == ENOENT && (starts_with(what, "udc/") || !strcmp(what, "font")))
		die("%s has no %s: its wiring lets it show only its ROM", display->name, what);
	if (error == EMSGSIZE)
		die("the text is too long: a row holds 4096 characters; %s is unchanged",
		    display->name);

	die("%s: %s; run 'hcmsctl doctor', and see dmesg", path, strerror(error));
}

char *display_get(const struct display *display, const char *attribute)
{
	size_t len;
	char *value = read_file(display->dir, attribute, &len);

	if (!value)
		display_fail(display, attribute, errno);
	if (len && value[len - 1] == '\n')
		value[len - 1] = '\0';

	return value;
}

unsigned int display_number(const struct display *display, const char *attribute)
{
	char *value = display_get(display, attribute);
	unsigned int number = strtoul(value, NULL, 10);

	free(value);

	return number;
}

/* Returns 0 or an errno. */
int display_try_set(const struct display *display, const char *attribute, const char *value)
{
	char *path = xasprintf("%s/%s", display->dir, attribute);
	char *line = xasprintf("%s\n", value);
	int fd = open(path, O_WRONLY);
	int error = fd < 0 ? errno : 0;
	ssize_t done;

	if (display_is_gone(display))
		error = ENODEV;

	/* sysfs takes a page at a time, and a font may be longer. */
	for (const char *rest = line; !error && *rest; rest += done) {
		done = write(fd, rest, strlen(rest));
		if (done <= 0) {
			error = done ? errno : EIO;
			break;
		}
	}

	if (fd >= 0)
		close(fd);
	free(line);
	free(path);

	return error;
}

bool is_bus_error(int error)
{
	return error == EIO || error == EREMOTEIO || error == ENXIO || error == ETIMEDOUT;
}

void display_set(const struct display *display, const char *attribute, const char *value)
{
	int error = display_try_set(display, attribute, value);

	if (error)
		display_fail(display, attribute, error);
}

struct display *display_at(const char *dir)
{
	struct display *display = xcalloc(1, sizeof(*display));

	display->dir = dir;
	display->handle = -1;
	display->name = basename(dir);
	display->device = xasprintf("/dev/%s", display->name);
	display->part = display_get(display, "part");
	display->label = display_get(display, "label");
	display->columns = display_number(display, "columns");
	display->rows = display_number(display, "rows");
	display->cells = display->columns * display->rows;
	if (!display->cells || display->cells > MAX_CELLS)
		die("%s has %u characters, and this hcmsctl knows 1 to %d; update it",
		    display->name, display->cells, MAX_CELLS);

	return display;
}

/* The list ends with NULL. */
struct display **display_all(void)
{
	struct display **all;
	glob_t found;

	find_paths(&found, CLASS_DIR "/hcms*");
	all = xcalloc(found.gl_pathc + 1, sizeof(*all));
	/* A display that is being added has its folder before its attributes, and "dev" after. */
	for (size_t i = 0, count = 0; i < found.gl_pathc; i++)
		if (exists(found.gl_pathv[i], "dev"))
			all[count++] = display_at(found.gl_pathv[i]);

	return all;
}

bool display_is_gone(const struct display *display)
{
	if (display->handle < 0)
		return !exists(display->dir, "part");

	return faccessat(display->handle, "part", F_OK, 0);
}

int display_lock(const struct display *display)
{
	int fd = lock_folder(display->dir);

	if (fd < 0)
		display_fail(display, ".", errno);

	return fd;
}

static struct display *by_name(struct display **all, const char *name)
{
	const char *device = *name == '/' ? resolve("", name) : NULL;

	for (; *all; all++)
		if (!strcmp(name, (*all)->name) || !strcmp(name, (*all)->name + strlen("hcms")) ||
		    (device && !strcmp(device, (*all)->device)))
			return *all;

	return NULL;
}

static struct display *by_label(struct display **all, const char *label)
{
	struct display *found = NULL;

	for (; *all; all++) {
		if (strcmp(label, (*all)->label))
			continue;
		if (found)
			die("both %s and %s have the label '%s'; choose one by its number",
			    found->name, (*all)->name, label);
		found = *all;
	}

	return found;
}

const struct display *display_chosen(void)
{
	const char *name = option("display") ?: getenv("HCMS_DISPLAY");
	struct display **all = display_all();
	struct display *found;

	if (!*all)
		die("there is no display; run 'hcmsctl doctor' to learn why");

	found = name && *name ? by_name(all, name) ?: by_label(all, name) : *all;
	if (!found)
		die("there is no display '%s'; 'hcmsctl list' names them all", name);

	found->handle = open(found->dir, O_PATH | O_CLOEXEC);
	if (found->handle < 0)
		display_fail(found, ".", errno);

	return found;
}

bool display_has(const struct display *display, const char *attribute, const char *value)
{
	char *text = read_file(display->dir, attribute, NULL);
	bool same = text && !strcmp(trim(text), value);

	free(text);

	return same;
}

bool display_can_scroll(const struct display *display)
{
	return !display_has(display, "overflow", "wrap") &&
	       !display_has(display, "stream_mode", "lcd") &&
	       !display_has(display, "scroll_step_ms", "0") && !display_has(display, "sleep", "1");
}

void display_rearm(const struct display *display, const char *attribute, struct pollfd *fd)
{
	char byte;

	if (!fd->events) {
		fd->fd = open(xasprintf("%s/%s", display->dir, attribute), O_RDONLY);
		fd->events = POLLPRI;
	}
	if (fd->fd < 0 || pread(fd->fd, &byte, 1, 0) < 0)
		display_fail(display, attribute, errno);
}

int display_open(const struct display *display)
{
	int fd = open(display->device, O_WRONLY);

	if (fd < 0 || display_is_gone(display))
		display_fail(display, NULL, errno);

	return fd;
}

void display_write(const struct display *display, int fd, const char *text, size_t len)
{
	/* The mode can change while the device is open. */
	if (len && display_has(display, "stream_mode", "lcd"))
		die("%s takes the codes of an LCD; first run 'hcmsctl set stream_mode text'",
		    display->name);

	while (len) {
		ssize_t done = write(fd, text, len);

		if (done < 0)
			display_fail(display, NULL, errno);
		text += done;
		len -= done;
	}
}

/* Replaces the page in one update. */
void display_show(const struct display *display, const char *text)
{
	char *page;
	int fd;

	/* The device then takes no UTF-8, but this attribute does. */
	if (display_has(display, "stream_mode", "lcd")) {
		if (strlen(text) > MAX_MESSAGE)
			die("the text is too long: in lcd mode a page holds 4 KiB; %s is unchanged",
			    display->name);
		display_set(display, "message", text);
		return;
	}

	page = xasprintf("\f%s", text);
	fd = display_open(display);
	display_write(display, fd, page, strlen(page));
	close(fd);
	free(page);
}

/* One line a row. The message attribute would cut it at a page. */
char *display_text(const struct display *display)
{
	char *text = read_file("/dev", display->name, NULL);

	if (!text)
		display_fail(display, NULL, errno);

	return text;
}

void display_get_glyphs(const struct display *display, const char *attribute,
			struct glyph *glyphs, unsigned int count)
{
	char *text = display_get(display, attribute);
	const char *next = text;
	int used;

	for (unsigned int i = 0; i < count; i++)
		for (unsigned int y = 0; y < GLYPH_ROWS; y++, next += used)
			if (sscanf(next, "%2hhx%n", &glyphs[i].row[y], &used) != 1)
				display_fail(display, attribute, EPROTO);
	free(text);
}

void display_set_glyphs(const struct display *display, const char *attribute,
			const struct glyph *glyphs, unsigned int count)
{
	char text[MAX_CELLS * (GLYPH_HEX + 1) + 1], *end = text;

	for (unsigned int i = 0; i < count; i++)
		end = stpcpy(glyph_to_hex(end, &glyphs[i]), " ");
	display_set(display, attribute, text);
}

void display_look(const struct display *display, struct picture *picture)
{
	memset(picture, 0, sizeof(*picture));
	picture->max_level = display_number(display, "max_brightness");
	if (!display_number(display, "blank") && !display_number(display, "sleep"))
		picture->level = display_number(display, "actual_brightness");
	if (picture->level)
		display_get_glyphs(display, "dots", picture->cell, display->cells);
}
