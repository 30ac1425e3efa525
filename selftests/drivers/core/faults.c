// SPDX-License-Identifier: GPL-2.0-only
/*
 * Each step of a probe and of an update fails in turn.
 */

#define BARE_WIRINGS
#include "families.h"

#define FAILSLAB	"/sys/kernel/debug/failslab"
#define FAIL_NTH	"/proc/self/fail-nth"

static bool fault_hit(void)
{
	return atoi(board_field(d, "faults_hit"));
}

/* The boot message gives a failed probe something to leave lit, and a timer to leave running. */
static void plug_for_probing(struct board *board)
{
	board->wiring |= SUPPLIES;
	board->microvolts = 5000000;
	board->property[0] = STRING("avago,boot-message", "A long boot message");
	plug_unbound(d, board);
}

/* A probe may get by without what it was refused, but then it must work. */
static bool left_clean(int error)
{
	if (!error)
		return shows(d, "A long b") && !unbind_driver(d);

	zero(d);
	pause_for(600 * MS);

	return !activity() && is_dark(d) && !exists("/dev/hcms0") &&
	       !exists("/sys/class/leds/hcms0::display") && !strncmp(chip(d, "powered"), "0", 1) &&
	       strstr(board_field(d, "bank fast0"), "requested 0");
}

static bool probes(void)
{
	return !bind_driver(d) && left_clean(0) && !strcmp(d->name, "hcms0");
}

/* Runs @call with its Nth allocation failing. Returns false if it made fewer. */
static bool with_failed_allocation(int n, int fd, const char *text, int *error)
{
	int control = open(FAIL_NTH, O_RDWR);
	char left[16] = "";

	if (write_text(FAILSLAB "/ignore-gfp-wait", "N") || write_text(FAILSLAB "/verbose", "0") ||
	    send_text(control, fmt("%d", n)))
		die("cannot fail allocations: %m");

	*error = send_text(fd, text);
	if (pread(control, left, sizeof(left) - 1, 0) < 1 || send_text(control, "0"))
		die("cannot read " FAIL_NTH ": %m");
	close(control);

	return !atoi(left);
}

/*
 * A probe ends with hundreds of allocations for the core's devices in sysfs, the same on every
 * board. One board fails each of them. The others take a sample, and then each of the last few.
 */
#define SAMPLE	23

TEST_F_TIMEOUT(hcms, each_allocation_of_probe_fails, LONG_TEST)
{
	bool sampling = variant != &_hcms_serial_variant;
	int n, fd, error, step = 1, failed = 0;

	plug_for_probing(&self->board);
	fd = open(driver_path(d, "bind"), O_WRONLY);

	for (n = 1;; n += step) {
		bool hit = with_failed_allocation(n, fd, strrchr(d->device, '/') + 1, &error);
		char *log = strdup(kernel_log());
		bool in_sysfs = strstr(log, "kobject_add_internal failed for hcms0");

		failed += !!error;
		ASSERT_EQ(!error, is_bound(d));
		ASSERT_TRUE(left_clean(error))
			TH_LOG("allocation %d, errno %d: %s", n, error, log);
		free(log);

		if (!hit && step == 1)
			break;
		if (!hit) {
			n -= step;
			step = 1;
			sampling = false;
		} else if (sampling && in_sysfs) {
			step = SAMPLE;
		}

		/* The next one is kmemleak's record of this one, which no driver sees fail. */
		if (hit && error && step == 1)
			n++;
	}
	EXPECT_EQ(0, error);
	EXPECT_GT(failed, 20);
	EXPECT_TRUE(probes());
}

TEST_F(hcms, each_allocation_of_a_write_fails)
{
	int n, fd, error, failed = 0;
	bool hit = true;

	/* A row keeps the room that it once got, so each try needs a new display. */
	for (n = 1; hit; n++) {
		OK(unbind_driver(d) ?: bind_driver(d) ?: put(d, "kept"));
		fd = open_display(d, O_WRONLY | O_APPEND);
		hit = with_failed_allocation(n, fd, repeat("x", 600), &error);
		close(fd);
		failed += error == ENOMEM;
		SHOWS(error ? "kept" : "keptxxxx");
		EXPECT_EQ(error ? 5 : 605, strlen(text_of(d)));
	}
	EXPECT_GT(failed, 3);
}

/* Every call at first, and then a sample if it is a bit-banged load: a thousand alike. */
static int next_call(int n)
{
	return n < 100 || d->board.family >= PARALLEL ? n + 1 : n + 23;
}

/* What a transfer that breaks off can do to a part, whatever the driver does next */
static void pardon_broken_transfer(void)
{
	if (d->board.family == SERIAL)
		command(d, "pardon reserved_bits");
}

