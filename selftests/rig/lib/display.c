// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "display.h"

#define ZERO	"zero"
#define PARDON	"pardon"

static void find_device(struct display *d)
{
	const char *wanted = fmt("/display%d@0", d->index);
	char target[PATH_MAX];
	glob_t found = { };
	ssize_t len;
	size_t i;

	copy_text(d->device, sizeof(d->device), fmt("platform/devices/display%d", d->index));
	if (!(d->board.wiring & (SPI | SPI_GPIO)))
		return;

	glob("/sys/bus/spi/devices/*", 0, NULL, &found);
	for (i = 0; i < found.gl_pathc; i++) {
		len = readlink(fmt("%s/of_node", found.gl_pathv[i]), target, sizeof(target) - 1);
		target[len < 0 ? 0 : len] = 0;
		if (strstr(target, wanted))
			copy_text(d->device, sizeof(d->device),
				  found.gl_pathv[i] + strlen("/sys/bus/"));
	}
	globfree(&found);
}

void adopt_board(struct display *d, const struct board *board)
{
	int i;

	d->board = board_with_defaults(board);
	d->cells = d->board.columns * d->board.rows;
	d->max_level = board->family == PARALLEL ? 7 : 15;
	if (board->family == QUAD)
		d->max_level = !board_part(&d->board).low_power ? 8 : board->wiring & NO_CU ? 5 : 7;
	for (i = 0; i < COUNT(d->glyph); i++)
		copy_text(d->glyph[i], sizeof(d->glyph[i]), "00000000000000");

	find_device(d);
	if (!exists(fmt("/sys/bus/%s", d->device)))
		die("the board has no device %s", d->device);
}

const char *driver_name(const struct display *d)
{
	static const char * const names[] = { "hcms29xx", "hcms27xx", "hdsp253x", "hdlx2416" };

	return names[d->board.family];
}

bool is_bound(struct display *d)
{
	glob_t found;

	if (glob(fmt("/sys/bus/%s/hcms/hcms*", d->device), 0, NULL, &found))
		return false;

	copy_text(d->name, sizeof(d->name), strrchr(found.gl_pathv[0], '/') + 1);
	globfree(&found);

	return true;
}

char *driver_path(const struct display *d, const char *file)
{
	return fmt("/sys/bus/%.*s/drivers/%s/%s", (int)strcspn(d->device, "/"), d->device,
		   driver_name(d), file);
}

static int tell_driver(struct display *d, const char *file)
{
	return write_text(driver_path(d, file), strrchr(d->device, '/') + 1);
}

int bind_driver(struct display *d)
{
	int error = tell_driver(d, "bind");

	if (!error && !is_bound(d))
		die("the driver bound and made no display");

	return error;
}

int unbind_driver(struct display *d)
{
	return tell_driver(d, "unbind");
}

static void plug_alone(struct display *d, const struct board *board)
{
	remove_boards();
	kernel_log();
	d->index = 0;
	add_board(d, board);

	/* Either driver of the registers starts them low, so CE falls as the address moves. */
	if (board->family == PARALLEL && board->wiring & HC595 && strstr(d->board.pins, "CE"))
		command(d, "pardon t_acs");
	if (board->family == QUAD && board->wiring & HC595 && strstr(d->board.pins, "CE"))
		pardon(d, "t_as address_moved write_in_clear");
}

void plug(struct display *d, const struct board *board)
{
	plug_alone(d, board);
	if (!is_bound(d))
		die("the driver did not bind: %s", kernel_log());
	zero(d);
}

void plug_unbound(struct display *d, const struct board *board)
{
	plug_alone(d, board);
	if (is_bound(d) && unbind_driver(d))
		die("cannot unbind: %m");
	zero(d);
	kernel_log();
}

void suspend_system(void)
{
	if (write_text("/sys/class/rtc/rtc0/wakealarm", "+15") ||
	    write_text("/sys/power/state", "mem"))
		die("cannot suspend: %m");
}

char *device_path(const struct display *d)
{
	return fmt("/dev/%s", d->name);
}

char *attribute_path(const struct display *d, const char *attribute)
{
	return fmt("/sys/class/hcms/%s/%s", d->name, attribute);
}

char *led_path(const struct display *d, const char *attribute)
{
	return fmt("/sys/class/leds/%s::display/%s", d->name, attribute);
}

