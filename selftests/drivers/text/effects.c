// SPDX-License-Identifier: GPL-2.0-only
/*
 * Scrolling, flashing, blinking and rotation, in exact virtual time.
 */

#define BARE_WIRINGS
#include "families.h"

#define LONG	"0123456789"
#define RING	LONG "   "

static long long start;

static void start_scroll(int step_ms, const char *text)
{
	if (set_number(d, "scroll_step_ms", step_ms))
		die("cannot set the step: %m");
	start = now();
	if (put(d, text))
		die("cannot write: %m");
}

/* Looks in the middle of step @n. */
static bool at_step(int n, int step_ms, const char *ring, int offset)
{
	pause_until(start + n * step_ms * MS + step_ms * MS / 2);

	return same_picture(d, scrolled(d, ring, offset), chip(d, "picture"));
}

TEST_F(hcms, a_long_row_goes_round)
{
	int n;

	start_scroll(60, LONG "    ");
	for (n = 0; n < 15; n++)
		EXPECT_TRUE(at_step(n, 60, RING, 5 * n));
}

TEST_F(hcms, the_default_step_is_half_a_second)
{
	start = now();
	OK(put(d, LONG));
	pause_until(start + 495 * MS);
	EXPECT_TRUE(same_picture(d, spell(d, "01234567"), chip(d, "picture")));
	pause_until(start + 505 * MS);
	SHOWS("12345678");
}

TEST_F(hcms, gap)
{
	OK(set(d, "scroll_gap", "0"));
	start_scroll(60, LONG);
	EXPECT_TRUE(at_step(5, 60, LONG, 25));
	OK(set(d, "scroll_gap", "1"));
	EXPECT_TRUE(at_step(7, 60, LONG " ", 35));
}

TEST_F(hcms, the_same_text_does_not_restart)
{
	start_scroll(100, LONG "\n");
	pause_until(start + 230 * MS);
	OK(put(d, LONG "  \r\n"));
	OK(set(d, "message", LONG));
	OK(set(d, "scroll_step_ms", "100"));
	EXPECT_TRUE(at_step(3, 100, RING, 15));
	pause_until(start + 405 * MS);
	SHOWS("456789");

	start_scroll(100, "012345678X");
	EXPECT_TRUE(at_step(0, 100, "012345678X   ", 0));
	EXPECT_TRUE(at_step(1, 100, "012345678X   ", 5));
}

TEST_F(hcms, nor_does_the_same_page_in_pieces)
{
	int fd;

	self->board.rows = 2;
	plug(d, &self->board);
	start_scroll(300, LONG "\nabcdefghij\n");
	pause_until(start + 620 * MS);

	fd = open_display(d, O_WRONLY);
	OK(send_text(fd, "0") ?: send_text(fd, "12345678") ?: send_text(fd, "9\nabc"));
	OK(send_text(fd, "defghij\n"));
	SHOWS("23456789\ncdefghij");
	pause_until(start + 910 * MS);
	SHOWS("3456789\ndefghij");

	/* A page that was ended, a pause, another file and a message all start it anew. */
	OK(send_text(fd, "\n\n") ?: send_text(fd, LONG));
	SHOWS("01234567");
	pause_for(300 * MS);
	OK(send_text(fd, "\f"));
	pause_for(60 * MS);
	OK(send_text(fd, LONG));
	SHOWS("01234567");
	pause_for(300 * MS);
	OK(put(d, "\f") ?: put(d, LONG));
	SHOWS("01234567");
	pause_for(300 * MS);
	OK(set(d, "message", "\n") ?: set(d, "message", LONG));
	SHOWS("01234567");
}

TEST_F(hcms, rows_scroll_on_their_own)
{
	self->board.rows = 2;
	plug(d, &self->board);

	start_scroll(200, LONG "\nstill");
	pause_until(start + 300 * MS);
	OK(put(d, "\e[2Habcdefghi"));
	SHOWS("12345678\nabcdefgh");
	pause_until(start + 440 * MS);
	SHOWS("23456789\nabcdefgh");
	pause_until(start + 540 * MS);
	SHOWS("23456789\nbcdefghi");
}

TEST_F(hcms, step_limits)
{
	start_scroll(1, LONG);
	EXPECT_STREQ("10", get(d, "scroll_step_ms"));
	pause_until(start + 45 * MS);
	OK(set(d, "scroll_step_ms", "0"));
	pause_for(200 * MS);
	SHOWS("456789");

	OK(set(d, "scroll_step_ms", "4294967295"));
	pause_for(200 * MS);
	SHOWS("456789");
	OK(set(d, "scroll_step_ms", "100"));
	pause_for(130 * MS);
	SHOWS("56789");
}

TEST_F(hcms, smooth_scrolling_keeps_the_speed)
{
	int n;

	OK(set(d, "scroll_smooth", "1"));
	start_scroll(250, LONG);
	for (n = 0; n < 18; n++)
		EXPECT_TRUE(at_step(n, 50, RING, n));

	OK(set(d, "scroll_smooth", "0"));
	SHOWS("3456789");
}

TEST_F(hcms, blank_scrolls_on_and_sleep_does_not)
{
	start_scroll(100, LONG);
	OK(set(d, "blank", "1"));
	pause_until(start + 220 * MS);
	EXPECT_TRUE(is_dark(d));
	OK(set(d, "blank", "0"));
	SHOWS("23456789");

	OK(set(d, "sleep", "1"));
	pause_for(750 * MS);
	OK(set(d, "sleep", "0"));
	SHOWS("23456789");
	pause_for(100 * MS);
	SHOWS("3456789");
}

