// SPDX-License-Identifier: GPL-2.0-only

#include <ctype.h>
#include <err.h>

#include "pins.h"

/* A name followed by a number from @first on, if it stands for several pins. */
static const struct {
	const struct model_family *family;
	const char *name;
	int pin, first, count;
} names[] = {
	{ &serial_family, "CLK", SERIAL_CLK, 0, 0 },
	{ &serial_family, "DIN", SERIAL_DIN, 0, 0 },
	{ &serial_family, "CE", SERIAL_CE, 0, 0 },
	{ &serial_family, "CE", SERIAL_CE, 0, SERIAL_CHAINS },
	{ &serial_family, "RS", SERIAL_RS, 0, 0 },
	{ &serial_family, "RST", SERIAL_RST, 0, 0 },
	{ &serial_family, "BL", SERIAL_BL, 0, 0 },
	{ &serial_family, "DOUT", SERIAL_DOUT, 0, 0 },
	{ &strobed_family, "CLK", STROBED_CLK, 0, 0 },
	{ &strobed_family, "DIN", STROBED_DIN, 0, 0 },
	{ &strobed_family, "VB", STROBED_VB, 0, 0 },
	{ &strobed_family, "DOUT", STROBED_DOUT, 0, 0 },
	{ &strobed_family, "COL", STROBED_COL1, 1, MODEL_COLUMNS },
	{ &parallel_family, "D", PARALLEL_D0, 0, 8 },
	{ &parallel_family, "A", PARALLEL_A0, 0, 5 },
	{ &parallel_family, "FL", PARALLEL_FL, 0, 0 },
	{ &parallel_family, "WR", PARALLEL_WR, 0, 0 },
	{ &parallel_family, "RD", PARALLEL_RD, 0, 0 },
	{ &parallel_family, "RST", PARALLEL_RST, 0, 0 },
	{ &parallel_family, "CE", PARALLEL_CE0, 0, 0 },
	{ &parallel_family, "CE", PARALLEL_CE0, 0, 10 },
	{ &quad_family, "D", QUAD_D0, 0, 7 },
	{ &quad_family, "A", QUAD_A0, 0, 2 },
	{ &quad_family, "CU", QUAD_CU, 0, 0 },
	{ &quad_family, "CUE", QUAD_CUE, 0, 0 },
	{ &quad_family, "RST", QUAD_CLR, 0, 0 },
	{ &quad_family, "BL", QUAD_BL, 0, 0 },
	{ &quad_family, "WR", QUAD_WR, 0, 0 },
	{ &quad_family, "WR", QUAD_SELECT0, 0, 10 },
	{ &quad_family, "CE", QUAD_SELECT0, 0, 0 },
	{ &quad_family, "CE", QUAD_SELECT0, 0, 10 },
};

struct model *new_model(const struct model_family *family, const struct model_config *config)
{
	struct model *m = calloc(1, family->size);

	if (!m || !model_init(m, family, config, 1))
		errx(2, "cannot build an %s of %u characters", family->name, config->chars);
	return m;
}

int find_pin(const struct model *m, const char *name)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(names); i++) {
		size_t length = strlen(names[i].name);
		int number;

		if (names[i].family != m->family || strncmp(name, names[i].name, length))
			continue;
		if (!name[length] && !names[i].count)
			return names[i].pin;

		number = name[length] - '0' - names[i].first;
		if (number >= 0 && number < names[i].count && !name[length + 1])
			return names[i].pin + number;
	}
	return -1;
}

int parse_hex(const char *text, u8 *bytes, size_t size)
{
	size_t count;

	for (count = 0; *text; count++, text += 2) {
		if (count == size || !isxdigit((u8)text[0]) || !isxdigit((u8)text[1]))
			return -1;
		bytes[count] = strtoul((char []){ text[0], text[1], 0 }, NULL, 16);
	}
	return count;
}
