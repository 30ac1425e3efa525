// SPDX-License-Identifier: GPL-2.0-only
/*
 * What Documentation/interface.md and the ABI file promise. A check may lower the brightness or the
 * peak current, or raise the ambient temperature, but never the reverse.
 */

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "selftest.h"

#define DARK		"00000000000000"
#define LETTER_F	"1f10101e101010"
#define HEART		"000a1f1f0e0400"

/* Far more than any step or self-test takes */
#define PATIENCE_S	30

static int columns(void)
{
	return get_number("columns");
}

static void put(const char *attribute, const char *value)
{
	expect_write(attribute, value, 0);
}

static void expect(const char *attribute, const char *value)
{
	expect_text(attribute, value, get(attribute));
}

static void set_and_read(const char *attribute, const char *value)
{
	put(attribute, value);
	expect(attribute, value);
}

/* The first row has @text, and the others are empty. */
static void expect_row(const char *text)
{
	const char *page = format("%s%s", text, repeat("\n", get_number("rows") - 1));

	expect_text("the stream", page, get(STREAM));
	expect("message", page);
}

/* The cell @index has @glyph, and all others are dark. */
static void expect_cell(int index, const char *glyph)
{
	expect("dots", format("%s%s%s", repeat(DARK " ", index), glyph,
			      repeat(" " DARK, get_number("num_chars") - index - 1)));
}

static void stream_gives(const char *bytes, const char *text)
{
	put(STREAM, bytes);
	expect_row(text);
}

static void size(void)
{
	expect("num_chars", format("%ld", columns() * get_number("rows")));
	expect_cell(0, DARK);
}

static void echo(void)
{
	stream_gives("8888\n", "8888");
	stream_gives("F\n", "F");
	expect_cell(0, LETTER_F);
	stream_gives("\n", "");
}

static void each_cell(void)
{
	for (int i = 0; i < get_number("num_chars") && !interrupted(); i++) {
		put(STREAM, format("\f\033[%d;%dHF", i / columns() + 1, i % columns() + 1));
		expect_cell(i, LETTER_F);
	}
}

static void appending(void)
{
	int fd = open(path_of(STREAM), O_WRONLY | O_APPEND);

	put(STREAM, "ab");
	/* The two bytes of an e with an acute accent come in two writes. */
	if (send_text(fd, "c\xc3") || send_text(fd, "\xa9"))
		fail(format("cannot append: %m"));
	close(fd);
	expect_row("abcé");
}

static void controls(void)
{
	stream_gives("abc\rx", "xbc");
	stream_gives("abc\bx", "abx");
	stream_gives("abc\fx\ty", "x y");
	stream_gives("abcd\033[3D\033[K", "a");
	stream_gives("a\033[1;31mb\033]0;title\007c", "abc");
}

static void encodings(void)
{
	stream_gives("5°€\n", "5°€");
	stream_gives("5\xb0\x80\n", "5°€");
	stream_gives("e\xcc\x81\n", "é");
}

static void refused_text(void)
{
	put(STREAM, "kept");
	expect_write(STREAM, repeat("x", 4097), EMSGSIZE);
	expect_write(STREAM, "\xff\xfex", EILSEQ);
	expect_row("kept");
}

static void message(void)
{
	put("message", "\033[2J\n");
	expect_row("[2J");
}

static void lcd_mode(void)
{
	set_and_read("stream_mode", "lcd");
	stream_gives("\fab\033[Lx3y0;\xdf", "ab °");
}

static void user_glyphs(void)
{
	put(STREAM, "\001");
	set_and_read("udc/1", LETTER_F);
	expect_cell(0, LETTER_F);
	set_and_read("udc/1", HEART);
	expect_write("udc/1", "ff000000000000", EINVAL);
	expect_cell(0, HEART);
}

static void user_font(void)
{
	put(STREAM, "F");
	set_and_read("font", "U+0046 " HEART);
	expect_write("font", "clear\nnonsense\n", EINVAL);
	expect_cell(0, HEART);
	put("font", "clear\n");
	expect_cell(0, LETTER_F);
}

static void picture(void)
{
	put("dots", DARK " " HEART);
	expect_cell(1, HEART);
}

static void alignment(void)
{
	put(STREAM, "F\n");
	set_and_read("align", "right");
	expect_cell(columns() - 1, LETTER_F);
	set_and_read("align", "centre");
	expect_cell((columns() - 1) / 2, LETTER_F);
	expect_row("F");
}

static void scrolling(void)
{
	int fd = open(path_of("scroll_passes"), O_RDONLY);
	struct pollfd passes = { .fd = fd, .events = POLLPRI };
	char byte;

	set_and_read("overflow", "once");
	put(STREAM, format("%*sF\n", columns() + 2, ""));
	expect_cell(0, DARK);
	if (read(fd, &byte, 1) != 1 || byte != '0')
		fail("scroll_passes does not start at 0");

	put("scroll_step_ms", "20");
	if (poll(&passes, 1, PATIENCE_S * 1000) != 1)
		fail("scroll_passes did not wake poll()");
	close(fd);
	expect("scroll_passes", "1");
	expect_cell(columns() - 1, LETTER_F);
}

