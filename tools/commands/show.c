// SPDX-License-Identifier: GPL-2.0-only
/*
 * hcmsctl show
 */

#include <err.h>
#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "command.h"
#include "formats/encoding.h"
#include "formats/rows.h"
#include "lib/display.h"

/* The device applies a write of this size whole. A form feed goes in front. */
#define MAX_PAGE_BYTES	(64 * 1024 - 1)

#define DEFAULT_HOLD_MS	1000
#define MAX_HOLD_MS	3600000

/* A change of the settings that end a scroll does not wake poll(). */
#define RECHECK_MS	250

/* --wait gives up after the time of this many passes. */
#define MAX_PASSES	2

/* The lines of a pipe, where each is shown by itself */
struct turns {
	const struct display *display;
	int fd;			/* or -1 in lcd mode */
	bool begun;
	unsigned int hold_ms;
	struct timespec next;	/* the earliest time for another line */
	char line[MAX_PAGE_BYTES + 2];
	size_t len;
};

static int status = EXIT_SUCCESS;

/*
 * U+0080 to U+009F are controls too, and some start an escape. Their first byte may have gone out
 * with an earlier piece of a stream, so they are not dropped, but made U+0080, which does nothing.
 */
static void drop_controls(char *text)
{
	static unsigned char last;
	char *out = text;

	for (; *text; text++) {
		unsigned char c = *text;

		if (c < ' ' && !strchr("\t\r\n", c))
			continue;
		last = last == 0xc2 && c >= 0x80 && c < 0xa0 ? 0x80 : c;
		*out++ = last;
	}
	*out = '\0';
}

static bool is_blank(const char *line)
{
	return !line[strspn(line, " \t")];
}

/*
 * The device lets a line too many replace the first row. A page must lose nothing, so such
 * lines join the last row, which scrolls.
 */
static char *lay_out(char *text, unsigned int rows)
{
	char *page = xcalloc(strlen(text) + 1, 1), *end = page, *line;
	unsigned int row = 0;

	while ((line = next_line(&text))) {
		if (is_blank(line) && row + 1 >= rows)
			continue;
		if (row)
			*end++ = row < rows ? '\n' : ' ';
		end = stpcpy(end, line);
		while (end > page && (end[-1] == ' ' || end[-1] == '\t'))
			*--end = '\0';
		row++;
	}

	return page;
}

static bool scrolls(const struct display *display)
{
	char *text = display_text(display);
	bool found = rows_width(text) > display->columns && display_can_scroll(display);

	free(text);

	return found;
}

/* Short rows may change, as when a bar shares the display. */
static bool keeps_long_rows(const struct display *display, const char *before)
{
	char *text = display_text(display);
	bool kept = rows_kept(before, text, display->columns);

	free(text);

	return kept && !display_is_gone(display);
}

/* The share of one pass over @width characters, with its rests, that RECHECK_MS is */
static double share_of_pass(const struct display *display, unsigned int width)
{
	double steps = width + display_number(display, "scroll_gap");

	return RECHECK_MS / (steps * display_number(display, "scroll_step_ms") +
			     display_number(display, "scroll_pause_ms") + RECHECK_MS);
}

/* Returns NULL, or why the text was not seen to its end. */
static const char *follow_scroll(const struct display *display, const char *text)
{
	unsigned int width = rows_width(text);
	static struct pollfd fd;
	double passes = 0;

	while (width > display->columns) {
		bool passed;

		if (!display_can_scroll(display))
			break;
		display_rearm(display, "scroll_passes", &fd);
		passed = display_number(display, "scroll_passes");
		if (!keeps_long_rows(display, text))
			return "another program replaced it";
		if (passed)
			break;
		if (passes > MAX_PASSES)
			return "another program keeps starting the scroll again";
		if (!poll(&fd, 1, RECHECK_MS))
			passes += share_of_pass(display, width);
	}

	return NULL;
}

static void wait_for_pass(const struct display *display)
{
	char *text = display_text(display);
	const char *problem = follow_scroll(display, text);

	free(text);
	if (display_is_gone(display))
		display_fail(display, NULL, ENODEV);
	if (problem) {
		warnx("the text may not have been seen to its end: %s", problem);
		status = EXIT_FAILURE;
	}
}

static void write_alone(const struct display *display, const char *text)
{
	int fd = display_open(display);

	display_write(display, fd, text, strlen(text));
	close(fd);
}

/*
 * Text that is like what it replaces keeps its place in the scroll, and its count of passes. An
 * erased row is remembered too, until a write to a new file shows that its page is complete.
 */
