// SPDX-License-Identifier: GPL-2.0-only
/*
 * The strobed parts on a host that is late, slow for a while, or stuck. The benchmark's light.c
 * goes through every level on every bus.
 */

#include <signal.h>
#include <sys/prctl.h>
#include <sys/wait.h>

#include "fixture.h"
#include "strobed.h"

FIXTURE_VARIANT_ADD(hcms, spi) { STROBED, SPI };

/* Is the light safe, even to 3 %, and from @least to @most of the level's rated duty? */
static bool is_right(struct light light, double least, double most, int hz)
{
	if (light_is_safe(light, hz) && light.least >= least && light.most <= most &&
	    light.most <= 1.03 * light.least)
		return true;

	printf("# %.3f to %.3f of the rated duty, duty %.4f, longest pulse %lld ns\n",
	       light.least, light.most, light.duty, light.longest_on);

	return false;
}

TEST_F(hcms, a_late_timer_adds_no_light)
{
	host_command("profile late");
	EXPECT_TRUE(is_right(light_of(d, 1, 125), 0.94, 1, 125));
	EXPECT_EQ(0, get_number(d, "missed_columns"));
	SHOWS(TEXT);
}

TEST_F(hcms, a_slow_thread_takes_little_light)
{
	host_command("profile slow-thread");
	EXPECT_TRUE(is_right(light_of(d, 15, 125), 0.9, 1, 125));
	EXPECT_EQ(0, get_number(d, "missed_columns"));
	SHOWS(TEXT);
}

/* The level's pulse is 5.6 us, and the timer makes none under 11 us on average. */
TEST_F(hcms, frames_are_left_out_evenly_where_no_pulse_is_short_enough)
{
	struct light light;

	host_command("profile late");
	light = light_of(d, 2, 1000);
	EXPECT_TRUE(is_right(light, 0.76, 0.88, 1000));
	EXPECT_GT(light.flicker_hz, 350);
	EXPECT_LT(light.flicker_hz, 600);
	EXPECT_LT(light.longest_gap, 5500 * US);
	SHOWS(TEXT);
}

/* Level 1 would need 400 us only eight times a second. */
TEST_F(hcms, a_very_late_timer_gives_no_blink)
{
	struct light light;

	host_command("lateness 0 400000 400000 0 0");
	light_of(d, 1, 125);
	light = light_of(d, 1, 125);
	EXPECT_GE(light.flicker_hz, 20);
	EXPECT_LE(light.flicker_hz, 22);
	EXPECT_TRUE(is_right(light_of(d, 12, 125), 0.94, 1, 125));
}

TEST_F(hcms, lost_light_is_made_up_within_the_levels_part_of_a_slot)
{
	struct spread light;
	long long start;

	OK(prctl(PR_SET_TIMERSLACK, 1));
	OK(light_fully(d, TEXT));
	pause_until(next_slot(d) - 100 * US);
	zero(d);
	start = now();

	/* One column loses most of a millisecond, and gets 50 us of it back in each frame. */
	command(d, "hog 1");
	pause_until(start + FRAME);
	light = per_column(d, "light_ns");
	EXPECT_GT(light.max - light.min, 700 * US);
	pause_until(start + 25 * FRAME);
	light = per_column(d, "light_ns");
	EXPECT_GT(light.min, 25 * 1520 * US);
	EXPECT_LT(light.max - light.min, 100 * US);
	EXPECT_LE(chip_number(d, "longest_on_ns"), SLOT);
	EXPECT_EQ(1, get_number(d, "missed_columns"));
}

TEST_F(hcms, missed_columns_counts_what_the_model_missed)
{
	static const struct {
		const char *text, *fault;
		int columns;
	} cases[] = { { TEXT, "hog 200", 5 }, { "|", "hog 200", 1 }, { TEXT, "hang 200", 5 } };
	long long before, missed;
	int i;

	for (i = 0; i < COUNT(cases); i++) {
		OK(light_fully(d, cases[i].text));
		before = get_number(d, "missed_columns");
		command(d, "%s", cases[i].fault);
		pause_for(i < 2 ? 200 * MS : 400 * MS);
		missed = 400 * MS / FRAME * cases[i].columns - chip_number(d, "pulses");
		EXPECT_GE(missed, 24 * cases[i].columns);
		EXPECT_LE(llabs(get_number(d, "missed_columns") - before - missed), 2);
	}

	/* It counts while the bus still hangs, and not while there is nothing to show. */
	before = get_number(d, "missed_columns");
	command(d, "hang 200");
	pause_for(100 * MS);
	EXPECT_LE(llabs(get_number(d, "missed_columns") - before - 100 * MS / SLOT), 2);
	OK(set(d, "blank", "1"));
	before = get_number(d, "missed_columns");
	pause_for(SECOND);
	OK(set(d, "blank", "0"));
	SHOWS(TEXT);
	EXPECT_EQ(before, get_number(d, "missed_columns"));

	OK(unbind_driver(d));
	OK(bind_driver(d));
	EXPECT_STREQ("0", get(d, "missed_columns"));
}

/* A suspend after each load would wake a worker, whose turn holds the timer up. */
TEST_F(hcms, a_controller_stays_awake_while_the_display_is_lit)
{
	char status[128];

	self->board.wiring = SPI | DESIGNWARE;
	plug(d, &self->board);
	copy_text(status, sizeof(status),
		  fmt("/sys/bus/%s/../../../power/runtime_status", d->device));
	OK(light_fully(d, TEXT));
	pause_for(SLOT / 2);
	EXPECT_STREQ("active\n", read_file(status));
	OK(set(d, "blank", "1"));
	pause_for(FRAME);
	EXPECT_STREQ("suspended\n", read_file(status));
}

