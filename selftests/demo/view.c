// SPDX-License-Identifier: GPL-2.0-only
/*
 * Runs on the host and draws the lines of feed.c.
 *
 *   view		each frame below the last, with the other lines in between
 *   view --live	the displays in place and in colour, flashing as their chips would
 */

#include <math.h>
#include <poll.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#define DISPLAYS	3
#define CHARS		8
#define COLS		5
#define ROWS		7
#define FLASH_MS	250

struct frame {
	unsigned int index, brightness, blink;
	char family[16], colour[16], flash[CHARS + 1];
	unsigned char rows[CHARS][ROWS];
};

struct rgb {
	int r, g, b;
};

static const struct rgb face = { 12, 12, 12 };
static const struct rgb unlit = { 40, 40, 40 };

static bool parse(const char *line, struct frame *frame)
{
	int used;

	if (sscanf(line, "frame hcms%u %15s %15s %u %u %8[01]%n", &frame->index, frame->family,
		   frame->colour, &frame->brightness, &frame->blink, frame->flash, &used) != 6)
		return false;

	for (int i = 0; i < CHARS * ROWS; i++) {
		line += used;
		if (sscanf(line, "%2hhx%n", &frame->rows[i / ROWS][i % ROWS], &used) != 1)
			return false;
	}
	return frame->index < DISPLAYS && frame->brightness <= 1000 && !line[used];
}

static bool is_lit(const struct frame *frame, int cell, int x, int y)
{
	return frame->rows[cell][y] >> (COLS - 1 - x) & 1;
}

static void print_caption(const struct frame *frame, int line)
{
	if (line == 0)
		printf("  /dev/hcms%u", frame->index);
	else if (line == 1)
		printf("  %s, %s", frame->family, frame->colour);
	else if (line == 2)
		printf("  %.1f %% light", frame->brightness / 10.0);
}

static void print_plain(const struct frame *frame)
{
	for (int y = 0; y < ROWS; y++) {
		for (int cell = 0; cell < CHARS; cell++) {
			putchar(' ');
			for (int x = 0; x < COLS; x++)
				fputs(is_lit(frame, cell, x, y) ? "█" : "·", stdout);
		}
		print_caption(frame, y);
		if (y == 3 && strchr(frame->flash, '1'))
			printf("  flashing %s", frame->flash);
		putchar('\n');
	}
	putchar('\n');
}

static struct rgb lit_colour(const struct frame *frame)
{
	/* A terminal's values are gamma-encoded, and the model's are linear. */
	double share = pow(frame->brightness / 1000.0, 1 / 2.2);
	struct rgb full = { 255, 30, 10 };

	if (!strcmp(frame->colour, "green"))
		full = (struct rgb){ 70, 255, 40 };
	else if (!strcmp(frame->colour, "yellow"))
		full = (struct rgb){ 255, 210, 10 };

	return (struct rgb){
		unlit.r + (full.r - unlit.r) * share,
		unlit.g + (full.g - unlit.g) * share,
		unlit.b + (full.b - unlit.b) * share,
	};
}

static struct rgb dot_colour(const struct frame *frame, int column, int y, bool off_phase)
{
	int cell = column / (COLS + 1), x = column % (COLS + 1) - 1;

	if (x < 0 || y < 0)
		return face;
	if (off_phase && (frame->blink || frame->flash[cell] == '1'))
		return unlit;
	return is_lit(frame, cell, x, y) ? lit_colour(frame) : unlit;
}

/* A character of the terminal is two dots, one above the other. */
static void draw(const struct frame *frame, bool off_phase)
{
	const int lines = (ROWS + 1) / 2;

	for (int line = 0; line < lines; line++) {
		printf("\033[%uH", frame->index * lines + line + 1);
		for (int column = 0; column <= CHARS * (COLS + 1); column++) {
			struct rgb top = dot_colour(frame, column, 2 * line - 1, off_phase);
			struct rgb bottom = dot_colour(frame, column, 2 * line, off_phase);

			printf("\033[48;2;%d;%d;%d;38;2;%d;%d;%dm▄", top.r, top.g, top.b,
			       bottom.r, bottom.g, bottom.b);
		}
		fputs("\033[m\033[K", stdout);
		print_caption(frame, line - 1);
	}
}

static bool read_line(char *line, int size)
{
	if (!fgets(line, size, stdin))
		return false;
	line[strcspn(line, "\r\n")] = '\0';
	return true;
}

static void live(void)
{
	struct pollfd input = { .fd = STDIN_FILENO, .events = POLLIN };
	struct frame frames[DISPLAYS] = {}, frame;
	static char screen[1 << 16];
	char line[512];

	/* poll() cannot see into a buffer. */
	setvbuf(stdin, NULL, _IONBF, 0);
	setvbuf(stdout, screen, _IOFBF, sizeof(screen));
	fputs("\033[?25l\033[?7lStarting the Raspberry Pi...", stdout);
	for (;;) {
		struct timespec now;
		long ms;

		clock_gettime(CLOCK_MONOTONIC, &now);
		ms = now.tv_nsec / 1000000;
		for (int i = 0; i < DISPLAYS; i++)
			if (frames[i].family[0])
				draw(&frames[i], ms / FLASH_MS % 2);
		fflush(stdout);

		if (poll(&input, 1, FLASH_MS - ms % FLASH_MS) <= 0)
			continue;
		if (!read_line(line, sizeof(line)))
			return;
		if (parse(line, &frame))
			frames[frame.index] = frame;
	}
}

int main(int argc, char **argv)
{
	struct frame frame;
	char line[4096];

	if (argc > 1 && !strcmp(argv[1], "--live")) {
		live();
		return 0;
	}

	setlinebuf(stdout);
	while (read_line(line, sizeof(line))) {
		if (parse(line, &frame))
			print_plain(&frame);
		else
			puts(line);
	}
	return 0;
}
