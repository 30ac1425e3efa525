// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finds how an array of bytes holds a font, by the digits and letters that each layout gives.
 */

#include <ctype.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/param.h>

#include "formats/layout.h"

#define ASCII_CODES	128
#define CELL_DOTS	(GLYPH_COLS * GLYPH_ROWS)

/*
 * Two shapes are compared by the percentage of their lit dots that they share. A character is like
 * each letter that shares LEAST_SHARE, and is within NEAR_BEST of the letter that shares the most.
 */
#define LEAST_SHARE	50
#define NEAR_BEST	15

/* So many letters in their order are no accident; nor are fewer, if they are one place off. */
#define RUN		5
#define NEAR_RUN	3

/* The built-in font's digits and letters: seven rows of five bits, the top left dot highest */
static const uint64_t letters[ASCII_CODES] = {
	['0'] = 0x3a33ae62e, 0x11942109f, 0x3a213221f, 0x3a213062e, 0x08ca97c42, 0x7e1e0862e,
	0x1d10f462e, 0x7c2211084, 0x3a317462e, 0x3a317845c,
	['A'] = 0x11518fe31, 0x7a31f463e, 0x3a308422e, 0x72518c65c, 0x7e10f421f, 0x7e10f4210,
	0x3a309c62f, 0x4631fc631, 0x38842108e, 0x04210c62e, 0x4654c5251, 0x42108421f,
	0x4775ac631, 0x4639ace31, 0x3a318c62e, 0x7a31f4210, 0x3a318d64d, 0x7a31f5251,
	0x3a307062e, 0x7c8421084, 0x46318c62e, 0x46318a944, 0x4631ad771, 0x462a22a31,
	0x462a21084, 0x7c222221f,
	['a'] = 0x000e0be2f, 0x421e8c63e, 0x000f8420f, 0x042f8c62f, 0x000e8fe0e, 0x1928f2108,
	0x01f18bc2e, 0x421e8c631, 0x100c2108e, 0x080610a4c, 0x421197251, 0x308421086,
	0x001aad6b5, 0x001e8c631, 0x000e8c62e, 0x001e8fa10, 0x000f8bc21, 0x0016cc210,
	0x000f8383e, 0x211e42126, 0x00118c66d, 0x00118a944, 0x00118d6aa, 0x001151151,
	0x00118bc2e, 0x001f1111f,
};

/* What a layout makes of the array's first characters. Later ones cannot be ASCII. */
struct sample {
	unsigned int count;
	struct ink ink[ASCII_CODES];
	bool like[ASCII_CODES][ASCII_CODES];	/* by index, and then by letter */
};

void layout_bitmap(const struct layout *layout, unsigned int index, struct bitmap *bitmap)
{
	const struct token *byte = layout->byte + index * layout->stride;
	bool high_first = layout->orientation & HIGH_BIT_FIRST;

	*bitmap = (struct bitmap){ .height = NBBY };
	for (unsigned int i = 0; i < layout->stride; i++) {
		unsigned int line = layout->orientation & BACKWARDS ? layout->stride - 1 - i : i;

		for (unsigned int bit = 0; byte[i].value >> bit; bit++) {
			unsigned int dot = high_first ? NBBY - 1 - bit : bit;

			if (!(byte[i].value & BIT(bit)))
				continue;
			if (layout->orientation & IN_ROWS)
				bitmap->row[line] |= BIT(dot);
			else
				bitmap->row[dot] |= BIT(line);
		}
	}
}

/* Which of @size dots stands for dot @i of @count. A tie goes to the middle: outlines stay thin. */
static unsigned int scale(unsigned int i, unsigned int count, unsigned int size)
{
	return (2 * i * (size - 1) + count - 1 - (2 * i >= count)) / (2 * (count - 1));
}

/* The lit dots, stretched to 5x7, so that their size and place do not count. */
static uint64_t shape_of(const struct bitmap *bitmap)
{
	const struct ink ink = bitmap_ink(bitmap);
	uint64_t shape = 0;

	for (unsigned int y = 0; y < GLYPH_ROWS && ink.width; y++) {
		unsigned int row = bitmap->row[ink.top + scale(y, GLYPH_ROWS, ink.height)];

		row >>= ink.left;
		for (unsigned int x = 0; x < GLYPH_COLS; x++)
			shape = shape << 1 | (row >> scale(x, GLYPH_COLS, ink.width) & 1);
	}

	return shape;
}

