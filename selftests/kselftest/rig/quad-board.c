// SPDX-License-Identifier: GPL-2.0-only
/*
 * Writes the overlay of an HDLx-2416, which the Pi rig's fixed boards lack, as board 6.
 */

#include <stdio.h>

#include "board.h"

int main(void)
{
	const void *blob;
	size_t len = board_overlay(&(struct board){ .family = QUAD }, 6, &blob);

	return fwrite(blob, len, 1, stdout) != 1 || fflush(stdout);
}
