/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the chip models have in common: pins in, light, power and violations out.
 * Time is in nanoseconds and never runs backwards. The caller does the locking.
 */
#ifndef MODEL_MODEL_H
#define MODEL_MODEL_H

#include "env.h"

#define MODEL_CHARS	256
#define MODEL_ROWS	7
#define MODEL_COLUMNS	5
#define MODEL_PACKAGES	(MODEL_CHARS / 4)
#define MODEL_PINS	(16 + MODEL_PACKAGES)
#define MODEL_RULES	32
#define MODEL_NEVER	(-(1LL << 60))
#define MODEL_FLOATING	(-1)

struct model;

struct model_rule {
	const char *name;
	bool timing;
};

/* Every family's table of rules starts with these. */
enum { RULE_POWER, RULE_BUDGET, RULE_JUNCTION, RULE_TOO_HOT, RULE_FAMILY };

struct model_config {
	unsigned int chars;
	unsigned int package_chars;	/* what the power rule applies to */
	u32 logic_uv;
	u32 led_uv;
	u32 budget_uw;
	u32 load_ua;			/* a pixel; a column of four characters; or four # */
	u32 idle_ua;
	u32 rating_uw;			/* of a package; 0 where the rating is in dots alone */

	/* Temperatures are in millidegrees. */
	s32 hottest_mc;			/* the end of the operating range */
	s32 junction_mc;
	u32 mc_per_watt;		/* junction to ambient; 0 if it is not known */

	unsigned int chains;		/* HCMS-29xx */
	bool fast;

	u32 max_on_ns;			/* strobed */
	u32 clock_ns, pulse_ns, setup_ns, hold_ns, dout_ns;
	bool inverted;
	bool has_vb;

	unsigned int data_lines, address_lines;	/* HDSP; the rest are tied */
	bool has_wr;
	bool power_on_reset;
	bool deep_red;

	bool segments, low_power, has_cu;	/* HDLx, which also has has_wr */
};

struct model_family {
	const char *name;
	size_t size;
	const struct model_rule *rules;
	unsigned int nr_rules;
	struct model_config defaults;

	/* Sets the pins' inactive levels; false if the part cannot be built like this. */
	bool (*init)(struct model *m);
	void (*fill)(struct model *m, bool left_over);
	void (*edge)(struct model *m, unsigned int pin, bool level);
	/* Works out the light again from the registers. */
	void (*refresh)(struct model *m);
	int (*output)(struct model *m, unsigned int pin, bool judged);

	/* Optional. */
	void (*advance)(struct model *m, s64 now);
	void (*turn)(struct model *m, unsigned int pin, bool driven);
	void (*zero)(struct model *m);
};

/* What noise can do to a clock edge or a write cycle */
enum model_noise { MODEL_LOSE, MODEL_FLIP, MODEL_NR_NOISES };

struct model_counts {
	u64 cycles, reads, frames, control_words, edges, changes;
	u64 resets, clears, self_tests, udc_writes, pulses;
	s64 since, first_edge, last_edge, last_light, longest_on;
	u32 peak_uw, peak_package_uw, max_duty_ppm;
};

struct model_violation {
	u64 count;
	char detail[80];
};

struct model {
	const struct model_family *family;
	struct model_config config;
	unsigned int packages;
	/* Optional: called for each change of the light; and whether the clock jitters. */
	void (*on_light)(struct model *m, s64 time);
	const bool *inexact;
	void *owner;

	s64 now;
	u32 random;
	s32 ambient_mc;
	bool logic_on, led_on;
	bool touched;			/* the host has written since power-up */
	bool silent;			/* the change under way is not the host's doing */
	bool warmed;			/* the change under way is of the air */
	unsigned int noise[MODEL_NR_NOISES];	/* cycles until it strikes; 0 for never */
	bool pin[MODEL_PINS];
	s64 changed[MODEL_PINS];	/* still the edge before, while an edge is handled */

	u8 picture[MODEL_CHARS][MODEL_ROWS];
	u8 memory[MODEL_CHARS][MODEL_ROWS];
	bool flash[MODEL_CHARS];
	bool blink, uniform, repainted;
	unsigned int lit_dots, level, brightness;

	u32 package_uw[MODEL_PACKAGES];
	u32 power_uw;

	struct model_counts counts;
	struct model_violation violations[MODEL_RULES];
};

/* @m is family->size zeroed bytes. */
bool model_init(struct model *m, const struct model_family *family,
		const struct model_config *config, u32 seed);
void model_advance(struct model *m, s64 now);
void model_set(struct model *m, s64 now, unsigned int pin, bool level);
void model_turn(struct model *m, s64 now, unsigned int pin, bool driven);
/* 0, 1 or MODEL_FLOATING. A judged read breaks a rule if it comes too early. */
int model_get(struct model *m, s64 now, unsigned int pin, bool judged);
void model_supply(struct model *m, s64 now, bool logic_on, bool led_on);
void model_restart(struct model *m, s64 now, u32 seed, bool left_over);
/* After a change behind the pins, such as an injected fault. */
void model_refresh(struct model *m, s64 now);
/* What is lit is judged anew. */
void model_set_ambient(struct model *m, s64 now, s32 ambient_mc);
void model_zero(struct model *m);
u64 model_violations(const struct model *m, bool timing);
int model_find_rule(const struct model *m, const char *name);

/* For the families. */
extern const u8 model_pwm_cycles[16];

u32 model_random(struct model *m);
__printf(3, 4) void model_violate(struct model *m, unsigned int rule, const char *format, ...);
void model_paint(struct model *m, unsigned int cell, const u8 *rows, bool lit);
bool model_dissipate(struct model *m, unsigned int package, u32 uw);
void model_check_heat(struct model *m, unsigned int package, u32 uw, bool lit);
bool model_add_power(struct model *m);
void model_check_budget(struct model *m);
void model_show(struct model *m, s64 time, unsigned int level, unsigned int brightness,
		bool brightness_counts);

static inline void model_wait(struct model *m, unsigned int rule, s64 since, s64 least)
{
	if (m->now - since < least)
		model_violate(m, rule, "%lld ns, needs %lld", m->now - since, least);
}

/* Called once a cycle. True if the noise strikes this one. */
static inline bool model_noise(struct model *m, enum model_noise noise)
{
	return m->noise[noise] && !--m->noise[noise];
}

static inline u8 model_read_pins(const struct model *m, unsigned int first, unsigned int count)
{
	u8 value = 0;

	while (count--)
		value = value << 1 | m->pin[first + count];
	return value;
}

static inline unsigned int model_dots(const u8 *rows)
{
	unsigned int row, dots = 0;

	for (row = 0; row < MODEL_ROWS; row++)
		dots += hweight8(rows[row]);
	return dots;
}

#endif
