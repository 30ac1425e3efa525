// SPDX-License-Identifier: GPL-2.0-only
/*
 * Long lines that can be read to their end, and what effects and closing may cost others.
 */

#include <poll.h>
#include <sched.h>
#include <signal.h>

#include "families.h"

#define LONG	"abcdefghij"

static long long start;

static void start_scroll(const char *text)
{
	if (set(d, "scroll_step_ms", "200"))
		die("cannot set the step: %m");
	start = now();
	if (put(d, text))
		die("cannot write: %m");
}

static bool shows_at(int ms, const char *text)
{
	pause_until(start + ms * MS);

	return shows(d, text);
}

static int passes_at(int ms)
{
	pause_until(start + ms * MS);

	return get_number(d, "scroll_passes");
}

static void two_rows(struct board *board)
{
	board->rows = 2;
	plug(d, board);
}

static bool has_shown(const char *text, int row)
{
	const char *wanted = spell_as_lit(d, text);
	const struct frame *frames;
	int i, count = frames_of(d, &frames);

	for (i = 0; i < count; i++)
		if (!strncmp(frames[i].picture + row * 8 * CELL_TEXT, wanted, 8 * CELL_TEXT - 1))
			return true;

	return false;
}

TEST_F(hcms, a_clock_passes_whole)
{
	two_rows(&self->board);
	OK(set(d, "scroll_step_ms", "250"));
	OK(system("for s in 0 1 2 3 4 5 6; do date -u -d @$s; sleep 1; done >/dev/hcms0"));
	EXPECT_TRUE(has_shown("UTC 1970", 0));
	EXPECT_TRUE(has_shown("UTC 1970", 1));
}

TEST_F(hcms, so_does_one_with_a_blinking_colon)
{
	OK(system(fmt("for n in 1 2; do for s in : ' '; do %s; done; done >/dev/hcms0",
		      "echo \"Monday 12${s}34\"; sleep 1")));
	EXPECT_TRUE(has_shown("ay 12:34", 0));
	EXPECT_TRUE(has_shown("12 34", 0));
}

TEST_F(hcms, a_number_changes_in_place)
{
	start_scroll("It is 9 C outside\n");
	EXPECT_TRUE(shows_at(430, " is 9 C "));
	OK(put(d, "It is 10 C outside\n"));
	SHOWS(" is 10 C");
	EXPECT_TRUE(shows_at(630, "is 10 C "));
	OK(set(d, "message", "It is -3 C outside\n"));
	SHOWS("is -3 C ");

	OK(put(d, "It is 27 F outside\n"));
	SHOWS("is 27 F ");

	OK(put(d, "It is -3 F indoors\n"));
	SHOWS("It is -3");
	pause_for(230 * MS);
	SHOWS("t is -3 ");
	OK(put(d, "\n"));
	OK(put(d, "It is -4 F indoors\n"));
	SHOWS("It is -4");
}

TEST_F(hcms, also_with_an_echo_for_each_row)
{
	two_rows(&self->board);
	start_scroll("Up 9 days now\nLoad 0.5 now\n");
	pause_until(start + 430 * MS);
	OK(put(d, "Up 10 days now\n"));
	OK(append(d, "Load 0.75 now\n"));
	SHOWS(" 10 days\nad 0.75 ");
}

TEST_F(hcms, a_number_that_shrinks_ends_its_pass)
{
	start_scroll("Left: 1000000000000 B\n");
	EXPECT_EQ(0, passes_at(2500));
	OK(put(d, "Left: 1 B\n"));
	EXPECT_TRUE(shows_at(2630, "Left: 1 "));
	EXPECT_EQ(1, passes_at(0));
}

