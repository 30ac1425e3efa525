// SPDX-License-Identifier: GPL-2.0-only
/*
 * sysfs, and the LED class device.
 */

#include <glob.h>
#include <poll.h>

#include "families.h"

#define F_CELL	"1f10101e101010"

TEST_F(hcms, defaults)
{
	static const char * const zeros[] = { "scroll_smooth", "sleep", "blank", "blink" };
	int i, level = variant->family == QUAD ? 7 : variant->family == PARALLEL ? 5 : 12;

	EXPECT_STREQ("hcms0", d->name);
	EXPECT_EQ(0, strcasecmp(d->board.part, get(d, "part")));
	EXPECT_EQ(NULL, strpbrk(get(d, "part"), "hcmsdp"));
	EXPECT_STREQ("", get(d, "label"));
	EXPECT_STREQ("", get(d, "message"));
	EXPECT_STREQ("500", get(d, "scroll_step_ms"));
	EXPECT_STREQ("3", get(d, "scroll_gap"));
	EXPECT_STREQ("00000000", get(d, "flash"));
	EXPECT_STREQ(fill(d, DARK_CELL), get(d, "dots"));
	EXPECT_EQ(d->max_level, get_number(d, "max_brightness"));
	EXPECT_EQ(level, get_number(d, "brightness"));
	for (i = 0; i < COUNT(zeros); i++)
		EXPECT_STREQ("0", get(d, zeros[i]));

	OK(put(d, "Hello"));
	EXPECT_EQ(level, level_of(d));

	EXPECT_EQ(variant->family == SERIAL, exists(attribute_path(d, "peak_current")));
	EXPECT_EQ(variant->family == SERIAL, exists(attribute_path(d, "peak_current_available")));
	EXPECT_EQ(variant->family == STROBED, exists(attribute_path(d, "refresh_hz")));
	EXPECT_EQ(variant->family == PARALLEL && !(variant->wiring & NO_RD),
		  exists(attribute_path(d, "self_test")));
}

TEST_F(hcms, each_is_documented)
{
	char *abi = strdup(read_file(fmt("%s/Documentation/ABI/testing/sysfs-class-hcms",
					 getenv("HCMS_TOP"))));
	const char *name;
	glob_t found;
	int i;

	OK(glob(attribute_path(d, "*"), GLOB_MARK, NULL, &found));
	for (i = 0; i < found.gl_pathc; i++) {
		name = strrchr(found.gl_pathv[i], '/') + 1;
		if (*name && strcmp(name, "dev") && strcmp(name, "uevent"))
			EXPECT_EQ(1, occurrences(abi, fmt("hcms<N>/%s\n", name)))
				TH_LOG("%s", name);
	}
}

TEST_F(hcms, message)
{
	self->board.columns = 16;
	self->board.rows = 2;
	plug(d, &self->board);
	EXPECT_STREQ("32", get(d, "num_chars"));
	EXPECT_STREQ("16", get(d, "columns"));
	EXPECT_STREQ("2", get(d, "rows"));

	OK(set(d, "message", "top\r\n85\260C caf\xe9\n"));
	SHOWS("top\n85°C café");
	EXPECT_STREQ("top\n85°C café", get(d, "message"));
	OK(set(d, "message", "a\e[2J\e[Ld\f\b\r\tb"));
	SHOWS("a[2J[Ld b");
	OK(set(d, "message", "one\ntwo\n\n"));
	SHOWS("one\ntwo");
	OK(set(d, "message", "ab\n"));
	OK(append(d, "c"));
	SHOWS("ab\nc");

	EXPECT_EQ(EILSEQ, set(d, "message", "\xff\xfeH"));
	SHOWS("ab\nc");
	OK(set(d, "message", "\n"));
	SHOWS("");
}

/* sysfs answers a write of no bytes itself, so the shortest that reach the driver have one. */
TEST_F(hcms, the_shortest_messages)
{
	OK(put(d, "kept"));
	OK(set(d, "message", ""));
	SHOWS("kept");
	EXPECT_EQ(EINVAL, write_file(attribute_path(d, "message"), 0, "", 1));
	SHOWS("kept");
	OK(set(d, "message", "\n"));
	SHOWS("");
}

TEST_F(hcms, a_stream_does_not_join_its_line_to_a_message)
{
	int fd = open_display(d, O_WRONLY);

	OK(send_text(fd, "12:00\n"));
	OK(set(d, "message", "Hi"));
	OK(send_text(fd, "12:01\n"));
	SHOWS("12:01");
}

TEST_F(hcms, a_long_message_reads_back_in_whole_characters)
{
	OK(set(d, "message", repeat("x", 4095)));
	EXPECT_STREQ(fmt("%s\n", repeat("x", 4095)), text_of(d));
	OK(put(d, repeat("é", 4096)));
	EXPECT_STREQ(repeat("é", 2047), read_file(attribute_path(d, "message")));
}

