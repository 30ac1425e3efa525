// SPDX-License-Identifier: GPL-2.0-only
/* Every rule of every model: silent at its limit, and firing 1 ns or one dot beyond it. */

#include "rig.h"

struct rule_case {
	const char *rule, *variant;
	unsigned int chars;
	const char *script;
	void (*run)(void);		/* after the script */
};

static void restart(const struct model_config *config)
{
	start(chip->family, config);
}

/* 1.2 W less 27.5 mW of logic, at 11.02 mW a dot. */
static void serial_full_power(void)
{
	serial_dots(106 + beyond);
	play("control=7f7f");
}

static void serial_power_by_load(void)
{
	serial_dots(0);
	play("control=7f7f");
	serial_dots(106 + beyond);
	serial_dots(0);
}

/* 0.766 W, at 8.05 mW a dot at 73 %. */
static void serial_low_rating(void)
{
	struct model_config config = chip->config;

	config.rating_uw = 766000;
	restart(&config);
	serial_dots(91 + beyond);
	play("control=4f4f");
}

static void with_budget(u32 uw)
{
	struct model_config config = chip->config;

	config.budget_uw = uw;
	restart(&config);
}

static void serial_budget(void)
{
	with_budget(2 * 27500 + 551074);
	serial_dots(50 + beyond);
	play("control=7f7f");
}

static void with_junction(s32 junction_mc, u32 mc_per_watt, s32 ambient_mc)
{
	struct model_config config = chip->config;

	config.junction_mc = junction_mc;
	config.mc_per_watt = mc_per_watt;
	restart(&config);
	play("air=%d", ambient_mc);
}

/* 0.65 W at 85 C */
static void serial_junction(void)
{
	with_junction(150000, 100000, 85000);
	serial_dots(56 + beyond);
	play("control=7f7f");
}

static void serial_warming(void)
{
	with_junction(150000, 100000, 25000);
	serial_dots(57);
	play("control=7f7f .air=84000 !air=85000");
}

static void serial_too_hot(void)
{
	serial_dots(1);
	play("air=%d control=4141", 85000 + beyond);
}

#define SIMULTANEOUS_4	"control=81818181 RS=1 99 CE=0 "
#define NEAREST_SERIAL	"control=81818181818181818180 RS=1 99 CE=0 "

static const struct rule_case serial_cases[] = {
	{ "t_rss", "", 8, "RS=1 10< CE=0", NULL },
	{ "t_rsh", "", 8, "CE=0 10< RS=1", NULL },
	{ "t_clkce", "", 8, "CLK=1 20< CE=0", NULL },
	{ "t_ces", "", 8, "CE=0 55< CLK=1", NULL },
	{ "t_ces", "5 V", 8, "CE=0 35< CLK=1", NULL },
	{ "t_ceh", "", 8, "CE=0 99 CLK=1 20< CE=1", NULL },
	{ "t_ds", "", 8, "CE=0 99 DIN=1 10< CLK=1", NULL },
	{ "t_dh", "", 8, "CE=0 99 CLK=1 10< DIN=1", NULL },
	{ "t_dout", "", 8, "CE=0 99 CLK=1 65< DOUT?", NULL },
	{ "t_dout", "5 V", 8, "CE=0 99 CLK=1 40< DOUT?", NULL },
	{ "t_doutp", "", 16, SIMULTANEOUS_4 "999 DIN=0 100< CLK=1", NULL },
	{ "t_doutp", "5 V", 16, SIMULTANEOUS_4 "999 DIN=0 64< CLK=1", NULL },
	{ "t_doutp", "to DOUT", 16, SIMULTANEOUS_4 "999 DIN=0 120< DOUT?", NULL },
	{ "t_doutp", "mixed modes", 40, NEAREST_SERIAL "999 CLK=1 150 CLK=0 165< CLK=1", NULL },
	{ "t_cedo", "", 8, "CE=0 45< DOUT?", NULL },
	{ "t_cedo", "5 V", 8, "CE=0 25< DOUT?", NULL },
	{ "t_cedo", "simultaneous", 16, SIMULTANEOUS_4 "115< CLK=1", NULL },
	{ "t_cedo", "mixed modes", 40, NEAREST_SERIAL "295< CLK=1", NULL },
	{ "t_clkh", "", 8, "CE=0 99 CLK=1 100< CLK=0", NULL },
	{ "t_clkh", "5 V", 8, "CE=0 99 CLK=1 80< CLK=0", NULL },
	{ "t_clkl", "", 8, "CE=0 99 CLK=1 999 CLK=0 100< CLK=1", NULL },
	{ "t_clkl", "5 V", 8, "CE=0 99 CLK=1 999 CLK=0 80< CLK=1", NULL },
	{ "t_rstl", "", 8, "RST=0 50< RST=1", NULL },
	{ "f_cyc", "", 8, "CE=0 99 CLK=1 125 CLK=0 125< CLK=1", NULL },
	{ "f_cyc", "5 V", 8, "CE=0 99 CLK=1 100 CLK=0 100< CLK=1", NULL },
	{ "reserved_bits", "D2", 4, ".control=83 !control=87", NULL },
	{ "reserved_bits", "D6", 4, ".control=80 !control=c0", NULL },
	{ "power", "on waking", 8, "0", serial_full_power },
	{ "power", "between two frames", 8, "0", serial_power_by_load },
	{ "power", "HCMS-39xx", 8, "0", serial_low_rating },
	{ "budget", "", 8, "0", serial_budget },
	{ "junction", "", 8, "0", serial_junction },
	{ "junction", "as the air warms", 8, "0", serial_warming },
	{ "too_hot", "", 8, "0", serial_too_hot },
	{ "t_ces", "second chain", 8, "CE0=0 99 CE1=0 55< CLK=1", NULL },
	{ }
};