TEST_F(hcms, once_stops_at_the_end)
{
	OK(set(d, "overflow", "once\n"));
	start_scroll("Count is 9");
	EXPECT_TRUE(shows_at(230, "ount is "));
	EXPECT_TRUE(shows_at(430, "unt is 9"));
	EXPECT_EQ(0, passes_at(590));
	EXPECT_EQ(1, passes_at(630));
	zero(d);
	EXPECT_TRUE(shows_at(1500, "unt is 9"));
	if (variant->family != STROBED)
		EXPECT_EQ(0, activity());

	OK(put(d, "Count is 10"));
	EXPECT_TRUE(shows_at(2100, "nt is 10"));
	OK(put(d, "Count is 8"));
	SHOWS("unt is 8");
	EXPECT_EQ(1, passes_at(0));

	OK(set(d, "overflow", "loop"));
	SHOWS("Count is");
	EXPECT_EQ(0, passes_at(0));
}

TEST_F(hcms, each_pass_starts_with_the_pause)
{
	OK(set(d, "scroll_gap", "0"));
	OK(set(d, "scroll_pause_ms", "300"));
	start_scroll(LONG);
	EXPECT_TRUE(shows_at(460, "abcdefgh"));
	EXPECT_TRUE(shows_at(530, "bcdefghi"));
	EXPECT_TRUE(shows_at(2260, "jabcdefg"));
	EXPECT_TRUE(shows_at(2330, "abcdefgh"));
	EXPECT_TRUE(shows_at(2760, "abcdefgh"));
	EXPECT_TRUE(shows_at(2830, "bcdefghi"));

	/* A pause of weeks does not outlast its setting. */
	OK(set(d, "scroll_pause_ms", "4294967295"));
	start_scroll("ABCDEFGHIJ");
	EXPECT_TRUE(shows_at(500, "ABCDEFGH"));
	OK(set(d, "scroll_pause_ms", "0"));
	EXPECT_TRUE(shows_at(780, "BCDEFGHI"));
}

/* Returns the count after the next wake-up, or -1 if none comes in @ms. */
static int await_passes(int fd, int ms)
{
	char text[16] = "";

	if (!poll(&(struct pollfd){ fd, POLLPRI }, 1, ms))
		return -1;

	return pread(fd, text, sizeof(text) - 1, 0) > 0 ? atoi(text) : -2;
}

TEST_F(hcms, passes_wait_for_the_longest_row)
{
	int fd;

	two_rows(&self->board);
	fd = open(attribute_path(d, "scroll_passes"), O_RDONLY);
	EXPECT_EQ(0, await_passes(fd, 0));

	start_scroll(LONG "\n" LONG "klm");
	EXPECT_EQ(1, await_passes(fd, 5000));
	EXPECT_EQ(12, (now() - start) / (100 * MS));
	EXPECT_EQ(2, await_passes(fd, 5000));
	EXPECT_EQ(44, (now() - start) / (100 * MS));

	OK(put(d, "\e[Hxyz"));
	EXPECT_EQ(0, await_passes(fd, 10));
	EXPECT_EQ(1, await_passes(fd, 700));
	OK(put(d, "short"));
	EXPECT_EQ(0, await_passes(fd, 10));
	EXPECT_EQ(-1, await_passes(fd, 1000));
}

TEST_F(hcms, wrap_and_lcd_mode_stand_still)
{
	start_scroll(LONG);
	EXPECT_TRUE(shows_at(230, "bcdefghi"));
	OK(set(d, "overflow", "wrap"));
	EXPECT_TRUE(shows_at(700, "abcdefgh"));
	OK(set(d, "stream_mode", "lcd"));
	OK(set(d, "overflow", "loop"));
	OK(set(d, "message", "é" LONG));
	EXPECT_TRUE(shows_at(1200, "éabcdefg"));
	EXPECT_STREQ("é" LONG "\n", text_of(d));
	OK(set(d, "stream_mode", "text"));
	EXPECT_TRUE(shows_at(1480, "abcdefgh"));
}

