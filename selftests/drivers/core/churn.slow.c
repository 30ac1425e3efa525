// SPDX-License-Identifier: GPL-2.0-only
/*
 * A scrolling display goes away again and again, at each of 200 moments of a step. At the even
 * ones its overlay is removed, and at the odd ones its module.
 */

#include <glob.h>
#include <sys/syscall.h>

#include "families.h"

#define MOMENTS	200

/* Leaves a file open on a scroll, at the given one of the step's moments. */
static int busy_file(int moment)
{
	int fd = open_display(d, O_WRONLY);

	if (set(d, "scroll_step_ms", "10") || send_text(fd, "a long scrolling text"))
		die("cannot start a scroll: %m");
	pause_for(moment * 10 * MS / MOMENTS);

	return fd;
}

TEST(overlays_come_and_go)
{
	int moment, fd;

	for_each_family_board() {
		for (moment = 0; moment < MOMENTS; moment += 2) {
			plug(d, &board);
			fd = busy_file(moment);
			ASSERT_GT(chip_number(d, "edges"), 0);
			remove_boards();
			ASSERT_EQ(ENODEV, send_text(fd, "x"));
			close(fd);
		}
	}
}

static int load_module(const char *name)
{
	int error, fd = open(fmt("%s/%s.ko", getenv("HCMS_MODULES"), name), O_RDONLY);

	error = syscall(SYS_finit_module, fd, "", 0) ? errno : 0;
	close(fd);

	return error;
}

static int unload_module(const char *name)
{
	return syscall(SYS_delete_module, name, O_NONBLOCK) ? errno : 0;
}

TEST(modules_come_and_go)
{
	int i, moment, fd;
	glob_t families;

	remove_boards();
	OK(glob("/sys/module/hcms_core/holders/*", 0, NULL, &families));
	for (i = 0; i < families.gl_pathc; i++)
		OK(unload_module(strrchr(families.gl_pathv[i], '/') + 1));

	for_each_family_board() {
		plug_unbound(d, &board);
		for (moment = 1; moment < MOMENTS; moment += 2) {
			OK(load_module(driver_name(d)));
			ASSERT_TRUE(is_bound(d));
			fd = busy_file(moment);
			OK(unload_module(driver_name(d)));
			ASSERT_EQ(ENODEV, send_text(fd, "x"));
			ASSERT_EQ(EWOULDBLOCK, unload_module("hcms_core"));
			close(fd);
			OK(unload_module("hcms_core") ?: load_module("hcms-core"));
		}
		EXPECT_TRUE(is_dark(d));
		EXPECT_EQ(0, violations(d));
	}

	remove_boards();
	for (i = 0; i < families.gl_pathc; i++)
		OK(load_module(strrchr(families.gl_pathv[i], '/') + 1));
}

TEST_HARNESS_MAIN