static void parallel_full_power(void)
{
	parallel_dots(160 + beyond, 8);
	play("write=3820");
}

static void parallel_dimmed_power(void)
{
	play("write=3001");
	parallel_dots(200 + beyond, 8);
}

/* 5.5 V * (4 mA + 278 mA * 10 / 12) */
static void parallel_budget(void)
{
	with_budget(1296166);
	parallel_dots(80 + beyond, 8);
}

/* 5.5 V * 372.7 mA * 39 C/W is 79.944 C. */
static void parallel_junction(void)
{
	with_junction(150000, 39000, 70056 + beyond);
	parallel_dots(160, 8);
}

/* The chequers of 18 dots take 331.275 mA, though the word says dark: 71.058 C. */
static void parallel_hot_self_test(void)
{
	with_junction(150000, 39000, 78942 + beyond);
	play("write=3047");
}

#define WRITE	"A=38 D=41 99 CE=0 "
#define READ	"A=38 99 CE=0 "

static const struct rule_case parallel_cases[] = {
	{ "t_acc", "write", 8, WRITE "WR=0 140 WR=1 CE=1 70< CE=0", NULL },
	{ "t_acc", "read", 8, READ "RD=0 160 RD=1 CE=1 70< CE=0", NULL },
	{ "t_acs", "", 8, "A0=1 10< CE=0", NULL },
	{ "t_acs", "FL", 8, "FL=0 10< CE=0", NULL },
	{ "t_ce", "write", 8, "CE=0 140< CE=1", NULL },
	{ "t_ce", "read", 8, READ "RD=0 160< CE=1 RD=1", NULL },
	{ "t_ce", "WR tied", 8, WRITE "140< CE=1", NULL },
	{ "t_ach", "", 8, "CE=0 200 CE=1 20< A0=1", NULL },
	{ "t_cer", "", 8, "CE=0 200 CE=1 60< CE=0", NULL },
	{ "t_ces", "write", 8, WRITE "WR=0 140< WR=1", NULL },
	{ "t_ces", "read", 8, READ "RD=0 160< RD=1", NULL },
	{ "t_ceh", "write", 8, WRITE "WR=0 200 CE=1 0> WR=1", NULL },
	{ "t_ceh", "read", 8, READ "RD=0 200 CE=1 0> RD=1", NULL },
	{ "t_w", "", 8, WRITE "99 WR=0 100< WR=1", NULL },
	{ "t_wd", "", 8, WRITE "WR=0 200 D1=1 50< WR=1", NULL },
	{ "t_wd", "WR tied", 8, WRITE "200 D1=1 50< CE=1", NULL },
	{ "t_dh", "", 8, WRITE "WR=0 200 WR=1 20< D1=1", NULL },
	{ "t_dh", "released", 8, WRITE "WR=0 200 WR=1 20< D1=z", NULL },
	{ "t_r", "", 8, READ "RD=0 160< D0?", NULL },
	{ "t_rd", "", 8, READ "200 RD=0 75< D0?", NULL },
	{ "t_df", "", 8, READ "RD=0 200 RD=1 10< D0=0", NULL },
	{ "t_rc", "", 8, "RST=0 300< RST=1", NULL },
	{ "busy_reset", "", 8, "RST=0 300 RST=1 110000< CE=0", NULL },
	{ "busy_clear", "", 8, "write=3080 110000< CE=0", NULL },
	{ "busy_self_test", "", 8, "write=3040 9362285715< CE=0", NULL },
	{ "busy_self_test", "aborted", 8, "write=3040 99 .RST=0 300 .RST=1 110000 CE=0", NULL },
	{ "address_moved", "", 8, "CE=0 200 !A0=1 CE=1", NULL },
	{ "address_moved", "FL", 8, "CE=0 200 !FL=0 CE=1", NULL },
	{ "ce_in_reset", "CE second", 8, "RST=0 99 !CE=0", NULL },
	{ "ce_in_reset", "CE first", 8, "CE=0 200 .CE=1 RST=0", NULL },
	{ "ce_held", "", 8, WRITE "WR=0 200 WR=1 .CE=1 99 .CE=0 WR=0", NULL },
	{ "wr_and_rd", "", 8, READ "RD=0 99 !WR=0", NULL },
	{ "contention", "host first", 8, "!D3=0 " READ "RD=0", NULL },
	{ "contention", "part first", 8, READ "RD=0 99 !D3=0", NULL },
	{ "contention", "two packages", 16, READ "!CE1=0 RD=0", NULL },
	{ "data_floating", "", 8, WRITE "!D7=z WR=0 200 WR=1", NULL },
	{ "udc_row", "", 8, ".write=2e00 !write=2f00", NULL },
	{ "power", "between two writes", 8, "0", parallel_full_power },
	{ "power", "at 80 %", 8, "0", parallel_dimmed_power },
	{ "budget", "", 8, "0", parallel_budget },
	{ "junction", "", 8, "0", parallel_junction },
	{ "junction", "self-test", 8, "0", parallel_hot_self_test },
	{ "too_hot", "", 8, "air=85001 write=3820 !write=3841", NULL },
	{ "too_hot", "self-test", 8, ".air=85000 !air=85001 write=3047", NULL },
	{ "contention", "D7 tied", 8, ".A=38 !A=00 99 CE=0 RD=0", NULL },
	{ }
};

