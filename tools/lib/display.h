/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HCMSCTL_DISPLAY_H
#define HCMSCTL_DISPLAY_H

#include <poll.h>
#include <stdbool.h>
#include <stddef.h>

#include "lib/glyph.h"
#include "lib/util.h"

#define CLASS_DIR	"/sys/class/hcms"

#define MAX_CELLS	256

/* What a viewer sees, flashing aside. */
struct picture {
	struct glyph cell[MAX_CELLS];
	unsigned int level;
	unsigned int max_level;
};

struct display {
	const char *name;
	const char *dir;
	const char *device;
	const char *part;
	const char *label;
	unsigned int columns;
	unsigned int rows;
	unsigned int cells;
	int handle;	/* its folder, if it is the chosen one; otherwise -1 */
};

struct display *display_at(const char *dir);
struct display **display_all(void);
const struct display *display_chosen(void);

/* The chosen display stays gone even if another takes its name, and is then never written to. */
bool display_is_gone(const struct display *display);

/* Keeps other saves and restores away from the display until the result is closed. */
int display_lock(const struct display *display);

/* After such an error of display_try_set(), the driver has the value but the part does not. */
bool is_bus_error(int error);

/* All of these but display_try_set() end the program on an error, with its cause and cure. */
__noreturn void display_fail(const struct display *display, const char *what, int error);
char *display_get(const struct display *display, const char *attribute);
unsigned int display_number(const struct display *display, const char *attribute);
int display_try_set(const struct display *display, const char *attribute, const char *value);
void display_set(const struct display *display, const char *attribute, const char *value);

/* False also if the driver has no such attribute. */
bool display_has(const struct display *display, const char *attribute, const char *value);

/* Whether its settings let a long row scroll */
bool display_can_scroll(const struct display *display);

/* Readies @fd, which starts zeroed, for poll() to report the next change of the attribute. */
void display_rearm(const struct display *display, const char *attribute, struct pollfd *fd);

int display_open(const struct display *display);
void display_write(const struct display *display, int fd, const char *text, size_t len);
void display_show(const struct display *display, const char *text);
char *display_text(const struct display *display);

void display_get_glyphs(const struct display *display, const char *attribute,
			struct glyph *glyphs, unsigned int count);
void display_set_glyphs(const struct display *display, const char *attribute,
			const struct glyph *glyphs, unsigned int count);
void display_look(const struct display *display, struct picture *picture);
char *permission_cure(const char *path);

#endif
