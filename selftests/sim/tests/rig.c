// SPDX-License-Identifier: GPL-2.0-only
/* Drives the models for their own tests, and prints TAP. */

#include <ctype.h>
#include <err.h>

#include "rig.h"

struct model *chip;
s64 now;
int beyond;

static unsigned int tests, failures;
static bool unexpected;

static void set(unsigned int pin, bool level)
{
	model_turn(chip, now, pin, true);
	model_set(chip, now, pin, level);
}

static void set_bus(unsigned int pin, unsigned int width, u8 value)
{
	while (width--)
		set(pin + width, value >> width & 1);
}

static void serial_bit(bool bit)
{
	play("DIN=%d 3000 CLK=1 3000 CLK=0", bit);
}

static void play_macro(const char *name, const char *value)
{
	u8 bytes[MODEL_PACKAGES + 1];
	int i, count = parse_hex(value, bytes, sizeof(bytes));
	bool quad = chip->family == &quad_family;

	if (!strcmp(name, "air")) {
		model_set_ambient(chip, now, atoi(value));
	} else if (count == 1 && !strcmp(name, "A")) {
		set_bus(find_pin(chip, "A0"), quad ? 3 : 6, bytes[0]);
	} else if (count == 1 && !strcmp(name, "D")) {
		set_bus(find_pin(chip, "D0"), quad ? 7 : 8, bytes[0]);
	} else if (count == 2 && !strcmp(name, "write")) {
		play("100 A=%02x D=%02x 100 CE=0 WR=0 200 WR=1 CE=1", bytes[0], bytes[1]);
	} else if (count > 0 && !strcmp(name, "control")) {
		play("RS=1 100 CE=0");
		for (i = 0; i < 8 * count; i++)
			serial_bit(bytes[i / 8] >> (7 - i % 8) & 1);
		play("CE=1 1000");
	} else {
		errx(2, "bad word %s=%s", name, value);
	}
}

static void play_word(char *word)
{
	char *end = word + strcspn(word, "=?"), kind = *end;
	int pin;

	if (isdigit((u8)*word)) {
		now += strtoll(word, &end, 10);
		now += *end == '<' ? -beyond : *end == '>' ? beyond : 0;
		model_advance(chip, now);
		return;
	}

	if (!kind)
		errx(2, "bad word %s", word);
	*end++ = '\0';
	pin = find_pin(chip, word);
	if (pin < 0)
		play_macro(word, end);
	else if (kind == '?')
		model_get(chip, now, pin, true);
	else if (*end == 'z')
		model_turn(chip, now, pin, false);
	else
		set(pin, *end == '1');
}

void play(const char *format, ...)
{
	char script[512], *rest = script, *word;
	va_list args;

	va_start(args, format);
	vsnprintf(script, sizeof(script), format, args);
	va_end(args);

	while ((word = strsep(&rest, " "))) {
		if (!*word || *word == (beyond ? '.' : '!'))
			continue;
		play_word(word + (*word == '.' || *word == '!'));
	}
}

void start(const struct model_family *family, const struct model_config *config)
{
	free(chip);
	chip = new_model(family, config);
	now = 0;
	if (family != &strobed_family)
		play("1000 RST=0 15000000 RST=1");
	play("1000000");
	model_zero(chip);
}

void start_chars(const struct model_family *family, unsigned int chars)
{
	struct model_config config = family->defaults;

	config.chars = chars;
	start(family, &config);
}

void serial_dots(unsigned int dots)
{
	unsigned int bit;

	play("RS=0 100 CE=0");
	for (bit = 0; bit < chip->config.chars * SERIAL_CHAR_BITS; bit++) {
		bool on = bit % 8 && dots;

		dots -= on;
		serial_bit(on);
	}
	play("CE=1 1000");
}

void parallel_dots(unsigned int dots, unsigned int chars)
{
	unsigned int cell, row;

	for (cell = 0; cell < chars; cell++) {
		int left = dots / chars + (cell < dots % chars);

		play("write=20%02x", cell);
		for (row = 0; row < MODEL_ROWS; row++, left -= MODEL_COLUMNS)
			play("write=%02x%02x", 0x28 + row, (1 << min(max(left, 0), 5)) - 1);
		play("write=%02x%02x", 0x38 + cell, 0x80 + cell);
	}
}

u8 parallel_get(unsigned int address)
{
	unsigned int line;
	u8 value = 0;

	play("100 A=%02x D0=z D1=z D2=z D3=z D4=z D5=z D6=z D7=z 100 CE=0 RD=0 200", address);
	for (line = 0; line < 8; line++)
		value |= (model_get(chip, now, PARALLEL_D0 + line, true) == 1) << line;
	play("RD=1 CE=1");
	return value;
}

/* Dots fill a character row by row; the leftmost character has @extra more. */
void strobed_frame(unsigned int dots_per_char, unsigned int extra, unsigned int mask, s64 on_ns,
		   s64 slot_ns)
{
	unsigned int column, cell, row;

	for (column = 0; column < MODEL_COLUMNS; column++) {
		s64 lit_at = now + 20000, end = now + slot_ns;

		if (mask & BIT(column) && column < dots_per_char + extra) {
			for (cell = chip->config.chars; cell--;)
				for (row = MODEL_ROWS; row--;)
					play("CLK=1 DIN=%d 100 CLK=0 100", row * 5 + column <
					     dots_per_char + (cell ? 0 : extra));
			now = lit_at;
			play("COL%u=1 %lld COL%u=0", column + 1, on_ns, column + 1);
		}
		play("%lld", max(end - now, 0));
	}
}

u64 all_violations(void)
{
	return model_violations(chip, true) + model_violations(chip, false);
}

void report(bool ok, const char *format, ...)
{
	va_list args;

	failures += !ok;
	printf("%s %u ", ok ? "ok" : "not ok", ++tests);
	va_start(args, format);
	vprintf(format, args);
	va_end(args);
	putchar('\n');
}

void expect_equal(const char *what, s64 value, s64 wanted, int line)
{
	if (value == wanted)
		return;
	printf("# line %d: %s is %lld, not %lld\n", line, what, value, wanted);
	unexpected = true;
}

void verdict(const char *name)
{
	report(!unexpected, "%s", name);
	unexpected = false;
}

int main(void)
{
	test_rules();
	test_behaviour();
	test_figures();
	test_quad();
	printf("1..%u\n", tests);
	return failures > 0;
}
