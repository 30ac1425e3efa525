// SPDX-License-Identifier: GPL-2.0-only
/*
 * The strobed parts on real boards: slow column drivers, open-drain lines, a wrong polarity, and
 * the HDSP-2000.
 */

#include "fixture.h"
#include "strobed.h"

FIXTURE_VARIANT_ADD(hcms, spi) { STROBED, SPI };
FIXTURE_VARIANT_ADD(hcms, gpio) { STROBED, INVERTED };

/* The load starts 69 us after a column's line went off, and ends 14 us later. */
TEST_F(hcms, vb_hides_the_load_from_a_slow_column_driver)
{
	static const unsigned int wirings[] = { 0, SLOW_VB };
	int i;

	self->board.column_off_ns = 62 * US;
	for (i = 0; i < COUNT(wirings); i++) {
		self->board.wiring = variant->wiring | wirings[i];
		plug(d, &self->board);
		OK(light_fully(d, TEXT));
		SHOWS(TEXT);
		EXPECT_EQ(15, level_of(d));
		EXPECT_EQ(0, violations(d));
	}
}

TEST_F(hcms, a_wrong_polarity_is_named_at_probe)
{
	EXPECT_EQ(NULL, strstr(kernel_log(), "polarity"));

	/* Lines that the driver left driven tell nothing. */
	OK(unbind_driver(d));
	OK(bind_driver(d));
	EXPECT_EQ(NULL, strstr(kernel_log(), "polarity"));

	self->board.wiring |= WRONG_POLARITY;
	plug(d, &self->board);
	EXPECT_NE(NULL, strstr(kernel_log(), "5 of the lines rest at their active level"));
	EXPECT_STREQ("11111", chip(d, "columns"));

	/* A Pi 5 */
	self->board.wiring |= POSTED;
	plug(d, &self->board);
	EXPECT_NE(NULL, strstr(kernel_log(), "5 of the lines rest at their active level"));

	self->board.wiring |= SLOW_COLUMNS;
	plug(d, &self->board);
	EXPECT_NE(NULL, strstr(kernel_log(), "check the polarity"));
}

TEST_F(hcms, an_hdsp_2000_has_its_own_clock)
{
	static const struct {
		const char *part, *name;
		int load_us;
	} cases[] = {
		{ "hdsp-2000", "HDSP-2000", 56 }, { "hdsp-2001", "HDSP-2001", 56 },
		{ "hdsp-2002", "HDSP-2002", 56 }, { "hdsp-2003", "HDSP-2003", 56 },
		{ "hdsp-2000lp", "HDSP-2000LP", 14 }, { "hdsp-2001lp", "HDSP-2001LP", 14 },
		{ "hdsp-2002lp", "HDSP-2002LP", 14 }, { "hdsp-2003lp", "HDSP-2003LP", 14 },
	};
	long long on;
	int i;

	self->board.columns = 8;
	for (i = 0; i < COUNT(cases); i++) {
		self->board.part = cases[i].part;
		plug(d, &self->board);
		EXPECT_STREQ(cases[i].name, get(d, "part"));
		OK(light_fully(d, TEXT));
		SHOWS(TEXT);
		on = SLOT - (cases[i].load_us + 55) * US;
		EXPECT_LT(llabs(per_column(d, "on_ns").min - on), 8 * US);
		EXPECT_EQ(0, violations(d));
	}
}

/* Osram's sheet: 20 dots a character, 0.86 W, and a junction of 100 C at 85 C a watt */
TEST_F(hcms, an_hdsp_2000_has_its_own_rating)
{
	static const struct {
		const char *ambient, *cell;
		int level;
	} cases[] = {
		{ "25000", "1f1f1f1f000000", 15 }, { "25000", "1f1f1f1f100000", 14 },
		{ "60000", "1f1f1f1f000000", 12 }, { "85000", "1f1f1f1f000000", 7 },
		{ "86000", "1f1f1f1f000000", 0 },
	};
	static const char * const parts[] = { "hdsp-2002", "hdsp-2002lp" };
	int i, part;

	for (part = 0; part < COUNT(parts); part++) {
		self->board.part = parts[part];
		plug(d, &self->board);
		EXPECT_EQ(52500, get_number(d, "power_uw"));
		OK(set(d, "brightness", "15"));
		for (i = 0; i < COUNT(cases); i++) {
			OK(set(d, "ambient_temp", cases[i].ambient));
			OK(set(d, "dots", fill(d, cases[i].cell)));
			EXPECT_EQ(cases[i].level, level_of(d));
		}
		EXPECT_LE(chip_number(d, "peak_package_uw"), 860000);
		EXPECT_EQ(0, violations(d));
	}
}

TEST(clock_frequency_slows_the_load)
{
	plug(d, &(struct board){ STROBED, .property = { NUMBER("clock-frequency", 100000) } });
	OK(light_fully(d, TEXT));
	SHOWS(TEXT);
	EXPECT_LT(llabs(per_column(d, "on_ns").min - (SLOT - 615 * US)), 10 * US);
	EXPECT_EQ(EINVAL, set(d, "refresh_hz", "300"));
	EXPECT_EQ(0, violations(d));
	remove_boards();
}

TEST_HARNESS_MAIN