TEST_F(hcms, every_brightness)
{
	int level;

	OK(put(d, "Hello"));
	for (level = d->max_level; level; level--) {
		OK(set_number(d, "brightness", level));
		EXPECT_EQ(level, level_of(d));
		EXPECT_EQ(level, get_number(d, "actual_brightness"));
		SHOWS("Hello");
	}
	OK(set(d, "brightness", "0"));
	EXPECT_TRUE(is_dark(d));
}

TEST_F(hcms, sleep_and_blank)
{
	static const char * const switches[] = { "sleep", "blank" };
	const struct frame *frames;
	int i, n;

	for (i = 0; i < COUNT(switches); i++) {
		OK(put(d, "before"));
		OK(set(d, switches[i], "on"));
		EXPECT_TRUE(is_dark(d));
		EXPECT_STREQ("1", get(d, switches[i]));

		zero(d);
		OK(put(d, "after"));
		OK(set_number(d, "brightness", 2 + i));
		EXPECT_TRUE(is_dark(d));
		OK(set(d, switches[i], "N"));
		SHOWS("after");

		/* The old text and the old level never showed again. Each CE rises in its turn. */
		n = frames_of(d, &frames);
		ASSERT_GE(n, 1);
		ASSERT_LE(n, d->board.chains);
		while (n--)
			EXPECT_EQ(2 + i, frames[n].level);
	}
}

TEST_F(hcms, glyph_spellings)
{
	static const char * const spellings[] = {
		"1F10101E101010\n", "1f 10 10 1e 10 10 10", "0x1f10101e101010",
		"0x1f,0x10, 0X10,0x1E,0x10,0x10,0x10,\r\n", " 1f1010\t1e101010 ",
	};
	int i;

	OK(put(d, "\ue009"));
	for (i = 0; i < COUNT(spellings); i++) {
		OK(set(d, "udc/9", "1 2 3 4 5 6 0x7"));
		EXPECT_STREQ("01020304050607", get(d, "udc/9"));
		OK(set(d, "udc/9", spellings[i]));
		EXPECT_STREQ(F_CELL, get(d, "udc/9"));
		SHOWS("F");
	}
}

TEST_F(hcms, sixteen_glyphs_at_once)
{
	char text[64] = "";
	int i;

	self->board.columns = 16;
	plug(d, &self->board);
	for (i = 0; i < 16; i++) {
		OK(set_glyph(d, i, fmt("%02x0000040000%02x", i + 1, 16 - i)));
		strcat(text, encode(0xe000 + i));
	}
	OK(put(d, text));
	SHOWS(text);
}

TEST_F(hcms, dots)
{
	OK(put(d, "a long scrolling text"));
	EXPECT_STREQ(spell(d, "a long s"), get(d, "dots"));

	OK(set(d, "dots", fill(d, F_CELL)));
	SHOWS("FFFFFFFF");
	OK(set(d, "dots", DARK_CELL " " F_CELL "\n"));
	pause_for(SECOND);
	SHOWS(" F");
	EXPECT_STREQ(spell(d, " F"), get(d, "dots"));
	EXPECT_STREQ("\n", text_of(d));

	OK(put(d, "\e[LD"));
	SHOWS(" F");
	OK(append(d, "t"));
	SHOWS("t");
	OK(set(d, "dots", "\n"));
	SHOWS("");
}

static int watch(const char *attribute)
{
	int fd = open(attribute_path(d, attribute), O_RDONLY);
	char value[256];

	return read(fd, value, sizeof(value)) > 0 ? fd : -1;
}

static bool wakes(int fd, int ms)
{
	struct pollfd file = { .fd = fd, .events = POLLPRI };

	return poll(&file, 1, ms) == 1 && file.revents & POLLPRI;
}

TEST_F(hcms, changes_wake_poll)
{
	int dots, level;

	set(d, "peak_current", "12800");
	OK(set_number(d, "brightness", d->max_level));
	OK(put(d, "same"));
	pause_for(MS);
	dots = watch("dots");
	level = watch("actual_brightness");
	OK(put(d, "same"));
	EXPECT_FALSE(wakes(dots, 50));

	OK(put(d, "a long scrolling text"));
	EXPECT_TRUE(wakes(dots, 50));
	dots = watch("dots");
	EXPECT_FALSE(wakes(dots, 400));
	EXPECT_TRUE(wakes(dots, 200));

	EXPECT_FALSE(wakes(level, 0));
	OK(set(d, "dots", fill(d, FULL_CELL)));
	EXPECT_TRUE(wakes(level, 50));
}