static const uint64_t *letter_shapes(void)
{
	static uint64_t shapes[ASCII_CODES];

	for (unsigned int c = 0; c < ASCII_CODES && !shapes['z']; c++) {
		struct bitmap bitmap = { .height = GLYPH_ROWS };

		for (unsigned int i = 0; i < CELL_DOTS; i++)
			if (letters[c] >> (CELL_DOTS - 1 - i) & 1)
				bitmap.row[i / GLYPH_COLS] |= BIT(i % GLYPH_COLS);
		shapes[c] = shape_of(&bitmap);
	}

	return shapes;
}

static void take_sample(const struct layout *layout, struct sample *sample)
{
	const uint64_t *known = letter_shapes();

	*sample = (struct sample){ .count = MIN(layout_count(layout), ASCII_CODES) };
	for (unsigned int i = 0; i < sample->count; i++) {
		unsigned int share[ASCII_CODES], best = LEAST_SHARE + NEAR_BEST;
		struct bitmap bitmap;
		uint64_t shape;

		layout_bitmap(layout, i, &bitmap);
		sample->ink[i] = bitmap_ink(&bitmap);
		shape = shape_of(&bitmap);
		if (!shape)
			continue;

		for (unsigned int c = '0'; c <= 'z'; c++) {
			share[c] = 100 * __builtin_popcountll(shape & known[c]) /
				   __builtin_popcountll(shape | known[c]);
			best = MAX(best, share[c]);
		}
		for (unsigned int c = '0'; c <= 'z'; c++)
			sample->like[i][c] = share[c] + NEAR_BEST >= best;
	}
}

/* Some fonts have capitals in place of their small letters. */
static bool is_alike(const struct sample *sample, unsigned int index, unsigned int code)
{
	return code < ASCII_CODES &&
	       (sample->like[index][code] || sample->like[index][toupper(code)]);
}

static unsigned int count_alike(const struct sample *sample, unsigned int first)
{
	unsigned int alike = 0;

	for (unsigned int i = 0; i < sample->count && first + i <= 'z'; i++)
		alike += sample->like[i][first + i];

	return alike;
}

/*
 * The start of a run of letters that another first character would put right, or 0. A letter that
 * is right either way does not count, and one that is right neither way counts half against.
 */
static unsigned int find_misplaced(const struct sample *sample, int first)
{
	for (int other = -'z'; other <= 'z'; other++) {
		int score = 0, start = 0, enough = 2 * (abs(other - first) == 1 ? NEAR_RUN : RUN);

		for (int i = 0; i < (int)sample->count && first + i < ASCII_CODES; i++) {
			bool here = is_alike(sample, i, first + i);
			bool there = other + i >= 0 && other + i < ASCII_CODES &&
				     sample->like[i][other + i];

			if (!score)
				start = other + i;
			score = MAX(score + (here || there ? 2 * (there - here) : -1), 0);
			if (score >= enough)
				return start;
		}
	}

	return 0;
}

static struct reading judge(const struct layout *layout, const struct sample *sample)
{
	unsigned int first = layout->first, left = NBBY, top = NBBY, right = 0, bottom = 0;
	struct reading reading = { *layout, .misplaced = find_misplaced(sample, first) };

	for (unsigned int i = 0; i < sample->count && first + i <= 'z'; i++) {
		const struct ink *ink = &sample->ink[i];

		if (!sample->like[i][first + i]) {
			reading.unlike += letters[first + i] && ink->width &&
					  !is_alike(sample, i, first + i);
			continue;
		}

		reading.alike++;
		reading.digits += first + i <= '9';
		reading.too_large += ink->width > GLYPH_COLS || ink->height > GLYPH_ROWS;
		left = MIN(left, ink->left);
		top = MIN(top, ink->top);
		right = MAX(right, ink->left + ink->width);
		bottom = MAX(bottom, ink->top + ink->height);
	}

	/* Spare columns and rows may come first. */
	reading.layout.left = MIN(left, MAX(right, GLYPH_COLS) - GLYPH_COLS);
	reading.layout.top = MIN(top, MAX(bottom, GLYPH_ROWS) - GLYPH_ROWS);

	return reading;
}

void layout_try(struct layout layout, struct reading *best)
{
	struct sample sample;

	for (layout.orientation = 0; layout.orientation < ORIENTATIONS; layout.orientation++) {
		take_sample(&layout, &sample);
		for (layout.first = 0; layout.first <= 'z'; layout.first++)
			if (count_alike(&sample, layout.first) > best->alike)
				*best = judge(&layout, &sample);
	}
}