TEST_F_TIMEOUT(hcms, each_call_of_probe_fails, LONG_TEST)
{
	static const char * const calls[] = {
		"request", "direction", "get", "set", "spi", "enable", "voltage",
	};
	int i, n, error, failed = 0;

	plug_for_probing(&self->board);

	for (i = 0; i < COUNT(calls); i++) {
		for (n = 1;; n = next_call(n)) {
			bool hit;

			command(d, "fail %s %d", calls[i], n);
			kernel_log();
			error = bind_driver(d);
			hit = fault_hit();
			command(d, "mend");
			failed += !!error;
			if (error)
				EXPECT_NE(NULL, strstr(kernel_log(), driver_name(d)));
			ASSERT_TRUE(left_clean(error))
				TH_LOG("%s %d, errno %d", calls[i], n, error);
			pardon_broken_transfer();
			if (!hit)
				break;
		}
		EXPECT_TRUE(probes());
	}
	EXPECT_GT(failed, 8);
}

TEST_F(hcms, each_resource_is_deferred)
{
	static const char * const serial[] = { "fast0", "vlogic0", "vled0", NULL };
	static const char * const others[] = { "fast0", "vdd0", NULL };
	const char * const *resources = variant->family == SERIAL ? serial : others;
	int i;

	plug_for_probing(&self->board);

	for (i = 0; resources[i]; i++) {
		command(d, "withhold %s", resources[i]);

		/* Unlike a write to bind, this puts the device on the list of deferred probes. */
		OK(write_text(driver_path(d, "../../drivers_probe"), strrchr(d->device, '/') + 1));
		EXPECT_FALSE(is_bound(d));
		EXPECT_TRUE(is_dark(d));
		EXPECT_EQ(NULL, strstr(kernel_log(), "error"));
		command(d, "provide %s", resources[i]);
		ASSERT_TRUE(is_bound(d));
		EXPECT_TRUE(left_clean(0));
	}
}

TEST_F_TIMEOUT(hcms, each_transfer_of_an_update_fails, LONG_TEST)
{
	static const char * const calls[] = { "spi", "spi-half", "set" };
	int i, n, error, failed = 0;

	OK(set_number(d, "brightness", d->max_level));
	set(d, "peak_current", "12800");

	for (i = 0; i < COUNT(calls); i++) {
		for (n = 1;; n = next_call(n)) {
			bool hit;

			/* A new level, new flash bits, and glyphs that the part does not hold */
			OK(put(d, "old"));
			OK(set(d, "reset", "1"));
			command(d, "fail %s %d", calls[i], n);
			error = put(d, "████▓▓é\e[5m?");
			hit = fault_hit();
			command(d, "mend");
			ASSERT_EQ(hit ? EIO : 0, error)
				TH_LOG("%s %d", calls[i], n);
			if (!hit)
				break;

			failed++;
			if (variant->family != STROBED)
				EXPECT_TRUE(is_dark(d));
			OK(append(d, "\b!"));
			ASSERT_TRUE(shows(d, "████▓▓é!"));
			ASSERT_EQ(get_number(d, "actual_brightness"), chip_number(d, "level"));
			pardon_broken_transfer();
		}
	}
	EXPECT_GT(failed, 3);
}

static const char *bus(void)
{
	return d->board.wiring & SPI ? "spi" : "set";
}

TEST_F(hcms, a_scroll_step_mends_a_failed_one)
{
	OK(set(d, "scroll_step_ms", "200"));
	OK(put(d, "0123456789"));
	command(d, "fail %s 1", bus());
	pause_for(420 * MS);
	EXPECT_TRUE(fault_hit());
	SHOWS("23456789");
}

TEST_F(hcms, a_failed_setting_reports_the_error_and_is_kept)
{
	OK(put(d, "Hello"));
	command(d, "fail %s 1", bus());
	EXPECT_EQ(EIO, set(d, "brightness", "2"));
	OK(put(d, "Hello"));
	SHOWS("Hello");
	EXPECT_EQ(2, level_of(d));
}

TEST_F(hcms, a_dead_bus_floods_nothing)
{
	/* Well clear of the limits on the log's rate */
	pause_for(6 * SECOND);
	/* A strobed part's scroll does not reach the bus, so only its refresh can hold back. */
	OK(set(d, "scroll_step_ms", variant->family == STROBED ? "0" : "10"));
	command(d, "fail %s 1 forever", bus());
	kernel_log();
	EXPECT_EQ(EIO, put(d, "a long scrolling text"));

	zero(d);
	pause_for(10 * SECOND);
	EXPECT_LT(activity(), 50);
	EXPECT_EQ(1, occurrences(kernel_log(), "bus error"));
	EXPECT_EQ(EIO, put(d, "short"));
	command(d, "mend");
	OK(put(d, "back"));
	SHOWS("back");
	pardon_broken_transfer();
}

TEST_HARNESS_MAIN
