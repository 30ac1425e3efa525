// SPDX-License-Identifier: GPL-2.0-only
/*
 * Binding, unbinding, suspend, power cuts, and the largest loads.
 */

#include <signal.h>
#include <sys/mman.h>
#include <sys/wait.h>

#define BARE_WIRINGS
#include "families.h"

#define LONG	"a long scrolling text"

static bool is_part_of(const char *picture, const char *whole)
{
	int i;

	for (i = 0; i < d->cells; i++)
		if (dots_in(picture, i, 1) &&
		    !same_cell(d, whole + i * CELL_TEXT, picture + i * CELL_TEXT))
			return false;

	return true;
}

TEST_F(hcms, power_up_shows_no_garbage)
{
	const struct frame *frames;
	int seed, count;

	self->board.property[0] = STRING("avago,boot-message", "Boot");
	plug_unbound(d, &self->board);

	for (seed = 1; seed <= 8; seed++) {
		command(d, "power-cycle %d", seed);
		zero(d);
		OK(bind_driver(d));
		SHOWS("Boot");

		/* An HDSP's cells come one by one. */
		for (count = frames_of(d, &frames); count--;)
			EXPECT_TRUE(is_part_of(frames[count].picture, spell(d, "Boot")));
		OK(unbind_driver(d));
		EXPECT_TRUE(is_dark(d));
	}
}

TEST_F(hcms, starts_from_any_state)
{
	int seed;

	self->board.columns = 32;
	plug_unbound(d, &self->board);

	for (seed = 1; seed <= 12; seed++) {
		command(d, "scramble %d", seed);
		OK(bind_driver(d));
		EXPECT_TRUE(is_dark(d));
		OK(put(d, "Hello, wide world of é"));
		SHOWS("Hello, wide world of é");
		EXPECT_EQ(get_number(d, "brightness"), level_of(d));
		EXPECT_STREQ(repeat("0", 32), chip(d, "flash"));
		OK(unbind_driver(d));
	}
}

TEST_F(hcms, open_files_outlive_the_display)
{
	int fd = open_display(d, O_RDWR), setting = open(attribute_path(d, "message"), O_RDWR);
	char byte;

	OK(send_text(fd, "\e[5m" LONG "\xe9"));
	EXPECT_EQ(1, read(fd, &byte, 1));
	OK(unbind_driver(d));
	EXPECT_FALSE(exists(device_path(d)));
	EXPECT_FALSE(exists(led_path(d, "")));
	EXPECT_TRUE(is_dark(d));

	zero(d);
	EXPECT_EQ(ENODEV, send_text(fd, "x"));
	EXPECT_EQ(ENODEV, send_text(fd, ""));
	EXPECT_EQ(ENODEV, send_text(setting, "x"));
	EXPECT_EQ(ENODEV, read(fd, &byte, 1) < 0 ? errno : 0);
	EXPECT_EQ(ENODEV, lseek(fd, 0, SEEK_SET) < 0 ? errno : 0);
	EXPECT_EQ(ENODEV, write_text(fmt("/proc/self/fd/%d", fd), "x"));
	pause_for(SECOND);
	EXPECT_EQ(0, activity() + chip_number(d, "edges"));

	OK(bind_driver(d));
	EXPECT_STREQ("hcms0", d->name);
	OK(put(d, "new"));
	EXPECT_EQ(ENODEV, send_text(fd, "x"));
	close(fd);
	SHOWS("new");
}

static int dress_up(void)
{
	return set_glyph(d, 2, "000a1f1f0e0400") ?: set(d, "brightness", "3") ?:
	       set(d, "flash", "01") ?: put(d, "\2 é↑Hi");
}

static bool is_dressed(void)
{
	return shows(d, "\ue002 é↑Hi") && level_of(d) == 3 &&
	       !set(d, "flash", "1") && !strcmp(flashing(d), "10000000");
}

TEST_F(hcms, reset_restores_after_a_power_cut)
{
	OK(dress_up());
	command(d, "power-cycle 7");
	OK(set(d, "reset", "1"));
	EXPECT_TRUE(is_dressed());
}

/* A strobed part's register then stays as it is from frame to frame. */
TEST_F(hcms, reset_restores_a_picture_of_equal_columns)
{
	OK(put(d, "--"));
	command(d, "power-cycle 7");
	OK(set(d, "reset", "1"));
	SHOWS("--");
}

static bool was_dark_in_suspend(void)
{
	const char *log = kernel_log();

	return strstr(log, "at suspend: lit 0 columns 00000") ||
	       strstr(log, "at suspend: lit 0 columns -");
}

TEST_F(hcms, suspend_is_dark_and_resume_restores)
{
	OK(dress_up());
	suspend_system();
	EXPECT_TRUE(was_dark_in_suspend());
	SHOWS("\ue002 é↑Hi");

	command(d, "power-cycle 9");
	suspend_system();
	EXPECT_TRUE(is_dressed());
}

TEST_F(hcms, suspend_keeps_a_scroll_and_a_sleep)
{
	OK(put(d, LONG));
	pause_for(800 * MS);
	suspend_system();
	EXPECT_TRUE(was_dark_in_suspend());
	pause_for(300 * MS);
	SHOWS(" long sc");
	pause_for(300 * MS);
	SHOWS("long scr");

	OK(set(d, "sleep", "1"));
	suspend_system();
	EXPECT_TRUE(is_dark(d));
}