TEST_F(hcms, led_shares_the_brightness)
{
	OK(put(d, "Hello"));
	EXPECT_EQ(d->max_level, atoi(read_file(led_path(d, "max_brightness"))));
	EXPECT_EQ(level_of(d), atoi(read_file(led_path(d, "brightness"))));

	OK(write_text(led_path(d, "brightness"), "3"));
	/* On I2C the control word itself takes over a millisecond. */
	pause_for(variant->wiring & MCP23017 ? 10 * MS : MS);
	EXPECT_EQ(3, level_of(d));
	EXPECT_EQ(3, get_number(d, "brightness"));

	OK(set(d, "brightness", "6"));
	EXPECT_STREQ("6\n", read_file(led_path(d, "brightness")));

	OK(write_text(led_path(d, "trigger"), "timer"));
	OK(write_text(led_path(d, "delay_on"), "240"));
	OK(write_text(led_path(d, "delay_off"), "240"));
	EXPECT_STREQ("11111000", flashing(d));
}

TEST_F(hcms, a_removed_trigger_does_not_overtake_the_next_access)
{
	OK(put(d, "Hello"));
	OK(write_text(led_path(d, "trigger"), "timer"));
	OK(write_text(led_path(d, "trigger"), "none"));
	OK(set(d, "brightness", "5"));
	pause_for(MS);
	EXPECT_EQ(5, level_of(d));

	OK(write_text(led_path(d, "trigger"), "heartbeat"));
	pause_for(MS);
	OK(write_text(led_path(d, "trigger"), "none"));
	EXPECT_EQ(0, get_number(d, "brightness"));
	EXPECT_TRUE(is_dark(d));
}

static char *all_settings(void)
{
	static const char * const names[] = {
		"message", "scroll_step_ms", "scroll_gap", "scroll_smooth", "brightness", "sleep",
		"blank", "blink", "flash", "dots", "udc/3", "peak_current", "refresh_hz",
		"self_test",
	};
	char *all = "";
	int i;

	for (i = 0; i < COUNT(names); i++)
		if (exists(attribute_path(d, names[i])))
			all = fmt("%s|%s", all, get(d, names[i]));

	return strdup(all);
}

TEST_F(hcms, bad_values_change_nothing)
{
	/* An attribute, a good value, and values that it must refuse */
	static const char * const cases[][12] = {
		{ "message", "text" },
		{ "scroll_step_ms", "100", "\n", "-1", "4294967296", "1.5", "1 2", "0x10", "ten" },
		{ "scroll_gap", "1", "\n", "-1", "4097", "99999999999999999999999" },
		{ "brightness", "1", "\n", "-1", "16", "4294967297", "1%" },
		{ "peak_current", "4000", "\n", "-4000", "4001", "4", "0" },
		{ "refresh_hz", "200", "\n", "-125", "0", "99", "1001" },
		{ "scroll_smooth", "1", "\n", "-1", "2" },
		{ "sleep", "1", "\n", "-1", "2" },
		{ "blank", "1", "\n", "-1", "maybe" },
		{ "blink", "1", "\n", "-1", "2" },
		{ "reset", "1", "\n", "-1", "2" },
		{ "self_test", "1", "\n", "-1", "2" },
		{ "flash", "1", "-1", "102", "1 1", "111111111", "1\n1" },
		{ "udc/3", F_CELL, "\n", "1f10101e1010", F_CELL "10", "2010101e101010", "1f1",
		  "-1 0 0 0 0 0 0", "0x 0 0 0 0 0 0", "1g10101e101010", F_CELL " " F_CELL },
		{ "dots", F_CELL, "-1", F_CELL " 1f", "1f10101e1010 " F_CELL " 10", "hello" },
	};
	const char *before;
	int i, n;

	OK(put(d, "kept\3"));
	settle(d);
	before = all_settings();
	zero(d);

	for (i = 0; i < COUNT(cases); i++) {
		const char *name = cases[i][0], *good = cases[i][1];

		if (!exists(attribute_path(d, name)))
			continue;

		for (n = 2; cases[i][n]; n++) {
			EXPECT_EQ(EINVAL, set(d, name, cases[i][n]))
				TH_LOG("%s took '%s'", name, cases[i][n]);
		}

		/* With a NUL, longer than a page, and of no length */
		EXPECT_EQ(EINVAL, write_file(attribute_path(d, name), 0, fmt("%s%cx", good, 0),
					     strlen(good) + 2));
		EXPECT_EQ(EINVAL, set(d, name, fmt("%s%s", good, repeat(" ", 100000))));
		OK(set(d, name, ""));
	}
	EXPECT_EQ(EINVAL, set_number(d, "brightness", d->max_level + 1));
	EXPECT_EQ(EINVAL, set(d, "dots", repeat(F_CELL " ", 9)));
	EXPECT_EQ(EACCES, set(d, "part", "x"));
	OK(set(d, "reset", "0"));

	EXPECT_STREQ(before, all_settings());
	SHOWS("kept");
	EXPECT_EQ(0, chip_number(d, "changes"));
}

TEST_HARNESS_MAIN
