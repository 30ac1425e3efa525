// SPDX-License-Identifier: GPL-2.0-only
/*
 * Derating for the air around the part. The chip models work out the junction's temperature on
 * their own, and fail any test in which it passes its limit.
 */

#include "families.h"

#define HASH_CELL	"1f1f1f1f000000"
#define V_CELL		"1f1f0300000000"

/* For air that warms: the driver learns of it first. */
static int warm_to(int celsius)
{
	int error = set_number(d, "ambient_temp", 1000 * celsius);

	settle(d);
	command(d, "ambient %d", 1000 * celsius);

	return error;
}

static int light_fully(const char *picture)
{
	set(d, "peak_current", "12800");

	return set_number(d, "brightness", d->max_level) ?: set(d, "dots", picture);
}

TEST(each_unit_takes_what_its_sheet_allows_and_no_level_more)
{
	static const struct {
		enum family family;
		const char *part;
		int celsius, milliwatts;
	} units[] = {
		{ SERIAL, "hcms-2902", 85, 650 }, { SERIAL, "hcms-2905", 60, 900 },
		{ SERIAL, "hcms-3902", 85, 650 },
		{ STROBED, "hcms-2702", 85, 470 }, { STROBED, "hcms-2712", 85, 941 },
		{ STROBED, "hcms-2722", 70, 1294 }, { STROBED, "hcms-2353", 100, 643 },
		{ STROBED, "hdsp-2002lp", 60, 470 },
		{ PARALLEL, "hdsp-2532", 85, 1667 }, { PARALLEL, "hdsp-2131", 85, 1176 },
	};
	int i, level;

	for (i = 0; i < COUNT(units); i++) {
		long long allowed = 1000 * units[i].milliwatts, now_uw;

		plug(d, &(struct board){ units[i].family, .part = units[i].part });
		OK(light_fully(fill(d, HASH_CELL)));
		OK(warm_to(units[i].celsius));
		level = level_of(d);
		zero(d);
		settle(d);
		now_uw = chip_number(d, "power_uw") / (d->cells / board_part(&d->board).columns);
		TH_LOG("%s at %d C: level %d, %lld of %lld uW", units[i].part, units[i].celsius,
		       level, now_uw, allowed);
		EXPECT_EQ(level, get_number(d, "actual_brightness"));
		EXPECT_GT(now_uw, allowed * 2 / 3);
		EXPECT_EQ(0, violations(d));

		/* The model's own figure for an HDSP is that of a junction as cool as the air. */
		if (units[i].family != PARALLEL)
			EXPECT_LE(now_uw, allowed);

		/* A driver that knew nothing of the air would overheat it one level up. */
		OK(set_number(d, "brightness", level + 1));
		OK(set(d, "ambient_temp", "25000"));
		settle(d);
		EXPECT_EQ(level + 1, level_of(d));
		EXPECT_NE(NULL, strstr(chip_state(d), "rule junction"));
		OK(unbind_driver(d));
		command(d, "pardon junction");
		EXPECT_EQ(0, violations(d));
	}
	remove_boards();
}

/* Tables 2 and 3 of the HDSP-253x's sheet. They round the power to 0.1 W, which is 2 C. */
TEST(the_hottest_air_for_each_row_of_the_hdsp_tables)
{
	static const struct {
		const char *part, *cell;
		int cells, level, millivolts, celsius;
	} rows[] = {
		{ "hdsp-2534", HASH_CELL, 8, 7, 5500, 64 },
		{ "hdsp-2534", HASH_CELL, 8, 7, 5250, 72 },
		{ "hdsp-2534", HASH_CELL, 8, 7, 5000, 80 },
		{ "hdsp-2534", HASH_CELL, 7, 7, 5500, 72 },
		{ "hdsp-2534", HASH_CELL, 6, 7, 5500, 84 },
		{ "hdsp-2534", HASH_CELL, 8, 6, 5500, 80 },
		{ "hdsp-2534", HASH_CELL, 8, 6, 5250, 85 },
		{ "hdsp-2534", HASH_CELL, 8, 5, 5500, 85 },
		{ "hdsp-2534", V_CELL, 8, 7, 5500, 85 },
		{ "hdsp-2532", HASH_CELL, 8, 7, 5500, 72 },
		{ "hdsp-2532", HASH_CELL, 8, 7, 5250, 77 },
		{ "hdsp-2532", HASH_CELL, 8, 7, 5000, 85 },
		{ "hdsp-2532", HASH_CELL, 7, 7, 5500, 80 },
		{ "hdsp-2532", HASH_CELL, 6, 7, 5500, 85 },
		{ "hdsp-2532", HASH_CELL, 8, 6, 5500, 85 },
		{ "hdsp-2532", V_CELL, 8, 7, 5500, 85 },
	};
	int i, celsius;

	for (i = 0; i < COUNT(rows); i++) {
		struct board board = { PARALLEL, SUPPLIES, rows[i].part };

		board.microvolts = 1000 * rows[i].millivolts;
		plug(d, &board);
		OK(set_number(d, "brightness", rows[i].level));
		OK(set(d, "dots", repeat(fmt("%s ", rows[i].cell), rows[i].cells)));
		for (celsius = rows[i].celsius - 5; level_of(d) == rows[i].level; celsius++)
			OK(warm_to(celsius));

		/* That is past the first degree that dimmed it. */
		celsius -= 2;
		TH_LOG("%s, %d of %d dots, level %d, %d mV: datasheet %d C, here %d C",
		       rows[i].part, rows[i].cells, dots_in(rows[i].cell, 0, 1), rows[i].level,
		       rows[i].millivolts, rows[i].celsius, celsius);
		EXPECT_LE(abs(celsius - rows[i].celsius), 2);
		EXPECT_EQ(0, violations(d));
	}
	remove_boards();
}