TEST_F(hcms, supplies)
{
	const char *logic = fmt("regulator %s0", variant->family == SERIAL ? "vlogic" : "vdd");

	self->board.wiring |= SUPPLIES;
	logic = strdup(logic);
	plug(d, &self->board);
	OK(put(d, "Hello"));
	SHOWS("Hello");
	suspend_system();
	SHOWS("Hello");

	OK(unbind_driver(d));
	EXPECT_NE(NULL, strstr(board_field(d, logic), "enabled 0"));
	if (variant->family == SERIAL)
		EXPECT_STREQ("0 0", chip(d, "powered"));
}

TEST_F(hcms, posted_gpio_writes_keep_their_timing)
{
	self->board.wiring |= POSTED;
	plug(d, &self->board);
	OK(put(d, "Pi 5 é"));
	OK(set(d, "brightness", "2"));
	SHOWS("Pi 5 é");
	EXPECT_EQ(2, level_of(d));
}

/* A slow write holds the lock while first the unbind, then the step's work, queue up for it. */
TEST(unbind_as_a_scroll_step_falls_due)
{
	int status;

	plug(d, &(struct board){ SERIAL, SPI });
	OK(put(d, LONG));
	command(d, "hang 1000");
	if (!fork())
		_exit(set(d, "brightness", "1"));

	pause_for(MS);
	OK(unbind_driver(d));
	wait(&status);
	EXPECT_EQ(0, status);
	pause_for(SECOND);
	EXPECT_TRUE(is_dark(d));
	remove_boards();
}

TEST(sixteen_displays)
{
	static struct display all[16];
	int i;

	remove_boards();
	for (i = 0; i < COUNT(all); i++) {
		all[i].index = i;
		add_board(&all[i], &(struct board){ i % 3, i % 6 < 2 ? SPI : 0 });
		ASSERT_TRUE(is_bound(&all[i]));
		EXPECT_STREQ(fmt("hcms%d", i), all[i].name);
		OK(put(&all[i], fmt("No. %d", i)));
	}
	for (i = 0; i < COUNT(all); i++) {
		EXPECT_TRUE(shows(&all[i], fmt("No. %d", i)));
		EXPECT_EQ(0, violations(&all[i]));
	}
	remove_boards();
}

TEST_F(hcms, the_largest_displays)
{
	char text[1024] = "";
	int i;

	for (i = 0; i < 256; i++)
		strcat(text, encode(i % 9 ? '!' + i % 90 : U'А' + i % 32));

	self->board.columns = 256;
	plug(d, &self->board);
	OK(put(d, text));
	SHOWS(text);
	EXPECT_STREQ(spell(d, text), get(d, "dots"));

	OK(put(d, fmt("%s%s", repeat("ab", 2047), "é!")));
	pause_for(520 * MS);
	SHOWS(repeat("ba", 128));

	self->board.columns = 8;
	self->board.rows = 32;
	plug(d, &self->board);
	OK(set(d, "scroll_step_ms", "0"));
	for (i = 0; i < 32; i++)
		OK(append(d, fmt("%s\n", repeat("€", 4096))));
	SHOWS(repeat("€€€€€€€€\n", 32));
	EXPECT_EQ(32 * (3 * 4096 + 1), strlen(text_of(d)));
}

TEST_F(hcms, a_write_that_faults_changes_nothing)
{
	char *pages = mmap(NULL, 8192, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);

	OK(put(d, "kept"));
	memset(pages, 'x', 4096);
	OK(munmap(pages + 4096, 4096));
	EXPECT_EQ(EFAULT, write_file(device_path(d), 0, pages + 4090, 8));
	EXPECT_EQ(EFAULT, write_file(device_path(d), 0, pages + 2048, 4000));
	SHOWS("kept");
}

#define HUGE	(100 << 20)

static char *huge_text(void)
{
	char *text = malloc(HUGE);
	int i;

	for (i = 0; i < HUGE; i += 16)
		memcpy(text + i, "\e[m\e[m\e[m\e[mend\n", 16);

	return text;
}

/*
 * Each call is bounded in size and memory, which makes the whole linear and easy to interrupt.
 * The decoder is the same for all families, so only the first gets the whole text.
 */
TEST(a_write_of_100_mb)
{
	const char *text = huge_text();
	long size, done, len;
	int fd;

	for_each_family_board() {
		size = board.family == SERIAL ? HUGE : HUGE / 100;
		plug(d, &board);
		fd = open_display(d, O_WRONLY);
		for (done = 0; done < size; done += len) {
			len = write(fd, text + done, size - done);
			ASSERT_EQ(65536, len);
		}
		SHOWS("end");
		EXPECT_EQ(1, chip_number(d, "changes") / (board.family == PARALLEL ? 3 : 1));
		EXPECT_GE(counter("kmalloc_bytes"), size);
		EXPECT_LT(counter("kmalloc_bytes") - size, 4096);
		EXPECT_GE(counter("kmallocs"), size / 65536);
		EXPECT_EQ(0, counter("vmallocs"));
		close(fd);
	}
	remove_boards();
}

static void ignore(int signal)
{
}

TEST(a_writer_that_waits_its_turn_can_be_interrupted)
{
	int status;

	plug(d, &(struct board){ .family = SERIAL, .wiring = SPI });
	command(d, "hang 5000");
	if (!fork())
		_exit(put(d, "slow"));

	pause_for(MS);
	sigaction(SIGALRM, &(struct sigaction){ .sa_handler = ignore }, NULL);
	alarm(1);
	EXPECT_EQ(EINTR, put(d, "eager"));
	wait(&status);
	EXPECT_EQ(0, status);
	SHOWS("slow");
	remove_boards();
}

TEST_HARNESS_MAIN
