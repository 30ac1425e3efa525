// SPDX-License-Identifier: GPL-2.0-only
/*
 * hcmsctl status
 */

#include <errno.h>
#include <limits.h>
#include <locale.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <time.h>

#include "command.h"
#include "formats/encoding.h"
#include "formats/rows.h"
#include "lib/display.h"
#include "lib/facts.h"
#include "lib/pause.h"

#define DEFAULT_HOLD_S	3
#define MAX_HOLD_S	3600
#define MAX_ITEMS	32
#define PAGE_BYTES	(MAX_ITEMS * FACT_BYTES + 1)
#define NSEC_PER_SEC	1000000000L

/**
 * struct page - the items that are shown together, one to a row
 * @items: the first of them
 * @count: how many
 * @rows: their latest texts
 * @piece: which width's worth of a long row is shown, where the driver does not scroll
 * @seconds: how long it has been shown
 */
struct page {
	const struct fact **items;
	unsigned int count;
	struct fact_request rows[MAX_ITEMS];
	unsigned int piece;
	unsigned int seconds;
};

static const struct display *display;
static sigset_t endings;

/* What this program last put on the display */
static char shown[PAGE_BYTES];

static void put(const char *text)
{
	int error = display_try_set(display, "message", text);

	if (error == ENODEV || display_is_gone(display))
		exit(EXIT_SUCCESS);
	if (error)
		display_fail(display, "message", error);
	snprintf(shown, sizeof(shown), "%s", text);
}

/* For the caller to free */
static char *look_at(const char *attribute)
{
	char *text = read_file(display->dir, attribute, NULL);
	int error = errno;

	if (display_is_gone(display) || (!text && error == ENODEV))
		exit(EXIT_SUCCESS);
	if (!text)
		display_fail(display, attribute, error);

	return text;
}

/* The driver adds empty rows, and in lcd mode drops the spaces at a row's end. */
static bool is_ours(void)
{
	char *text = look_at("message");
	const char *theirs = text, *ours = shown;
	bool same;

	do {
		theirs += strspn(theirs, "\n ");
		ours += strspn(ours, "\n ");
		same = *theirs++ == *ours;
	} while (same && *ours++);
	free(text);

	return same;
}

/* The owner's settings are never changed, so where they stop the scroll we turn pages. */
static bool driver_scrolls(void)
{
	/* Until the reboot after an upgrade, the driver may be one that counts no passes. */
	return display_can_scroll(display) && exists(display->dir, "scroll_passes");
}

static bool awaits_pass(const char *text)
{
	return rows_width(text) > display->columns && driver_scrolls() &&
	       display_has(display, "scroll_passes", "0");
}

static const char *skip(const char *text, unsigned int characters)
{
	while (*text && characters--)
		utf8_next(&text);

	return text;
}

static unsigned int count_pieces(const char *text)
{
	unsigned int pieces = 1;

	while (*(text = skip(text, display->columns)))
		pieces++;

	return pieces;
}

/* Returns true if there is news, which gets a turn of its own. */
static bool look_up(struct page *page)
{
	bool news = false;

	for (unsigned int i = 0; i < page->count; i++) {
		struct fact_request now = {
			.columns = display->columns,
			.sensor = option("sensor"),
		};

		page->items[i]->tell(&now);
		news |= page->items[i]->steady && strcmp(now.text, page->rows[i].text);
		page->rows[i] = now;
	}

	return news;
}

/* Returns the number of pieces of the longest row. */
static unsigned int lay_out(const struct page *page, bool whole, char *text)
{
	unsigned int most = 1;

	for (unsigned int i = 0; i < page->count; i++) {
		const char *row = page->rows[i].text;
		unsigned int pieces = count_pieces(row);

		if (!whole)
			row = skip(row, MIN(page->piece, pieces - 1) * display->columns);
		text = mempcpy(text, row, skip(row, whole ? FACT_BYTES : display->columns) - row);
		*text++ = i + 1 < page->count ? '\n' : '\0';
		most = MAX(most, pieces);
	}

	return most;
}

