// SPDX-License-Identifier: GPL-2.0-only
/*
 * Fuzzes what hcmsctl doctor reads from a boot partition. An input that starts with "dtbo" damages
 * an overlay with its further bytes; any other is a config.txt. $BOOT has board.dtb and overlays/.
 */

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "board/devicetree.h"
#include "board/loader.h"
#include "board/overlay.h"

#define MARK	"dtbo"

static void read_config(const unsigned char *data, size_t size)
{
	char *text = memcpy(xcalloc(size + 1, 1), data, size);
	const struct config *config = config_parse(getenv("BOOT"), text, size);

	for (unsigned int i = 0; i < config->lines; i++) {
		assert(strlen(config->line[i].value) <= CONFIG_MAX_LINE);
		assert(!config->line[i].filter == (config->line[i].applies == APPLIES_YES));
	}
	assert(check_config(config, tree()).displays <= config->lines);
	free(text);
}

/* Each three bytes are a place and its new value. */
static void load_damaged(const unsigned char *data, size_t size)
{
	static const char * const words[] = { "part", "vled", "spi0-1", "ce2_pin", "lcd", "label" };
	const char *missing;
	enum loader_use use;
	void *overlay, *merged;
	size_t len;
	char *dtbo = read_file(getenv("BOOT"), "overlays/hcms29xx.dtbo", &len);

	for (size_t i = 0; i + 3 <= size; i += 3)
		dtbo[(data[i] << 8 | data[i + 1]) % len] = data[i + 2];
	overlay = loader_open(dtbo, len);
	free(dtbo);
	assert(overlay || size);
	if (!overlay)
		return;

	loader_link(overlay, tree());
	for (unsigned int i = 0; i < ARRAY_SIZE(words); i++)
		loader_set(overlay, words[i], "3300", &use);
	merged = loader_merge(tree(), overlay, &missing);
	assert(!merged || !fdt_check_full(merged, fdt_totalsize(merged)));
	free(merged);
	free(overlay);
}

int play_input(const unsigned char *data, size_t size) asm("LLVMFuzzerTestOneInput");

int play_input(const unsigned char *data, size_t size)
{
	static const char *board;

	if (!board) {
		board = read_file(getenv("BOOT"), "board.dtb", NULL);
		tree_replace(board);
	}

	if (size >= strlen(MARK) && !memcmp(data, MARK, strlen(MARK)))
		load_damaged(data + strlen(MARK), size - strlen(MARK));
	else if (!memmem(data, size, "..", 2))	/* Includes must stay within $BOOT. */
		read_config(data, size);

	return 0;
}