static void strobe(unsigned int dots, s64 on_ns)
{
	int frame;

	for (frame = 0; frame < 4; frame++)
		strobed_frame(dots, beyond, 0x1f, on_ns, 1600000);
}

/* 25 dots at 16 % are 20 dots at 20 %. */
static void strobed_power(void)
{
	strobe(25, 1280000);
}

static void strobed_power_of_eight(void)
{
	struct model_config config = chip->config;
	int frame;

	config.package_chars = 8;
	restart(&config);
	for (frame = 0; frame < 4; frame++)
		strobed_frame(24, 8 + beyond, 0x1f, 1280000, 1600000);
}

/* 31.5 mW, and 5 * 410 mA * 3.5 V * 14 / 35 * 10 % */
static void strobed_budget(void)
{
	with_budget(31500 + 287000);
	strobe(14, 800000);
}

/* That frame's 318.5 mW, at 85 C/W, are 27.072 C. */
static void strobed_junction(void)
{
	with_junction(100000, 85000, 72928);
	strobe(14, 800000);
}

static void strobed_rating(void)
{
	struct model_config config = chip->config;

	config.rating_uw = 31500 + 287000;
	restart(&config);
	strobe(14, 800000);
}

static void strobed_too_hot(void)
{
	play("air=%d", 85000 + beyond);
	strobe(1, 1000);
}

/* Frames of 7 and 9 ms in turn. A window is 32 of them, and has 2.5 ms to spare. */
static void strobed_uneven_duty(void)
{
	int frame, on_ns = (256000000 + 2500000) / 5 / 32 + beyond;

	to_strobed(chip)->uneven = true;
	for (frame = 0; frame < 40; frame++)
		play("COL1=1 %d COL1=0 %d", on_ns, (frame % 2 ? 7000000 : 9000000) - on_ns);
}

#define FIFTH	"COL1=1 1600000> COL1=0 6400000< "