/* Relative, since a Pi has no clock of its own and its time can jump. */
static void await_next_second(void)
{
	struct timespec now, wait = { };

	clock_gettime(CLOCK_REALTIME, &now);
	wait.tv_nsec = MIN(NSEC_PER_SEC - now.tv_nsec, NSEC_PER_SEC - 1);
	if (sigtimedwait(&endings, NULL, &wait) > 0) {
		if (is_ours())
			put("");
		exit(EXIT_SUCCESS);
	}
}

/* What another program shows is an item too, and each change of it starts its turn again. */
static void give_way(unsigned int hold)
{
	char *last = NULL;

	for (unsigned int seconds = 0;; seconds++) {
		char *now = look_at("message");
		bool unread = awaits_pass(now);

		/* A picture has no text. */
		if (!rows_width(now)) {
			free(now);
			now = look_at("dots");
		}
		if (!last || strcmp(now, last))
			seconds = 0;
		free(last);
		last = now;
		if (seconds >= hold && !unread)
			break;
		await_next_second();
	}
	free(last);
}

/*
 * @again: the page is on the display already, and a scroll may go on from where it is.
 * Returns false if another program has taken the display.
 */
static bool give_turn(struct page *page, unsigned int hold, bool again)
{
	char text[PAGE_BYTES];

	page->piece = 0;
	page->seconds = 0;

	for (bool first = true;; page->seconds++, first = false) {
		bool scrolls = driver_scrolls(), news = look_up(page);
		unsigned int pieces;

		if (news) {
			page->piece = 0;
			page->seconds = 0;
		}

		pieces = lay_out(page, scrolls, text);
		if (page->seconds >= hold) {
			if (scrolls ? !awaits_pass(text) : page->piece + 1 >= pieces)
				return true;
			if (!scrolls) {
				page->piece++;
				page->seconds = 0;
				lay_out(page, false, text);
			}
		}

		/* A row that differs only in its numbers would keep the last one's place. */
		if ((news || (first && !again)) && scrolls && pieces > 1)
			put("");
		if (first || strcmp(text, shown))
			put(text);

		await_next_second();
		if (!is_ours())
			return false;
	}
}

static unsigned int parse_items(const char * const *args, const struct fact **items)
{
	unsigned int count;

	for (count = 0; args[count]; count++) {
		const struct fact *fact = facts;

		while (fact->name && strcasecmp(fact->name, args[count]))
			fact++;
		if (!fact->name)
			usage_error("there is no item '%s'", args[count]);
		items[count] = fact;
	}

	return count;
}

static __noreturn int status(char **args)
{
	static const char * const defaults[] = { "hostname", "ip", NULL };
	unsigned int hold = option_number("hold", 1, MAX_HOLD_S, DEFAULT_HOLD_S);
	const struct fact *items[MAX_ITEMS];
	unsigned int count = parse_items(*args ? (const char * const *)args : defaults, items);
	struct page page = { };

	display = display_chosen();
	setlocale(LC_TIME, "");
	ending_signals(&endings);
	sigprocmask(SIG_BLOCK, &endings, NULL);

	for (unsigned int first = 0;; first = (first + page.count) % count) {
		bool again = page.items == items + first &&
			     !display_has(display, "overflow", "once");

		page.items = items + first;
		page.count = MIN(display->rows, count - first);
		if (!give_turn(&page, hold, again)) {
			give_way(MAX(hold, DEFAULT_HOLD_S));
			page.items = NULL;
		}
	}
}

const struct command status_command = {
	.name = "status",
	.arguments = "[ITEM...]",
	.summary = "Show the host's name, its address and more, in turn",
	.help = "Runs until it is stopped, and then clears the display. Each row gets an item,\n"
		"and a long one stays until its end has been shown. Default: hostname ip.\n"
		"What another program shows gets a turn too.\n\n"
		"Items: hostname ip time date temp load memory disk uptime\n",
	.options = {
		{ 't', "hold", "SECONDS", "the least time for an item; default 3" },
		{ 's', "sensor", "NAME", "for temp, as 'hcmsctl ambient' lists them" },
	},
	.max_args = MAX_ITEMS,
	.run = status,
};
