/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HCMSCTL_BOOT_H
#define HCMSCTL_BOOT_H

/* What the next boot will make of config.txt, and which line is behind each part of it */

#include "board/config-txt.h"

/* A GPIO of the header's controller, or a chip select or address on a bus */
struct claim {
	const char *node;			/* the path of the device that has it */
	bool is_pin;
	unsigned int number;
	const struct config_line *line;		/* NULL if the Pi's own tree makes it */
	const struct config_line *ended;	/* the line that took it back, or NULL */
	struct claim *next;
};

/* The fate of a dtoverlay or dtparam line */
struct step {
	const struct config_line *overlay;	/* the dtoverlay line whose overlay it serves */
	const char *unread;			/* why that was not applied, or NULL */
	const char *missing;			/* a target that this Pi lacks, or NULL */
	unsigned int display;			/* the phandle, if the overlay is one of ours */
};

struct boot {
	const struct config *config;
	void *tree;
	struct step *step;			/* one for each line */
	struct claim *claims;
};

/*
 * Applies to @base every line that may apply, but those that are set in @skip (NULL for none).
 * The result becomes tree(). Our nodes get the number of their line and a BOOT_MARK before their
 * names, so that two of them stay apart where the firmware would merge them.
 */
struct boot *boot_apply(const struct config *config, const void *base, const bool *skip);
void boot_free(struct boot *boot);

#define BOOT_MARK	"~"

/* The Pi's own tree in the boot partition, for the running model; or NULL */
const void *boot_tree(const struct config *config);
/* "name" or "name,parameters", as overlay_map has it; NULL if the overlay is not for this Pi */
const char *boot_map(const struct config *config, const char *name);
/* Whether dtoverlay=@name would find a file on this Pi */
bool boot_has(const struct config *config, const char *name);

/* claims.c: brings @claims up to date with tree(), and puts the changes down to @line. */
void claims_update(struct claim **claims, const struct config_line *line);
/* The same claim in another list, or NULL */
struct claim *claims_find(struct claim *claims, const struct claim *like);
void claims_free(struct claim *claims);

#endif
