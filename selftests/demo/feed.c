// SPDX-License-Identifier: GPL-2.0-only
/*
 * Runs in the guest and prints what chip models show, for view.c:
 *
 *   frame CHIP FAMILY COLOUR BRIGHTNESS BLINK FLASH CELL...
 *
 * usage: feed [-f] CHIP...
 * With -f it goes on, and prints each change.
 */

#include <err.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#define MAX_CHIPS	3
#define LINE_SIZE	256
#define POLL_US		40000
/* The kernel shares our UART and can spoil a line, so each is repeated now and then. */
#define REPEAT_POLLS	25

static void read_frame(const char *chip, char *frame)
{
	static const char *const keys[] = {
		"\nfamily ", "\ncolour ", "\nbrightness ", "\nblink ", "\nflash ", "\npicture ",
	};
	char path[LINE_SIZE], state[8192] = "\n";
	FILE *file;

	snprintf(path, sizeof(path), "/sys/kernel/debug/hcms-sim/%s/state", chip);
	file = fopen(path, "r");
	if (!file || !fread(state + 1, 1, sizeof(state) - 2, file))
		err(1, "%s", path);
	fclose(file);

	snprintf(frame, LINE_SIZE, "frame %s", chip);
	for (size_t i = 0; i < sizeof(keys) / sizeof(*keys); i++) {
		const char *value = strstr(state, keys[i]);
		size_t used = strlen(frame);

		if (!value)
			errx(1, "%s has no %s", path, keys[i] + 1);
		value += strlen(keys[i]);
		snprintf(frame + used, LINE_SIZE - used, " %.*s", (int)strcspn(value, "\n"), value);
	}
}

int main(int argc, char **argv)
{
	bool follow = argc > 1 && !strcmp(argv[1], "-f");
	char last[MAX_CHIPS][LINE_SIZE], frame[LINE_SIZE];
	char **chips = argv + 1 + follow;
	int count = argc - 1 - follow;

	if (count < 1 || count > MAX_CHIPS)
		errx(2, "usage: feed [-f] CHIP... (at most %d)", MAX_CHIPS);

	setlinebuf(stdout);
	for (unsigned int poll = 0; follow || !poll; poll++) {
		for (int i = 0; i < count; i++) {
			read_frame(chips[i], frame);
			if (poll % REPEAT_POLLS == 0 || strcmp(frame, last[i]))
				puts(frame);
			memcpy(last[i], frame, sizeof(frame));
		}
		if (follow)
			usleep(POLL_US);
	}
	return 0;
}
