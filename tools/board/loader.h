/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HCMSCTL_LOADER_H
#define HCMSCTL_LOADER_H

/* Applies an overlay and its parameters as a Raspberry Pi's firmware does. */

#include <stdbool.h>
#include <stddef.h>

#define CELL	4

enum loader_error {
	LOADER_OK,
	LOADER_NO_PARAMETER,
	LOADER_NO_NUMBER,
	LOADER_NO_CHOICE,
	LOADER_BAD_ESCAPE,
	LOADER_DAMAGED,
};

/* What a parameter does with its value. Of several uses, the last in this list counts. */
enum loader_use {
	LOADER_IGNORES,
	LOADER_SWITCH,
	LOADER_NUMBER,
	LOADER_TEXT,
	LOADER_CHOICE,
};

/* A copy to work on, for the caller to free; or NULL if @dtbo is damaged. */
void *loader_open(const void *dtbo, size_t size);

/* Points the overlay's references into @tree. Returns NULL, or the label that @tree lacks. */
const char *loader_link(void *overlay, const void *tree);

/*
 * A NULL @value stands for a name alone. After an error, earlier targets stay set. A board's own
 * tree takes its parameters in the same way.
 */
enum loader_error loader_set(void *overlay, const char *name, const char *value,
			     enum loader_use *use);

/* Merges the fragments whose target is in the overlay itself, as loader_merge() first does. */
bool loader_fold(void *overlay);

/*
 * Returns a new tree, or NULL if the overlay is damaged. A fragment whose target is not in @tree
 * is left out, and named in @missing; the firmware would stop there.
 */
void *loader_merge(const void *tree, void *overlay, const char **missing);

/* The loader's one way to read a number or a switch */
bool loader_number(const char *value, unsigned long long *number);
/* Its one way to set a property */
int loader_put(void *fdt, int node, const char *name, const void *value, int len);

#endif