/* The second picture needs no loads that would show the recovery. */
TEST_F(hcms, a_slow_start_gives_a_lower_rate_and_recovers)
{
	static const char * const texts[] = { TEXT, "--" };
	int i;

	self->board.wiring = 0;
	self->board.property[0] = STRING("avago,boot-message", TEXT);
	for (i = 0; i < COUNT(texts); i++) {
		plug_unbound(d, &self->board);
		host_command("stall 20 300");
		OK(bind_driver(d));
		pause_for(100 * MS);
		EXPECT_NE(NULL, strstr(kernel_log(), "below refresh_hz"));
		SHOWS(TEXT);
		EXPECT_LT(chip_number(d, "refresh_millihz"), 100000);
		OK(put(d, texts[i]));

		pause_for(250 * MS);
		EXPECT_NE(NULL, strstr(kernel_log(), "back at refresh_hz"));
		zero(d);
		pause_for(50 * FRAME);
		EXPECT_TRUE(is_right(light_seen(d, 12), 0.94, 1, 125));
		EXPECT_EQ(125, (chip_number(d, "refresh_millihz") + 500) / 1000);
	}
}

/* A bus at half its speed, as a Raspberry Pi's is at idle: a load of 516 us takes 1032. */
TEST_F(hcms, the_light_follows_the_load_time)
{
	static const struct {
		int percent;
		long long full_ns;
	} steps[] = { { 50, 513 * US }, { 100, 1029 * US } };
	struct spread on;
	int i;

	self->board.wiring = SPI | BCM2835;
	self->board.columns = 256;
	plug(d, &self->board);
	OK(set(d, "brightness", "14"));
	OK(put(d, "H"));
	for (i = 0; i < COUNT(steps); i++) {
		command(d, "core-clock %d", steps[i].percent);
		pause_for(450 * MS);
		on = per_column(d, "on_ns");
		EXPECT_LE(on.max, on.min * 1.01);
		EXPECT_LT(llabs(on.min - steps[i].full_ns * 48 / 60), 10 * US);
		EXPECT_EQ(125, (chip_number(d, "refresh_millihz") + 500) / 1000);
	}
}

static pid_t start_writing(const char *path, const char *text)
{
	pid_t child = fork();

	if (child < 0)
		die("cannot fork: %m");
	if (!child) {
		prctl(PR_SET_NAME, "writer");
		_exit(write_text(path, text));
	}

	return child;
}

TEST_F(hcms, a_fatal_signal_ends_the_wait_for_a_frame)
{
	long long start;
	pid_t child;
	int status;

	OK(light_fully(d, TEXT));
	command(d, "hang 1500");
	child = start_writing(device_path(d), "\flater");
	pause_for(100 * MS);
	ASSERT_EQ(0, waitpid(child, &status, WNOHANG));

	start = now();
	OK(kill(child, SIGKILL));
	ASSERT_EQ(child, waitpid(child, &status, 0));
	EXPECT_LT(now() - start, 10 * MS);
	pause_for(1500 * MS);
	SHOWS("later");
}

/* The transfer holds the driver's memory, so the unbind itself has to see it out. */
TEST_F(hcms, a_fatal_signal_ends_the_wait_to_stop)
{
	int fd = open_display(d, O_WRONLY | O_APPEND);
	long long start;
	pid_t child;

	OK(light_fully(d, TEXT));
	command(d, "hang 1500");
	pause_for(FRAME);
	child = start_writing(driver_path(d, "unbind"), strrchr(d->device, '/') + 1);
	pause_for(100 * MS);

	start = now();
	OK(kill(child, SIGKILL));
	EXPECT_EQ(ENODEV, send_text(fd, "x"));
	EXPECT_LT(now() - start, 10 * MS);
	ASSERT_EQ(child, waitpid(child, NULL, 0));
	EXPECT_TRUE(all_off(d));
	close(fd);
}

/*
 * A write after a bus error halts the refresh, and a device that leaves the bus starts it.
 * strobed-race.slow.sh holds the writer up for 20 ms each time that it drops the refresh's lock,
 * and this starts the refresh in each of those gaps in turn.
 */
TEST_F(hcms, a_start_during_a_halt_keeps_its_timer)
{
	bool writing = true;
	const void *blob;
	pid_t child;
	size_t len;
	int gap;

	for (gap = 0; writing; gap++) {
		OK(light_fully(d, "--"));
		command(d, "fail spi 1 forever");
		ASSERT_EQ(EIO, put(d, "Hello"));
		len = neighbour_overlay(d->index, &blob);
		OK(write_file(SIM "/overlay", 0, blob, len));
		command(d, "mend");

		child = start_writing(device_path(d), "\f" TEXT);
		pause_for(10 * MS + gap * 20 * MS);
		writing = !waitpid(child, NULL, WNOHANG);
		OK(write_text(SIM "/control", "remove last\n"));
		pause_for(300 * MS);
		ASSERT_LE(chip_number(d, "longest_on_ns"), SLOT);
		ASSERT_TRUE(shows(d, TEXT));
		if (writing)
			ASSERT_EQ(child, waitpid(child, NULL, 0));
	}
	EXPECT_GE(gap, getenv("PREEMPTED") ? 3 : 1);
}

TEST_HARNESS_MAIN
