// SPDX-License-Identifier: GPL-2.0-only
/*
 * hcms-selftest [DISPLAY]: finds the display, runs the checks, and prints TAP.
 */

#include <errno.h>
#include <glob.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "selftest.h"

#define KSFT_FAIL	1
#define KSFT_SKIP	4

static bool failed;
static const char *skipped;
static int passes, failures, skips;
static sigset_t endings;

void fail(const char *why)
{
	fputs("# ", stdout);
	for (; *why; why++)
		printf((unsigned char)*why < ' ' ? "\\x%02x" : "%c", *why);
	putchar('\n');
	failed = true;
}

void skip(const char *why)
{
	skipped = why;
}

void expect_text(const char *what, const char *expected, const char *found)
{
	if (strcmp(expected, found))
		fail(format("%s: expected \"%.200s\", found \"%.200s\"", what, expected, found));
}

void expect_write(const char *attribute, const char *value, int error)
{
	expect_text(format("writing \"%.40s\" to %s", value, path_of(attribute)),
		    format("%s", strerror(error)), strerror(set(attribute, value)));
}

/* The signals that would end us are blocked, so that the display is put back first. */
bool interrupted(void)
{
	sigset_t pending;

	sigpending(&pending);
	sigandset(&pending, &pending, &endings);

	return !sigisemptyset(&pending);
}

static void block_endings(void)
{
	static const int signals[] = { SIGHUP, SIGINT, SIGQUIT, SIGPIPE, SIGTERM };

	/* One that is ignored, as under nohup, would be left pending too if it were blocked. */
	for (size_t i = 0; i < COUNT(signals); i++)
		if (signal(signals[i], SIG_DFL) == SIG_IGN)
			signal(signals[i], SIG_IGN);
		else
			sigaddset(&endings, signals[i]);
	sigprocmask(SIG_BLOCK, &endings, NULL);
}

static void report(const char *name)
{
	printf("%sok %d %s", failed ? "not " : "", passes + failures + skips + 1, name);
	if (failed) {
		failures++;
	} else if (skipped) {
		printf(" # SKIP %s", skipped);
		skips++;
	} else {
		passes++;
	}
	putchar('\n');
	failed = false;
	skipped = NULL;
}

static void run(const struct check *check)
{
	if (check->needs && !has(check->needs)) {
		skip(format("this display has no %s", check->needs));
	} else {
		make_plain();
		check->run();
	}
	report(check->name);
}

/* The names are hcmsctl's: N, hcmsN, a label, or a path to the device. */
static bool is_named(const char *name)
{
	const char *path = strchr(name, '/') ? realpath(name, NULL) : NULL;

	return !strcmp(name, display) || !strcmp(name, display + strlen("hcms")) ||
	       !strcmp(name, get("label")) || (path && !strcmp(path, path_of(STREAM)));
}

/* Sets display, and returns how many there are that match. A real one must be named. */
static int find_display(const char *name)
{
	const char *match = NULL;
	glob_t found = { };
	int count = 0;

	glob("/sys/class/hcms/hcms*", 0, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++) {
		display = strrchr(found.gl_pathv[i], '/') + 1;
		if (*name ? is_named(name) : !strcmp(get("part"), "VIRTUAL")) {
			match = display;
			count++;
		}
	}
	display = match;

	return count;
}

static int skip_all(const char *why)
{
	printf("1..0 # SKIP %s\n", why);

	return KSFT_SKIP;
}

static int bail_out(const char *why)
{
	printf("Bail out! %s\n", why);

	return KSFT_FAIL;
}

int main(int argc, char **argv)
{
	const char *name = argv[1] ?: getenv("HCMS_DISPLAY") ?: "";
	const struct check *check;
	struct utsname host;
	int count, planned = 1;

	if (argc > 2 || *name == '-') {
		fputs("usage: hcms-selftest [hcmsN|LABEL]; the default is the virtual display\n",
		      stderr);
		return KSFT_FAIL;
	}

	setvbuf(stdout, NULL, _IOLBF, 0);
	puts("TAP version 13");
	count = find_display(name);
	if (!count && !*name)
		return skip_all("no display: run 'modprobe hcms-virtual', or set HCMS_DISPLAY");
	if (count != 1)
		return bail_out(format("%d displays are called %s", count, name));
	if (has(STREAM) && (access(path_of(STREAM), W_OK) || access(path_of("message"), W_OK)))
		return skip_all(format("only root and the group gpio may use %s", display));
	if (get_number("columns") < 4 && !failed)
		return skip_all("the checks need at least 4 columns");
	if (!save_state())
		return bail_out(format("cannot read %s; nothing was changed", display));

	for (check = checks; check->name; check++)
		planned++;
	uname(&host);
	printf("1..%d\n# %s: %s, %s by %s, on Linux %s %s\n", planned, display, get("part"),
	       get("columns"), get("rows"), host.release, host.machine);

	block_endings();
	for (check = checks; check->name && !interrupted(); check++)
		run(check);
	restore_state();
	report("the text and the settings are put back");
	if (interrupted())
		return bail_out("interrupted");

	if (has("missed_columns"))
		printf("# missed_columns: %s\n", get("missed_columns"));
	printf("# Totals: pass:%d fail:%d xfail:0 xpass:0 skip:%d error:0\n", passes, failures,
	       skips);

	return failures ? KSFT_FAIL : 0;
}