int open_display(struct display *d, int flags)
{
	int fd = open(device_path(d), flags);

	if (fd < 0)
		die("cannot open %s: %m", d->name);

	return fd;
}

int put(struct display *d, const char *text)
{
	return write_file(device_path(d), O_TRUNC, text, strlen(text));
}

int append(struct display *d, const char *text)
{
	return write_file(device_path(d), O_APPEND, text, strlen(text));
}

char *text_of(struct display *d)
{
	return read_file(device_path(d));
}

int set(struct display *d, const char *attribute, const char *value)
{
	return write_text(attribute_path(d, attribute), value);
}

int set_number(struct display *d, const char *attribute, long long value)
{
	return set(d, attribute, fmt("%lld\n", value));
}

int set_glyph(struct display *d, int n, const char *hex)
{
	copy_text(d->glyph[n], sizeof(d->glyph[n]), hex);

	return set(d, fmt("udc/%d", n), hex);
}

char *get(struct display *d, const char *attribute)
{
	char *value = read_file(attribute_path(d, attribute));
	size_t len = strlen(value);

	if (!len || value[len - 1] != '\n')
		die("%s does not end in a newline", attribute);
	value[len - 1] = 0;

	return value;
}

long long get_number(struct display *d, const char *attribute)
{
	return atoll(get(d, attribute));
}

static void tell(const char *control, const char *format, va_list args)
{
	char line[96];

	vsnprintf(line, sizeof(line), format, args);
	if (write_text(control, fmt("%s\n", line)))
		die("the model refuses '%s': %m", line);
}

void command(struct display *d, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	tell(fmt(SIM "/chip%d/control", d->index), format, args);
	va_end(args);
}

void host_command(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	tell(SIM "/control", format, args);
	va_end(args);
}

void reset_host(void)
{
	const char *profile = getenv("HCMS_PROFILE"), *hz = getenv("HCMS_COUNTER");

	host_command("profile %s\ncounter %s\nstall 0 0", profile && *profile ? profile : "ideal",
		     hz && *hz ? hz : "0");
}

char *chip_state(struct display *d)
{
	return read_file(fmt(SIM "/chip%d/state", d->index));
}

char *chip(struct display *d, const char *key)
{
	return field(chip_state(d), key);
}

long long chip_number(struct display *d, const char *key)
{
	return atoll(chip(d, key));
}

int chip_values(struct display *d, const char *key, long long *values)
{
	char *rest = chip(d, key);
	int count = 0;

	while (rest)
		values[count++] = atoll(strsep(&rest, " "));

	return count;
}

char *board_field(struct display *d, const char *key)
{
	return field(read_file(fmt(SIM "/board%d/state", d->index)), key);
}

static long long part_count(struct display *d, const char *part, const char *key)
{
	const char *line = board_field(d, fmt("%s%d", part, d->index));
	const char *at = strstr(line, fmt(" %s ", key));

	if (!at)
		die("%s has no %s", part, key);

	return atoll(at + strlen(key) + 2);
}

long long spi_count(struct display *d, const char *key)
{
	return part_count(d, "spi bus", key);
}

long long expander_count(struct display *d, const char *key)
{
	return part_count(d, "expander expander", key);
}

long long counter(const char *key)
{
	return atoll(field(read_file(SIM "/counters"), key));
}

void zero(struct display *d)
{
	command(d, ZERO);
	host_command(ZERO);
}

long long activity(void)
{
	return counter("hrtimers") + counter("timers") + counter("works") + counter("wakeups");
}

void pardon(struct display *d, const char *rules)
{
	int len;

	for (; (len = strcspn(rules, " ")); rules += len + !!rules[len])
		command(d, PARDON " %.*s", len, rules);
}

long long violations(struct display *d)
{
	const char *state = chip_state(d), *rule = state;
	long long count = atoll(field(state, "violations"));

	while (count && (rule = strstr(rule + 1, "\nrule ")))
		printf("# %.*s\n", (int)strcspn(rule + 1, "\n"), rule + 1);
	fflush(stdout);

	return count;
}

long long cost(struct display *d, const char *attribute, const char *value)
{
	zero(d);
	if (attribute ? set(d, attribute, value) : put(d, value))
		die("cannot write '%s': %m", value);

	return chip_number(d, "cycles");
}
