// SPDX-License-Identifier: GPL-2.0-only
/*
 * Programs that know nothing of these displays, as Debian ships them.
 */

#include <arpa/inet.h>
#include <sys/socket.h>

#include "fixture.h"

FIXTURE_VARIANT_ADD(hcms, serial) { SERIAL, SPI };
FIXTURE_VARIANT_ADD(hcms, strobed) { STROBED, SPI };
FIXTURE_VARIANT_ADD(hcms, parallel) { PARALLEL, 0 };

#define LCDD_PORT	13666

TEST_F(hcms, date)
{
	OK(system("date -u -d @45296 +%T >/dev/hcms0"));
	SHOWS("12:34:56");
}

TEST_F(hcms, ls_in_colour)
{
	OK(system("mkdir -p /tmp/ls/café"));
	OK(system("LC_ALL=C.UTF-8 TERM=xterm ls --color=always --hyperlink /tmp/ls >/dev/hcms0"));
	SHOWS("café");
	EXPECT_STREQ("00000000", flashing(d));
}

TEST_F(hcms, tput)
{
	static const char * const terminals[] = { "xterm-256color", "linux", "screen", "vt100" };
	int i;

	self->board.rows = 2;
	plug(d, &self->board);

	for (i = 0; i < COUNT(terminals); i++) {
		OK(setenv("TERM", terminals[i], 1));
		OK(put(d, "old text\nis here"));
		OK(system(fmt("{ %s; %s; } >/dev/hcms0",
			      "tput clear; tput bold; tput setaf 5; printf T; tput cup 1 2",
			      "tput blink; printf 85; tput sgr0; printf C; tput el")));
		SHOWS("T\n  85C");
	}
	EXPECT_STREQ("0000000000110000", flashing(d));
}

TEST_F(hcms, tput_saves_the_cursor)
{
	OK(setenv("TERM", "xterm", 1));
	OK(system("printf 'T ' >/dev/hcms0; tput sc >/dev/hcms0"));
	OK(system("for t in 20 21; do { tput rc; printf $t; } >/dev/hcms0; done"));
	SHOWS("T 21");
}

TEST(python_rewinds_a_file)
{
	plug(d, &(struct board){ SERIAL, SPI });
	OK(system("/usr/bin/python3 -ISc \"f = open('/dev/hcms0', 'w')\n"
		  "for t in '12:00', '12:01', '12:02': f.seek(0); f.write(t); f.flush()\""));
	SHOWS("12:02");
	remove_boards();
}

TEST_F(hcms, tail_follows_a_log)
{
	OK(system("printf 'one\\ntwo\\n' >/tmp/log; timeout 5 tail -f /tmp/log >/dev/hcms0 &"));
	pause_for(SECOND);
	SHOWS("two");
	OK(write_file("/tmp/log", O_APPEND, "3\n", 2));
	pause_for(2 * SECOND);
	SHOWS("3");
	pause_for(3 * SECOND);
}

TEST_F(hcms, files_from_notepad)
{
	self->board.rows = 2;
	plug(d, &self->board);

	OK(system("printf '\\357\\273\\277Caf\\303\\251\\r\\n5 \\342\\202\\254' >/tmp/utf8"));
	OK(system("cat /tmp/utf8 >/dev/hcms0"));
	SHOWS("Café\n5 €");
	OK(system("printf 'It\\222s\\r\\n20\\260C\\r\\n' >/tmp/ansi && cp /tmp/ansi /dev/hcms0"));
	SHOWS("It's\n20°C");
	EXPECT_NE(0, system("printf '\\377\\376H\\0' >/tmp/16 && cat /tmp/16 2>&- >/dev/hcms0"));
	SHOWS("It's\n20°C");
}

TEST_F(hcms, brightnessctl)
{
	OK(put(d, "Hello"));
	OK(system("brightnessctl -q -d hcms0::display set 100%"));
	pause_for(MS);
	EXPECT_EQ(d->max_level, level_of(d));
	OK(system("brightnessctl -q -d hcms0::display set 4-"));
	pause_for(MS);
	EXPECT_EQ(d->max_level - 4, level_of(d));
	SHOWS("Hello");
}

TEST_F(hcms, the_recipes_run_as_written)
{
	OK(chdir(fmt("%s/Documentation", getenv("HCMS_TOP"))));
	OK(system("sed -n '/^## LCDproc/q; /^```sh/,/^```$/{/```/!p}' recipes.md >/tmp/recipes"));
	OK(system("bash -e /tmp/recipes >/dev/null"));
	copy_text(d->glyph[0], CELL_TEXT, "040e1f04040400");
	SHOWS(" \ue000 up");
	EXPECT_EQ(5, level_of(d));
}

/* Saves the first block of that language under a heading of recipes.md. */
static int save_recipe(const char *heading, const char *language, const char *file)
{
	return system(fmt("sed -n '/^## %s/,$ { /^```%s/,/^```$/ { /^```$/q; /```/!p } }' %s >%s",
			  heading, language, "$HCMS_TOP/Documentation/recipes.md", file));
}

/* The guest's own loopback; the configuration is the one in Documentation/recipes.md. */
TEST_F(hcms, lcdd_shows_a_client_screen)
{
	struct sockaddr_in server = { AF_INET, htons(LCDD_PORT), { htonl(INADDR_LOOPBACK) } };
	int client = socket(AF_INET, SOCK_STREAM, 0);

	self->board.rows = 2;
	plug(d, &self->board);
	OK(save_recipe("LCDproc", "sh", "/tmp/recipe"));
	OK(system("bash -e /tmp/recipe"));
	OK(save_recipe("LCDproc", "ini", "/tmp/LCDd.conf"));
	OK(system("sed -i \"s|=/usr/lib/.*|=$(echo /usr/lib/*/lcdproc/)|\" /tmp/LCDd.conf"));
	OK(system("timeout 5 LCDd -f -r 0 -u root -c /tmp/LCDd.conf >/dev/null &"));
	pause_for(SECOND);
	OK(connect(client, (struct sockaddr *)&server, sizeof(server)));
	OK(send_text(client, "hello\nscreen_add s\nscreen_set s -heartbeat off\n"
			     "widget_add s w string\nwidget_set s w 2 1 {CPU 42%}\n"
			     "widget_add s v string\nwidget_set s v 1 2 {Mem 100%}\n"));
	pause_for(2 * SECOND);
	SHOWS(" CPU 42%\nMem 100%");
	close(client);
	pause_for(3 * SECOND);
}

/* Wide enough for the tenth column, which lcd4linux calls "0:". */
TEST_F(hcms, lcd4linux_through_a_pty)
{
	self->board.columns = 16;
	self->board.rows = 2;
	plug(d, &self->board);

	OK(system("mkdir -p /run/lock /dev/pts /tmp/l4l && mount -t devpts none /dev/pts"));
	OK(chdir("/tmp/l4l"));
	OK(save_recipe("lcd4linux", "sh", "recipe"));
	OK(save_recipe("lcd4linux", "text", "lcd4linux.conf"));
	OK(system("sed -i 's/8x2/16x2/; s/Row2.Col1/Row2.Col10/' lcd4linux.conf"));
	OK(system("date -u -s @45290 >/dev/null; TZ=UTC timeout 4 bash -e recipe >log 2>&1 &"));
	pause_for(3 * SECOND);
	SHOWS("Linux\n         12:34");
	pause_for(3 * SECOND);
	OK(system("umount /dev/pts"));
}

TEST_HARNESS_MAIN
