/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HCMSCTL_CONFIG_TXT_H
#define HCMSCTL_CONFIG_TXT_H

#include <stdbool.h>
#include <stddef.h>

#define CONFIG_MAX_LINE	98

enum config_key {
	CONFIG_OVERLAY,
	CONFIG_PARAMETERS,
	CONFIG_OS_PREFIX,
	CONFIG_OVERLAY_PREFIX,
	CONFIG_TREE,
	CONFIG_GPIO,
	CONFIG_UART,
	CONFIG_GARBLED,		/* nearly dtoverlay= or dtparam=; the value is the whole line */
	CONFIG_UNREAD,		/* a file; the value says why */
};

/* Whether the filters above a line let this Pi read it. Some depend on more than is known. */
enum config_applies {
	APPLIES_NO,
	APPLIES_MAYBE,
	APPLIES_YES,
};

struct config_line {
	const char *where;
	enum config_key key;
	const char *value;	/* as far as the firmware reads it */
	size_t len;		/* of the whole line */
	enum config_applies applies;
	const char *filter;	/* the one to blame, unless it applies */
};

/* The lines that bear on overlays and pins, with those of included files in their place */
struct config {
	const char *folder;
	struct config_line *line;
	unsigned int lines;
	const char *user_file;	/* the included file that is meant for the user's lines, or NULL */
};

/* What the gpio= lines make of a pin, until the kernel takes it */
struct gpio_setting {
	const struct config_line *line;		/* the last that names it, or NULL */
	enum { GPIO_SET_INPUT, GPIO_SET_OUTPUT, GPIO_SET_ALTERNATE } function;
	bool high;
	char pull;				/* 'u', 'd' or anything else */
};

/* /boot/firmware or /boot if @folder is NULL. Returns NULL if neither has a config.txt. */
const struct config *config_read(const char *folder);
const struct config *config_parse(const char *folder, char *text, size_t size);

/* The file that the firmware would load for dtoverlay=@name */
const char *config_overlay_path(const struct config *config, const char *name);
const char *config_overlays_file(const struct config *config, const char *file);
/* A pattern for the files among which the firmware finds the Pi's tree */
const char *config_tree_pattern(const struct config *config);

/* The last line of its kind that may apply, or NULL */
const struct config_line *config_last(const struct config *config, enum config_key key);
struct gpio_setting config_gpio(const struct config *config, unsigned int pin);

/* The line as one would type it; and with its place, to name it in a message */
const char *config_text(const struct config_line *line);
const char *config_quote(const struct config_line *line);

#endif
