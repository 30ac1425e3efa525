/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HCMS_CONTROLLER_H
#define HCMS_CONTROLLER_H

#include <linux/property.h>
#include <linux/types.h>

enum hcms_controller_kind {
	HCMS_HOST,		/* a write cannot get lost */
	HCMS_HOST_POSTED,	/* nor here, but only a read makes sure that it has arrived */
	HCMS_MCP_I2C,
	HCMS_MCP_SPI,
	HCMS_SHIFT_REGISTER,
	HCMS_OTHER_I2C,		/* or on any other bus that acknowledges */
	HCMS_OTHER_SPI,
};

/* What the firmware says of one GPIO. The node is NULL if it names none. */
struct hcms_line {
	struct fwnode_handle *node;
	enum hcms_controller_kind kind;
	unsigned int offset;
};

struct hcms_line hcms_line_get(const struct fwnode_handle *user, const char *property,
			       unsigned int index);

static inline void hcms_line_put(struct hcms_line *line)
{
	fwnode_handle_put(line->node);
}

static inline bool hcms_is_expander(enum hcms_controller_kind kind)
{
	return kind > HCMS_HOST_POSTED;
}

static inline bool hcms_is_mcp(enum hcms_controller_kind kind)
{
	return kind == HCMS_MCP_I2C || kind == HCMS_MCP_SPI;
}

/* Is it known that one call of gpiolib is one transfer? */
static inline bool hcms_sets_at_once(enum hcms_controller_kind kind)
{
	return hcms_is_mcp(kind) || kind == HCMS_SHIFT_REGISTER;
}

/* As inputs, GPA7 and GPB7 of an MCP23017 can corrupt SDA. */
static inline bool hcms_is_output_only(enum hcms_controller_kind kind, unsigned int offset)
{
	return kind == HCMS_SHIFT_REGISTER || (kind == HCMS_MCP_I2C && offset % 8 == 7);
}

#endif