static const struct rule_case strobed_cases[] = {
	{ "t_setup", "", 4, "CLK=1 99 DIN=1 10< CLK=0", NULL },
	{ "t_hold", "", 4, "CLK=1 99 CLK=0 25< DIN=1", NULL },
	{ "t_wh", "", 4, "CLK=1 50< CLK=0", NULL },
	{ "t_wl", "", 4, "CLK=1 99 CLK=0 50< CLK=1", NULL },
	{ "f_clock", "", 4, "CLK=1 99 CLK=0 100 CLK=1 100< CLK=0", NULL },
	{ "t_dout", "", 4, "CLK=1 99 CLK=0 105< DOUT?", NULL },
	{ "t_off", "", 4, "CLK=1 COL1=1 999 VB=0 5000< CLK=0", NULL },
	{ "ghost", "", 4, "CLK=1 COL1=1 999 .COL1=0 CLK=0", NULL },
	{ "ghost", "inverted", 4, "CLK=1 COL1=0 999 .COL1=1 CLK=0", NULL },
	{ "overlap", "", 4, "COL1=1 999 .COL1=0 COL2=1", NULL },
	{ "overlap", "while VB blanks", 4, "COL1=1 999 VB=0 5000< COL2=1", NULL },
	{ "on_time", "ended", 4, "COL1=1 3000000> COL1=0", NULL },
	{ "on_time", "still on", 4, "COL1=1 3000000>", NULL },
	{ "on_time", "ended by VB", 4, "COL1=1 2995000> VB=0 99999", NULL },
	{ "duty", "", 4, FIFTH FIFTH FIFTH, NULL },
	{ "power", "", 8, "0", strobed_power },
	{ "power", "package of eight", 8, "0", strobed_power_of_eight },
	{ "budget", "", 4, "0", strobed_budget },
	{ "power", "rated in watts", 4, "0", strobed_rating },
	{ "junction", "", 4, "0", strobed_junction },
	{ "too_hot", "", 4, "0", strobed_too_hot },
	{ "duty", "uneven frames", 4, "0", strobed_uneven_duty },
	{ "ghost", "slow drivers", 4, "CLK=1 COL1=1 999 COL1=0 20000< CLK=0", NULL },
	{ "t_off", "slow drivers", 4, "CLK=1 COL1=1 999 COL1=0 VB=0 5000< CLK=0", NULL },
	{ "overlap", "slow drivers", 4, "COL1=1 999 COL1=0 20000< COL2=1", NULL },
	{ "t_setup", "HDSP-2000", 4, "CLK=1 99 DIN=1 70< CLK=0", NULL },
	{ "t_hold", "HDSP-2000", 4, "CLK=1 99 CLK=0 30< DIN=1", NULL },
	{ "t_dout", "HDSP-2000", 4, "CLK=1 99 CLK=0 125< DOUT?", NULL },
	{ "t_wh", "HDSP-2000", 4, "CLK=1 75< CLK=0", NULL },
	{ "t_wl", "HDSP-2000", 4, "CLK=1 99 CLK=0 75< CLK=1", NULL },
	{ "f_clock", "HDSP-2000", 4, "CLK=1 99 CLK=0 500 CLK=1 500< CLK=0", NULL },
	{ }
};

/* 5.5 V * (2 * 4 mA + 156 mA * 20 / 80), and then one dot more */
static void quad_budget(void)
{
	with_budget(258500);
	play(".write=0423 !write=0411");
}

/* That package's 236.5 mW, at 100 C/W, are 23.65 C. */
static void quad_junction(void)
{
	with_junction(100000, 100000, 76350 + beyond);
	play("write=0423");
}

#define SELECT		"A=04 D=41 CE=0 99 "
#define NO_CURSORS	"write=0000 write=0100 write=0200 write=0300 "