TEST_F(hcms, flash_by_position)
{
	OK(put(d, "ABCDEFGH"));
	OK(set(d, "flash", "01011\n"));
	EXPECT_STREQ("01011000", get(d, "flash"));
	EXPECT_STREQ("01011000", flashing(d));
	OK(set(d, "flash", "\n"));
	SHOWS("ABCDEFGH");
	EXPECT_STREQ("00000000", flashing(d));
}

TEST_F(hcms, flash_by_escape)
{
	OK(put(d, "\e[5ma\e[25mb\e[1;5me\u0301\e[0md\e[38;5;196;5me\e[mf"));
	OK(append(d, "\e[38;5;5;48;2;5;5;5;38:5:5mg\e[5mh"));
	SHOWS("abédefgh");
	EXPECT_STREQ("10101001", flashing(d));

	/* The attribute ended with its file. */
	OK(append(d, "\rA"));
	EXPECT_STREQ("00101001", flashing(d));

	OK(put(d, "\e[5m\eca\e[5mb"));
	EXPECT_STREQ("01000000", flashing(d));
}

TEST_F(hcms, flash_scrolls_with_its_text)
{
	start_scroll(100, "0123\e[5m45\e[m6789");
	pause_until(start + 250 * MS);
	OK(set(d, "scroll_step_ms", "0"));
	EXPECT_STREQ("00110000", flashing(d));
}

TEST_F(hcms, flash_in_a_smooth_scroll)
{
	bool by_chip = variant->family == PARALLEL && !(variant->wiring & NO_FL);

	OK(set(d, "scroll_smooth", "1"));
	start_scroll(500, "HH\e[5mH\e[mHHHHHH");
	pause_until(start + 350 * MS);
	OK(set(d, "scroll_step_ms", "0"));

	/* Three columns in. A part flashes the nearest cell, and the core the very columns. */
	if (by_chip) {
		EXPECT_STREQ("01000000", flashing(d));
		return;
	}
	EXPECT_TRUE(shows_picture(d, scrolled(d, "HH HHHHHH   ", 3)));
}

TEST_F(hcms, blink_overrides_flash)
{
	OK(put(d, "AB\e[5mCD"));
	OK(set(d, "blink", "1"));
	EXPECT_STREQ("11110000", flashing(d));
	OK(set(d, "blink", "0"));
	EXPECT_STREQ("00110000", flashing(d));
}

TEST_F(hcms, rotation)
{
	self->board.rows = 2;
	self->board.property[0] = NUMBER("rotation", 180);
	plug(d, &self->board);

	OK(put(d, "Top é\nbottom"));
	EXPECT_TRUE(shows_picture(d, rotate(spell(d, "Top é\nbottom"))));
	EXPECT_STREQ(spell(d, "Top é\nbottom"), get(d, "dots"));

	OK(put(d, "Top\nb\e[5mo\e[mttom"));
	OK(set(d, "flash", "1"));
	EXPECT_STREQ("0000001000000001", flashing(d));
}

/* A strobed part that is lit has its refresh, which is one work item a column. */
static bool is_idle(void)
{
	settle(d);
	zero(d);
	pause_for(600 * MS);
	if (d->board.family == STROBED && chip_number(d, "lit"))
		return counter("works") <= chip_number(d, "pulses");

	return !activity() && !chip_number(d, "edges");
}

TEST_F(hcms, an_idle_display_costs_nothing)
{
	EXPECT_TRUE(is_idle());
	start_scroll(100, LONG);
	EXPECT_FALSE(is_idle());
	OK(set(d, "scroll_step_ms", "0"));
	EXPECT_TRUE(is_idle());
	OK(set(d, "scroll_step_ms", "100"));
	OK(put(d, "01234567 \t\u00a0 "));
	EXPECT_TRUE(is_idle());
	SHOWS("01234567");
}

TEST_F(hcms, effects_that_nobody_sees_cost_nothing)
{
	OK(put(d, "a\e[5m \e[mb"));
	EXPECT_TRUE(is_idle());
	SHOWS("a b");

	OK(put(d, "\e[5mab"));
	EXPECT_STREQ("11000000", flashing(d));
	OK(set(d, "blank", "1"));
	EXPECT_TRUE(is_idle());
	OK(set(d, "blank", "0"));
	OK(set(d, "blink", "1"));
	OK(set(d, "brightness", "0"));
	EXPECT_TRUE(is_idle());
	OK(set(d, "brightness", "1"));
	OK(put(d, "\n"));
	EXPECT_TRUE(is_idle());

	start_scroll(100, "\e[5m" LONG);
	OK(set(d, "sleep", "1"));
	EXPECT_TRUE(is_idle());
}

TEST_F(hcms, frames_allocate_nothing)
{
	int i, fd = open_display(d, O_WRONLY);

	OK(set(d, "scroll_smooth", "1"));
	OK(set(d, "scroll_step_ms", "50"));
	OK(send_text(fd, LONG "a\n"));
	OK(send_text(fd, LONG "b\n"));
	zero(d);
	for (i = 0; i < 10; i++)
		OK(send_text(fd, i % 2 ? "\e[5m" LONG "\n" : "é\n"));
	pause_for(300 * MS);
	EXPECT_EQ(0, counter("kmallocs"));
	EXPECT_EQ(0, counter("vmallocs"));
	EXPECT_GT(chip_number(d, "changes"), 10);
}

TEST_HARNESS_MAIN