static void wrapping(void)
{
	const char *full = repeat("x", columns());
	int rows = get_number("rows");

	set_and_read("overflow", "wrap");
	put(STREAM, format("%sF", full));
	expect("message", rows == 1 ? "F" : format("%s\nF%s", full, repeat("\n", rows - 2)));
}

static void settings(void)
{
	static const char * const values[][3] = {
		{ "scroll_step_ms", "1", "10" }, { "scroll_gap", "4096", "4096" },
		{ "scroll_pause_ms", "250\n", "250" }, { "blink", "on", "1" },
		{ "blank", "y", "1" }, { "rewrite_ms", "1", "100" },
		{ "refresh_hz", "100", "100" },
	};

	for (size_t i = 0; i < COUNT(values); i++) {
		if (!has(values[i][0]))
			continue;
		put(values[i][0], values[i][1]);
		expect(values[i][0], values[i][2]);
	}
	put("flash", "01");
	expect("flash", format("01%s", repeat("0", get_number("num_chars") - 2)));
}

static void bad_values(void)
{
	static const char * const values[][2] = {
		{ "brightness", "dim" }, { "ambient_temp", "200001" }, { "peak_current", "1" },
		{ "refresh_hz", "99" }, { "scroll_step_ms", "-1" }, { "scroll_gap", "4097" },
		{ "overflow", "up" }, { "stream_mode", "tty" }, { "align", "top" },
		{ "rewrite_ms", "soon" }, { "flash", "2" }, { "sleep", "maybe" },
	};

	for (size_t i = 0; i < COUNT(values); i++) {
		const char *name = values[i][0], *before = get(name);

		if (!has(name) || (!strcmp(name, "brightness") && has_led_trigger()))
			continue;
		expect_write(name, values[i][1], EINVAL);
		expect(name, before);
	}
	expect_write("columns", "1", EACCES);
}

static void dimming(void)
{
	const char *led = format("/sys/class/leds/%s::display/brightness", display);

	if (has_led_trigger())
		return skip("an LED trigger sets the brightness");

	put(STREAM, "8888");
	for (long level = saved_number("brightness"); level >= 0; level--) {
		const char *number = format("%ld", level);
		int error = set("brightness", number);

		/* Some wirings have only the ends of the range. */
		if (error == EOPNOTSUPP && level)
			continue;
		if (error)
			fail(format("brightness %ld: %s", level, strerror(error)));
		expect("brightness", number);
		if (get_number("actual_brightness") > level)
			fail(format("actual_brightness is above %ld", level));
		if (!access(led, F_OK))
			expect_text(led, number, read_path(led) ?: "");
	}
}

static void peak_current(void)
{
	char *rest = get("peak_current_available");
	const char *value;

	put(STREAM, "8888");
	while ((value = strsep(&rest, " ")) && atol(value) <= saved_number("peak_current"))
		set_and_read("peak_current", value);
	expect("peak_current", format("%ld", saved_number("peak_current")));
}

static void heat(void)
{
	put(STREAM, "8888");
	set_and_read("ambient_temp", "200000");
	expect("actual_brightness", "0");
}

static void sleep_and_reset(void)
{
	set_and_read("sleep", "1");
	put(STREAM, "F");
	set_and_read("sleep", "0");
	put("reset", "1");
	expect_cell(0, LETTER_F);
}

/* The driver reads each package's verdict back over the data bus, so this tries RD too. */
static void self_test(void)
{
	int error;

	put(STREAM, "F");
	error = set("self_test", "1");
	if (error == ERANGE)
		return skip("its pattern would pass the power budget or overheat the part");
	if (error)
		return fail(format("cannot start it: %s", strerror(error)));

	for (int i = 0; i < PATIENCE_S * 5 && !strcmp(get("self_test"), "running"); i++)
		usleep(200000);
	expect("self_test", "pass");
	expect_cell(0, LETTER_F);
}

const struct check checks[] = {
	{ .name = "the size adds up", .run = size },
	{ .name = "echo replaces the text", .run = echo },
	{ .name = "the cursor reaches each cell", .run = each_cell },
	{ .name = "appending, and a character in two writes", .run = appending },
	{ .name = "controls and escapes", .run = controls },
	{ .name = "UTF-8, Windows-1252 and accents", .run = encodings },
	{ .name = "refused text changes nothing", .run = refused_text },
	{ .name = "message takes no escapes", .run = message },
	{ .name = "lcd mode", .run = lcd_mode },
	{ .name = "user glyphs", .run = user_glyphs, .needs = "udc/1" },
	{ .name = "a user's font", .run = user_font, .needs = "font" },
	{ .name = "a picture", .run = picture, .needs = "udc/1" },
	{ .name = "alignment", .run = alignment, .needs = "align" },
	{ .name = "a long row scrolls, and wakes poll()", .run = scrolling },
	{ .name = "a long row wraps", .run = wrapping },
	{ .name = "settings read back", .run = settings },
	{ .name = "bad values change nothing", .run = bad_values },
	{ .name = "dimming", .run = dimming },
	{ .name = "lower peak currents", .run = peak_current, .needs = "peak_current" },
	{ .name = "hot air makes it dark", .run = heat },
	{ .name = "sleep and reset keep the text", .run = sleep_and_reset },
	{ .name = "the part's self-test and read-back", .run = self_test, .needs = "self_test" },
	{ }
};