static const struct rule_case quad_cases[] = {
	{ "t_as", "", 8, SELECT "A0=1 10< WR=0", NULL },
	{ "t_as", "CU", 8, SELECT "CU=0 10< WR=0", NULL },
	{ "t_as", "segments", 8, SELECT "A1=1 20< WR=0", NULL },
	{ "t_as", "WR tied", 8, "A0=1 10< WR1=0", NULL },
	{ "t_ah", "", 8, SELECT "WR=0 200 WR=1 40< A0=1", NULL },
	{ "t_ah", "segments", 8, SELECT "WR=0 200 WR=1 50< CU=0", NULL },
	{ "t_ds", "", 8, SELECT "WR=0 200 D1=1 50< WR=1", NULL },
	{ "t_ds", "segments", 8, SELECT "WR=0 200 D1=1 80< WR=1", NULL },
	{ "t_dh", "", 8, SELECT "WR=0 200 WR=1 40< D1=1", NULL },
	{ "t_dh", "released", 8, SELECT "WR=0 200 WR=1 40< D1=z", NULL },
	{ "t_dh", "segments", 8, SELECT "WR=0 200 WR=1 50< D1=1", NULL },
	{ "t_ces", "", 8, "WR=0 0> CE=0", NULL },
	{ "t_ceh", "", 8, SELECT "WR=0 200 CE=1 0> WR=1", NULL },
	{ "t_w", "", 8, SELECT "WR=0 75< WR=1", NULL },
	{ "t_w", "segments", 8, SELECT "WR=0 130< WR=1", NULL },
	{ "t_w", "WR tied", 8, "D=41 99 WR1=0 75< WR1=1", NULL },
	{ "t_clr", "", 8, "RST=0 10000< RST=1", NULL },
	{ "t_clr", "segments", 8, "RST=0 15000000< RST=1", NULL },
	{ "t_clrd", "", 8, SELECT "RST=0 10000 RST=1 1000< WR=0", NULL },
	{ "address_moved", "", 8, SELECT "WR=0 200 !A0=1 WR=1", NULL },
	{ "address_moved", "CU", 8, SELECT "WR=0 200 !CU=0 WR=1", NULL },
	{ "write_in_clear", "", 8, SELECT "RST=0 99 !WR=0", NULL },
	{ "data_floating", "", 8, SELECT "!D6=z WR=0 200 WR=1", NULL },
	{ "power", "segments", 4, NO_CURSORS "write=0425 CUE=1 !write=0001", NULL },
	{ "budget", "", 8, "0", quad_budget },
	{ "junction", "", 8, "0", quad_junction },
	{ "too_hot", "", 8, ".air=85000 !air=85001 write=0441", NULL },
	{ }
};

static void run_case(const struct model_family *family, const struct rule_case *c, int how_far)
{
	struct model_config config = family->defaults;

	config.chars = c->chars;
	config.fast = !strcmp(c->variant, "5 V");
	config.has_wr = strcmp(c->variant, "WR tied");
	config.segments = !strcmp(c->variant, "segments");
	config.inverted = !strcmp(c->variant, "inverted");
	config.data_lines = strcmp(c->variant, "D7 tied") ? 8 : 7;
	config.chains = strcmp(c->variant, "second chain") ? 1 : 2;
	if (!strcmp(c->variant, "HDSP-2000")) {
		config.clock_ns = 1000;
		config.pulse_ns = 75;
		config.setup_ns = 70;
		config.hold_ns = 30;
		config.dout_ns = 125;
	}
	start(family, &config);
	if (!strcmp(c->variant, "slow drivers"))
		to_strobed(chip)->column_off_ns = 20000;

	beyond = how_far;
	play("%s", c->script);
	if (c->run)
		c->run();
	beyond = 0;
}

static void print_violations(const char *when)
{
	unsigned int rule;

	for (rule = 0; rule < chip->family->nr_rules; rule++)
		if (chip->violations[rule].count)
			printf("# %s: %s %s\n", when, chip->family->rules[rule].name,
			       chip->violations[rule].detail);
}

static void test_family(const struct model_family *family, const struct rule_case *c)
{
	bool covered[MODEL_RULES] = { }, all = true;
	int rule;

	for (; c->rule; c++) {
		bool silent, fires;

		run_case(family, c, 0);
		silent = !all_violations();
		print_violations("at the limit");

		run_case(family, c, 1);
		rule = model_find_rule(chip, c->rule);
		fires = rule >= 0 && chip->violations[rule].count && *chip->violations[rule].detail;
		if (fires)
			covered[rule] = true;
		else
			print_violations("beyond the limit");
		report(silent && fires, "%s %s%s%s", family->name, c->rule, *c->variant ? ", " : "",
		       c->variant);
	}

	for (rule = 0; rule < (int)family->nr_rules; rule++) {
		if (!covered[rule])
			printf("# nothing fires %s\n", family->rules[rule].name);
		all &= covered[rule];
	}
	report(all, "%s: all %u rules have a case", family->name, family->nr_rules);
}

void test_rules(void)
{
	test_family(&serial_family, serial_cases);
	test_family(&parallel_family, parallel_cases);
	test_family(&strobed_family, strobed_cases);
	test_family(&quad_family, quad_cases);
}
