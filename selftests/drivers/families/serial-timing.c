// SPDX-License-Identifier: GPL-2.0-only
/*
 * Time on the bus: delays that go by a coarse counter, and the speed of a bit-banged clock.
 */

#include <sys/resource.h>

#include "fixture.h"

FIXTURE_VARIANT_ADD(hcms, serial_gpio) { SERIAL };
FIXTURE_VARIANT_ADD(hcms, serial_spi) { SERIAL, SPI | CS_GPIO };
FIXTURE_VARIANT_ADD(hcms, serial_spi_chains) { SERIAL, SPI, .rows = 2, .chains = 2 };
FIXTURE_VARIANT_ADD(hcms, strobed) { STROBED };
FIXTURE_VARIANT_ADD(hcms, parallel) { PARALLEL };

/* Those of a Pi 3, of a Pi 4 or 5, and a Pi 1's system timer */
TEST_F(hcms, no_delay_is_short_on_a_coarse_counter)
{
	static const int rates[] = { 19200000, 54000000, 1000000 };
	int i;

	for (i = 0; i < COUNT(rates); i++) {
		plug_unbound(d, &self->board);
		host_command("counter %d", rates[i]);
		OK(bind_driver(d));
		OK(put(d, "Hello"));
		OK(set(d, "brightness", "5"));
		OK(set(d, "reset", "1"));
		OK(put(d, "é\e[5m42"));
		OK(put(d, "Coarse"));
		SHOWS("Coarse");
		EXPECT_GE(chip_number(d, "cycles"), 20);
		OK(unbind_driver(d));
		EXPECT_EQ(0, violations(d))
			TH_LOG("at %d Hz", rates[i]);
		reset_host();
	}
}

/* The mean period of the clock in a write of new text */
static long long period_ns(struct board board)
{
	long long took;

	plug(d, &board);
	took = -now();
	if (put(d, "ABCDEFGH"))
		return -1;
	took += now();

	return shows(d, "ABCDEFGH") && !violations(d) ? took / 320 : -1;
}

static struct board at_speed(enum family family, unsigned int hz)
{
	return (struct board){ family, .property = { NUMBER("clock-frequency", hz) } };
}

/* Half a period of 125 ns needs three whole ticks of 52 ns, after one that may be over at once. */
TEST(a_coarse_counter_costs_no_more_than_it_must)
{
	host_command("counter 19200000");
	EXPECT_EQ(2 * 209, period_ns((struct board){ SERIAL }));
	remove_boards();
	reset_host();
}

/* The models' controllers rest for half a clock anyway, which would hide a delay that is short. */
TEST(the_spi_cores_delays_last_a_whole_tick)
{
	long long took;

	host_command("counter 1000000");
	plug(d, &(struct board){ SERIAL, SPI | CS_GPIO });
	took = -now();
	OK(set(d, "brightness", "5"));
	took += now();

	/* Two ticks each for RS and for the chip select's setup and hold, and 8 clocks */
	EXPECT_GE(took, 3 * 2000 + 8 * 250);
	EXPECT_LE(took, 2 * (3 * 2000 + 8 * 250));
	remove_boards();
	reset_host();
}

TEST(clock_frequency_slows_an_hcms29xx)
{
	EXPECT_EQ(250, period_ns((struct board){ SERIAL }));
	EXPECT_EQ(250, period_ns(at_speed(SERIAL, UINT32_MAX)));
	EXPECT_EQ(1000, period_ns(at_speed(SERIAL, 1000000)));
	EXPECT_EQ(334, period_ns(at_speed(SERIAL, 3000000)));
	remove_boards();
}

TEST(a_very_slow_clock_sleeps_between_its_edges)
{
	long long period = period_ns(at_speed(SERIAL, 10000));
	struct rusage usage;

	EXPECT_GE(period, 100 * US);
	EXPECT_LE(period, 210 * US);
	OK(getrusage(RUSAGE_SELF, &usage));
	EXPECT_GE(usage.ru_nvcsw, 2 * 320);
	remove_boards();
}

/* A column cannot be lit while its 56 bits are loaded. */
TEST(clock_frequency_slows_a_strobed_part)
{
	struct board board = at_speed(STROBED, 100000);

	plug(d, &board);
	OK(set(d, "brightness", "15"));
	OK(put(d, "Hello 42"));
	SHOWS("Hello 42");
	EXPECT_LE(chip_number(d, "longest_on_ns"), 1600 * US - 56 * 10 * US);
	EXPECT_GE(chip_number(d, "longest_on_ns"), 1400 * US - 56 * 10 * US);
	EXPECT_EQ(EINVAL, set(d, "refresh_hz", "400"));
	EXPECT_EQ(0, violations(d));

	board = at_speed(STROBED, UINT32_MAX);
	plug(d, &board);
	OK(set(d, "refresh_hz", "1000"));
	OK(put(d, "Hello 42"));
	SHOWS("Hello 42");
	EXPECT_EQ(0, violations(d));
	remove_boards();
}

TEST(a_clock_frequency_that_cannot_work_is_refused)
{
	struct board board = at_speed(SERIAL, 9999);

	plug_unbound(d, &board);
	EXPECT_EQ(EINVAL, bind_driver(d));
	EXPECT_NE(NULL, strstr(kernel_log(), "clock-frequency: expected one number from 10000"));

	board = at_speed(STROBED, 10000);
	plug_unbound(d, &board);
	EXPECT_EQ(EINVAL, bind_driver(d));
	EXPECT_NE(NULL, strstr(kernel_log(), "speed"));
	EXPECT_TRUE(is_dark(d));
	remove_boards();
}

TEST_HARNESS_MAIN