TEST(power_uw_bounds_every_current_of_the_hdsps_electrical_table)
{
	static const struct {
		const char *part, *cell;
		int millivolts, celsius, milliamps;
	} rows[] = {
		{ "hdsp-2532", V_CELL, 5000, 25, 255 }, { "hdsp-2532", V_CELL, 5500, -55, 330 },
		{ "hdsp-2534", V_CELL, 5000, 25, 295 }, { "hdsp-2534", V_CELL, 5500, -55, 390 },
		{ "hdsp-2532", HASH_CELL, 5000, 25, 370 },
		{ "hdsp-2532", HASH_CELL, 5500, -55, 430 },
		{ "hdsp-2534", HASH_CELL, 5000, 25, 410 },
		{ "hdsp-2534", HASH_CELL, 5500, -55, 480 },
	};
	int i;

	for (i = 0; i < COUNT(rows); i++) {
		long long table_uw = rows[i].milliamps * rows[i].millivolts;
		struct board board = { PARALLEL, SUPPLIES, rows[i].part };

		board.microvolts = 1000 * rows[i].millivolts;
		board.ambient_c = rows[i].celsius;
		plug(d, &board);
		OK(light_fully(fill(d, rows[i].cell)));
		EXPECT_EQ(7, level_of(d));
		/* The table rounds its own formula's 389.95 mA up. */
		EXPECT_GE(get_number(d, "power_uw"), table_uw - rows[i].millivolts / 20);
		EXPECT_GE(get_number(d, "power_uw"), chip_number(d, "power_uw"));
		EXPECT_LE(get_number(d, "power_uw"), table_uw + rows[i].millivolts * 0.3);
	}
	remove_boards();
}

TEST_F(hcms, too_hot_is_dark_until_it_cools)
{
	EXPECT_STREQ("25000", get(d, "ambient_temp"));
	OK(put(d, "Hi"));
	OK(warm_to(85));
	SHOWS("Hi");

	OK(set(d, "ambient_temp", "85001"));
	EXPECT_TRUE(is_dark(d));
	command(d, "ambient 85001");
	OK(put(d, "Hot"));
	OK(set(d, "reset", "1"));
	EXPECT_TRUE(is_dark(d));
	EXPECT_EQ(0, get_number(d, "actual_brightness"));

	command(d, "ambient -40000");
	OK(set(d, "ambient_temp", "-40000"));
	SHOWS("Hot");
	EXPECT_EQ(get_number(d, "brightness"), level_of(d));
}

TEST_F(hcms, a_bad_temperature_changes_nothing)
{
	static const char * const bad[] = { "\n", "25.5", "25C", "200001", "-100001", "1e3" };
	int i;

	OK(put(d, "kept"));
	for (i = 0; i < COUNT(bad); i++)
		EXPECT_EQ(EINVAL, set(d, "ambient_temp", bad[i]));
	EXPECT_STREQ("25000", get(d, "ambient_temp"));
	SHOWS("kept");
}

TEST_F(hcms, the_property_holds_from_the_boot_message_on)
{
	self->board.ambient_c = 85;
	self->board.property[0] = STRING("avago,boot-message", "████████");
	self->board.property[1] = NUMBER("default-brightness", d->max_level);
	plug(d, &self->board);
	EXPECT_STREQ("85000", get(d, "ambient_temp"));
	SHOWS("████████");

	self->board.ambient_c = 0;
	self->board.property[2] = NUMBER("avago,ambient-celsius", 85000);
	plug_unbound(d, &self->board);
	EXPECT_EQ(EINVAL, bind_driver(d));
	EXPECT_NE(NULL, strstr(kernel_log(), "avago,ambient-celsius: expected one number"));
}

TEST(the_self_test_obeys_the_air)
{
	plug(d, &(struct board){ PARALLEL, .part = "hdsp-2534", .ambient_c = 85 });
	OK(put(d, "Hello"));
	EXPECT_EQ(ERANGE, set(d, "self_test", "1"));
	EXPECT_EQ(0, chip_number(d, "self_tests"));

	command(d, "ambient 25000");
	OK(set(d, "ambient_temp", "25000"));
	OK(set(d, "self_test", "1"));
	OK(warm_to(40));
	EXPECT_EQ(1, chip_number(d, "self_test"));
	OK(warm_to(85));
	EXPECT_EQ(0, chip_number(d, "self_test"));
	SHOWS("Hello");
	EXPECT_EQ(0, violations(d));
	remove_boards();
}

TEST_HARNESS_MAIN