static void end_scroll(const struct display *display, const char *erase)
{
	if (scrolls(display)) {
		write_alone(display, erase);
		write_alone(display, "\r");
	}
}

static void show_page(const struct display *display, char *text)
{
	char *page;

	if (option("literal"))
		drop_controls(text);

	page = lay_out(text, display->rows);
	if (strlen(page) > MAX_PAGE_BYTES)
		die("the text is too long: a page holds 64 KiB; %s is unchanged", display->name);

	if (option("wait"))
		end_scroll(display, "\f");
	display_show(display, page);
	if (option("wait"))
		wait_for_pass(display);
}

static void show_line(struct turns *turns)
{
	const struct display *display = turns->display;
	char *line = turns->line;
	size_t len = turns->len;

	turns->len = 0;
	line[len] = '\0';
	if (is_blank(line))
		return;

	if (turns->begun)
		clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &turns->next, NULL);

	if (turns->fd < 0) {
		display_show(display, line);
	} else {
		end_scroll(display, turns->begun ? "\r\033[2K" : "\f");
		line[len] = '\n';
		display_write(display, turns->fd, line, len + 1);
	}
	turns->begun = true;

	clock_gettime(CLOCK_MONOTONIC, &turns->next);
	turns->next.tv_nsec += turns->hold_ms % 1000 * 1000000;
	turns->next.tv_sec += turns->hold_ms / 1000 + turns->next.tv_nsec / 1000000000;
	turns->next.tv_nsec %= 1000000000;
	wait_for_pass(display);
}

static void show_lines(struct turns *turns, const char *text)
{
	for (; *text; text++) {
		if (*text == '\n' || *text == '\r')
			show_line(turns);
		else if (turns->len < MAX_PAGE_BYTES)
			turns->line[turns->len++] = *text;
		else
			display_fail(turns->display, NULL, EMSGSIZE);
	}
}

static void show_stream(const struct display *display)
{
	struct decoder decoder = { .name = input_name("-"), .encoding = option("encoding") };
	bool lcd = display_has(display, "stream_mode", "lcd");
	struct turns turns = { .display = display };
	char data[PIPE_BUF], *text;
	ssize_t len;

	if (option("wait"))
		turns.hold_ms = option_number("hold", 0, MAX_HOLD_MS, DEFAULT_HOLD_MS);
	turns.fd = lcd ? -1 : display_open(display);

	do {
		len = read(STDIN_FILENO, data, sizeof(data));
		if (len < 0)
			die("cannot read standard input: %m");

		text = decoder_feed(&decoder, data, len);
		if (option("literal"))
			drop_controls(text);
		if (lcd || option("wait"))
			show_lines(&turns, text);
		else
			display_write(display, turns.fd, text, strlen(text));
		free(text);
	} while (len);

	show_line(&turns);
}

static int show(char **args)
{
	const char *file = option("file");
	const struct display *display;
	struct stat st;

	if (*args && (file || option("encoding")))
		usage_error("--file and --encoding do not go with text on the command line");
	if (option("hold") && !option("wait"))
		usage_error("--hold needs --wait");

	display = display_chosen();
	if (*args)
		show_page(display, join_words(args, " "));
	else if (file || (!fstat(STDIN_FILENO, &st) && S_ISREG(st.st_mode)))
		show_page(display, read_text(file ?: "-", option("encoding")));
	else
		show_stream(display);

	return status;
}

const struct command show_command = {
	.name = "show",
	.arguments = "[TEXT...]",
	.summary = "Show text from the arguments, a file or standard input",
	.help = "Arguments and files replace the page, a line to a row. Lines beyond the last\n"
		"row join it, and it scrolls. A pipe is followed: each line replaces a row.\n"
		"Text is UTF-8 or Windows-1252, or UTF-16 or UTF-32 with a byte-order mark.\n\n"
		"  hcmsctl show Hello, world\n"
		"  tail -f /var/log/syslog | hcmsctl show --literal\n"
		"  cat news.txt | hcmsctl show --wait\n",
	.options = {
		{ 'f', "file", "FILE", "show this file; - is standard input" },
		{ 'e', "encoding", "NAME", "convert input that has no byte-order mark" },
		{ 'l', "literal", NULL, "drop control characters, so that no escape acts" },
		{ 'w', "wait", NULL, "until the text, or each line of a pipe, has been seen" },
		{ 't', "hold", "MS", "the least time for a line of a pipe; default 1000" },
	},
	.max_args = INT_MAX,
	.run = show,
};