TEST_F(hcms, settings_read_back_and_refuse_bad_values)
{
	static const char * const cases[][4] = {
		{ "overflow", "loop", "wrap", "Wrap" },
		{ "stream_mode", "text", "lcd", "lcd text" },
		{ "scroll_pause_ms", "0", "1500", "-1" },
	};
	int i;

	for (i = 0; i < COUNT(cases); i++) {
		EXPECT_STREQ(cases[i][1], get(d, cases[i][0]));
		OK(set(d, cases[i][0], cases[i][2]));
		EXPECT_EQ(EINVAL, set(d, cases[i][0], cases[i][3]));
		EXPECT_EQ(EINVAL, set(d, cases[i][0], "\n"));
		EXPECT_STREQ(cases[i][2], get(d, cases[i][0]));
	}

	self->board.property[0] = STRING("avago,stream-mode", "LCD");
	plug_unbound(d, &self->board);
	EXPECT_NE(0, bind_driver(d));
	EXPECT_EQ(1, occurrences(kernel_log(), "avago,stream-mode: expected text or lcd"));
}

/* One frame takes 3 steps' time on this bus, whose caller keeps the CPU. */
TEST(effects_leave_half_the_cpu)
{
	const char *line = repeat(LONG, 30);
	long long percent;

	plug(d, &(struct board){ SERIAL, SPI, .rows = 2, .spi_hz = 100000 });
	OK(put(d, fmt("%s\n%s", line, line)));
	OK(set(d, "scroll_smooth", "1"));
	OK(set(d, "scroll_step_ms", "10"));
	start = now();
	zero(d);
	pause_for(SECOND);
	percent = chip_number(d, "cycles") * 10 * US * 100 / (now() - start);
	EXPECT_LE(percent, 50);
	EXPECT_GE(percent, 35);

	/* Per-CPU workers run one item after another. */
	EXPECT_EQ(0, system("cat /proc/[0-9]*/comm 2>&- | grep -q '^kworker/u.*[-+]hcms$'"));

	/* Steps are skipped, not slowed: 292 characters and one take 2.93 s. */
	EXPECT_EQ(0, passes_at(2880));
	EXPECT_EQ(1, passes_at(2980));
	EXPECT_EQ(0, violations(d));
	remove_boards();
}

/* Returns how long a process takes to die that has half a character in each of 100 files. */
static long long time_to_die(void)
{
	pid_t pid = fork();
	int i;

	if (!pid) {
		for (i = 0; i < 100; i++)
			send_text(open_display(d, O_WRONLY | O_APPEND), "\xe9");
		raise(SIGSTOP);
	}

	waitpid(pid, NULL, WUNTRACED);
	start = now();
	kill(pid, SIGKILL);
	waitpid(pid, NULL, 0);

	return now() - start;
}

TEST(closing_waits_for_nothing)
{
	static const struct board boards[] = {
		{ STROBED }, { SERIAL, EXPANDER }, { PARALLEL, EXPANDER },
	};
	int i, fd;

	for (i = 0; i < COUNT(boards); i++) {
		plug(d, &boards[i]);
		OK(put(d, "caf"));
		EXPECT_LT(time_to_die(), MS);
		pause_for(100 * MS);
		SHOWS("cafééééé");
		EXPECT_STREQ(fmt("caf%s\n", repeat("é", 100)), text_of(d));

		/* Nor for the lock, which a writer holds. The last byte still comes after it. */
		fd = open_display(d, O_WRONLY | O_APPEND);
		OK(send_text(fd, "\xe9"));
		if (!fork())
			_exit(close(fd) || put(d, "new"));
		pause_for(20 * US);
		start = now();
		close(fd);
		EXPECT_LT(now() - start, 20 * US);
		wait(NULL);
		OK(append(d, "!"));
		SHOWS("newé!");

		fd = open_display(d, O_WRONLY);
		OK(send_text(fd, "\xe9"));
		OK(unbind_driver(d));
		close(fd);
		EXPECT_TRUE(is_dark(d));
		EXPECT_EQ(0, violations(d));
	}
	remove_boards();
}

/* At this priority, the worker that a close wakes does not run before the next write. */
TEST_F(hcms, the_last_byte_of_a_closed_file_keeps_its_turn)
{
	OK(sched_setscheduler(0, SCHED_FIFO, &(struct sched_param){ 1 }));
	OK(put(d, "caf\xe9"));
	OK(append(d, "!"));
	SHOWS("café!");
}

TEST_HARNESS_MAIN
