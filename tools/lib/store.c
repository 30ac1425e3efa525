// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reads and replaces the file of saved settings.
 */

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/magic.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/vfs.h>
#include <unistd.h>

#include "lib/options.h"
#include "lib/store.h"

#define MAX_BYTES	(1024 * 1024)
#define TREE_MARK	"/devicetree/base"

static int folder_fd;

/* Others may write in the system's folder, so only a link that the user names is followed. */
const char *store_path(void)
{
	const char *path = option("file");

	if (!path)
		return STORE_PATH;

	return strcmp(path, "-") ? realpath(path, NULL) ?: path : path;
}

static char *folder_of(const char *path)
{
	const char *slash = strrchr(path, '/');

	return slash ? xasprintf("%.*s/", (int)(slash - path), path) : ".";
}

static __noreturn void cannot_save(int error)
{
	const char *path = store_path();

	if ((error == EACCES || error == EPERM) && !option("file"))
		die("no permission for %s; %s", path, permission_cure(folder_of(path)));

	die("cannot save %s: %s; it is unchanged", path, strerror(error));
}

void store_lock(void)
{
	const char *folder = folder_of(store_path());

	if (!option("file") && mkdir(folder, 0755) && errno != EEXIST)
		cannot_save(errno);

	folder_fd = lock_folder(folder);
	if (folder_fd < 0)
		cannot_save(errno);
}

char *store_read(size_t *len)
{
	const char *path = store_path();
	char *data;

	if (strcmp(path, "-")) {
		struct stat st;
		int fd;

		fd = open(path, O_RDONLY | O_NONBLOCK | O_NOFOLLOW);
		if (fd < 0 && errno == ENOENT)
			return NULL;
		if (fd < 0 && errno != ELOOP)
			die("cannot read %s: %m", path);
		if (fd < 0 || fstat(fd, &st) || !S_ISREG(st.st_mode))
			die("%s is no regular file", path);

		data = read_all(fd, len);
		if (!data)
			die("cannot read %s: %m", path);
		close(fd);
	} else {
		data = read_input(path, len);
	}

	if (*len > MAX_BYTES)
		die("%s is over 1 MiB; is it the right file?", input_name(path));

	return data;
}

/* Returns 0 or an errno. */
static int write_beside(const char *path, const char *name, const char *text)
{
	struct stat old;
	bool existed = !stat(path, &old);
	int fd;

	/* The service that restores it is not root. */
	if (existed || !option("file"))
		umask(0);

	unlink(name);
	fd = open(name, O_WRONLY | O_CREAT | O_EXCL, existed ? old.st_mode & 0666 : 0664);
	if (fd < 0)
		return errno;
	if (existed && !geteuid() && fchown(fd, old.st_uid, old.st_gid) && errno != EPERM)
		return errno;

	for (size_t left = strlen(text); left;) {
		ssize_t done = write(fd, text, left);

		if (done < 0)
			return errno;
		text += done;
		left -= done;
	}

	return fsync(fd) || close(fd) ? errno : 0;
}

/* A file that the user names may well be meant for /tmp or /run. */
static void warn_if_volatile(const char *path)
{
	struct statfs fs;

	if (fstatfs(folder_fd, &fs))
		return;

	if (fs.f_type == OVERLAYFS_SUPER_MAGIC)
		warnx("%s is on an overlay file system, and may be gone at the next boot; %s",
		      path, "on a Pi, switch that off in raspi-config, reboot, and save again");
	else if (fs.f_type == TMPFS_MAGIC && !option("file"))
		warnx("%s is in memory (tmpfs), and will be gone at the next boot", path);
}

void store_write(const char *text)
{
	const char *path = store_path();
	char *name = xasprintf("%s.hcms-new", path);
	int error;

	if (strlen(text) > MAX_BYTES)
		die("%s would be over 1 MiB; it is unchanged", path);

	signal(SIGXFSZ, SIG_IGN);
	error = write_beside(path, name, text);
	if (!error && rename(name, path))
		error = errno;
	if (error) {
		unlink(name);
		cannot_save(error);
	}

	if (fsync(folder_fd) && errno != EINVAL)
		die("%s is saved, but may not have reached the disk: %m", path);
	warn_if_volatile(path);
}

const struct display **store_displays(void)
{
	const struct display **list = xcalloc(2, sizeof(*list));

	/* This also says so if there is none. */
	if (option("display") || !*display_all()) {
		*list = display_chosen();
		return list;
	}

	return (const struct display **)display_all();
}

const char *store_label(const struct display *display)
{
	for (struct display **other = display_all(); *other; other++)
		if (strcmp((*other)->name, display->name) &&
		    !strcmp((*other)->label, display->label))
			return NULL;

	return *display->label ? display->label : NULL;
}

/* Its node in the device tree, or on other firmware the name of its device */
const char *store_place(const struct display *display)
{
	const char *path = resolve(display->dir, "device/of_node");
	const char *mark = path ? strstr(path, TREE_MARK) : NULL;

	if (mark)
		return mark + strlen(TREE_MARK);

	path = resolve(display->dir, "device");
	if (!path)
		display_fail(display, "device", errno);

	return basename(path);
}
