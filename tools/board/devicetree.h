/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HCMSCTL_DEVICETREE_H
#define HCMSCTL_DEVICETREE_H

/*
 * The board's device tree. A node is an offset, as in libfdt: 0 is the root, and a negative one
 * is no node. What is missing gives that, NULL or false.
 */

#include <libfdt.h>
#include <stdbool.h>

/* The running system's, unless tree_replace() has given another. That ends all offsets. */
const void *tree(void);
void tree_replace(const void *fdt);

int tree_by_path(const char *path);
int tree_by_symbol(const char *symbol);
int tree_parent(int node);
const char *tree_name(int node);
const char *tree_path(int node);
/* The number in the node's alias @stem<n>, or -1 */
int tree_alias(int node, const char *stem);

bool tree_cell(int node, const char *property, unsigned int index, unsigned int *value);
const char *tree_string(int node, const char *property, unsigned int index);
/* Entry @index of a list of GPIOs. @bank is 0 for an empty entry. */
bool tree_gpio(int node, const char *property, unsigned int index, int *bank, unsigned int *line,
	       unsigned int *flags);
bool tree_enabled(int node);

/* The GPIOs of the pin group at @index in a device's default state. Returns how many. */
unsigned int tree_pins(int node, unsigned int index, unsigned int *pins, unsigned int room);
/* Those of all its groups that belong to the controller @bank */
unsigned int tree_bank_pins(int node, int bank, unsigned int *pins, unsigned int room);

/* The sysfs folder of the device that was made from @node; @buses is a glob pattern. */
const char *tree_device(int node, const char *buses);

/* The bound device's node to which pin control has given a line of the controller @bank. */
int tree_pin_owner(int bank, unsigned int offset);

#endif
