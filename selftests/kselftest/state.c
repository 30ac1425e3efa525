// SPDX-License-Identifier: GPL-2.0-only
/*
 * Saves the display's text and settings, and puts them back.
 */

#include <stdlib.h>
#include <string.h>

#include "selftest.h"

#define GLYPHS	16

/* @plain is what each check starts with. The limits have none, and stay as the owner set them. */
static struct setting {
	const char *name;
	const char *plain;
	const char *saved;
} settings[] = {
	{ .name = "ambient_temp" },
	{ .name = "peak_current" },
	{ .name = "brightness" },
	{ .name = "refresh_hz" },
	{ .name = "rewrite_ms" },
	{ .name = "stream_mode", .plain = "text" },
	{ .name = "overflow", .plain = "loop" },
	{ .name = "align", .plain = "left" },
	{ .name = "scroll_step_ms", .plain = "0" },
	{ .name = "scroll_pause_ms", .plain = "0" },
	{ .name = "scroll_gap", .plain = "3" },
	{ .name = "scroll_smooth", .plain = "0" },
	{ .name = "flash", .plain = "0" },
	{ .name = "blink", .plain = "0" },
	{ .name = "blank", .plain = "0" },
	{ .name = "sleep", .plain = "0" },
};

static const char *text, *dots, *font, *glyphs[GLYPHS];
static bool unreadable;

bool has_led_trigger(void)
{
	const char *triggers = read_path(format("/sys/class/leds/%s::display/trigger", display));

	return triggers && !strstr(triggers, "[none]");
}

static const char *save(const char *attribute)
{
	const char *value = read_path(path_of(attribute));

	unreadable |= !value && has(attribute);

	return value;
}

bool save_state(void)
{
	/* The brightness of a display with a trigger is the trigger's to set. */
	for (struct setting *s = settings; s < settings + COUNT(settings); s++)
		if (strcmp(s->name, "brightness") || !has_led_trigger())
			s->saved = save(s->name);

	for (int i = 0; i < GLYPHS; i++)
		glyphs[i] = save(format("udc/%d", i));
	font = save("font");
	text = save(STREAM);
	dots = save("dots");

	return !unreadable && text && dots;
}

long saved_number(const char *attribute)
{
	for (struct setting *s = settings; s < settings + COUNT(settings); s++)
		if (!strcmp(s->name, attribute) && s->saved)
			return atol(s->saved);

	return -1;
}

static void change(const char *attribute, const char *value)
{
	if (value && strcmp(get(attribute), value))
		expect_write(attribute, value, 0);
}

static void put_back(const char *attribute, const char *value)
{
	change(attribute, value);
	if (value)
		expect_text(attribute, value, get(attribute));
}

void make_plain(void)
{
	for (struct setting *s = settings; s < settings + COUNT(settings); s++)
		if (s->saved)
			change(s->name, s->plain ?: s->saved);
	if (font && *get("font"))
		expect_write("font", "clear\n", 0);
	expect_write("message", "\n", 0);
}

void restore_state(void)
{
	make_plain();
	for (int i = 0; i < GLYPHS; i++)
		put_back(format("udc/%d", i), glyphs[i]);
	if (font && *font) {
		expect_write("font", format("%s\n", font), 0);
		expect_text("font", font, get("font"));
	}

	/* A picture reads as no text at all. */
	if (text[strspn(text, "\n")])
		expect_write(STREAM, format("%s\n", text), 0);
	else
		put_back("dots", dots);

	for (struct setting *s = settings; s < settings + COUNT(settings); s++)
		put_back(s->name, s->saved);
	expect_text("the text", text, get(STREAM));
}
