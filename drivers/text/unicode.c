// SPDX-License-Identifier: GPL-2.0-only
/*
 * The facts about Unicode and Windows-1252 that it takes to put text into cells.
 */

#include <linux/array_size.h>
#include <linux/bsearch.h>
#include <linux/types.h>

#include "unicode.h"

#define MACRON		0x0304
#define VOICED		0x3099
#define SEMI_VOICED	0x309a

struct composition {
	u16 composed;
	u16 base;
	u16 mark;
};

/* compositions[], sorted by the composed letter, and its indices sorted by base and mark */
#include "unicode-table.h"

struct code_range {
	u32 first;
	u32 last;
};

/* In ascending order */
static const struct code_range no_cell[] = {
	{ 0x00ad, 0x00ad },	/* soft hyphen */
	{ 0x0300, 0x036f },	/* combining diacritical marks */
	{ 0x0483, 0x0489 },	/* combining Cyrillic marks */
	{ 0x061c, 0x061c },	/* Arabic letter mark */
	{ 0x180b, 0x180f },	/* Mongolian variation selectors */
	{ 0x1ab0, 0x1aff },	/* combining diacritical marks, extended */
	{ 0x1dc0, 0x1dff },	/* combining diacritical marks, supplement */
	{ 0x200b, 0x200f },	/* zero-width space and joiners, direction marks */
	{ 0x202a, 0x202e },	/* direction embeddings and overrides */
	{ 0x2060, 0x206f },	/* word joiner, invisible operators, direction isolates */
	{ 0x20d0, 0x20ff },	/* combining marks for symbols */
	{ 0x2de0, 0x2dff },	/* combining Cyrillic letters */
	{ 0xa66f, 0xa672 },	/* more combining Cyrillic marks and letters */
	{ 0xa674, 0xa67d },
	{ 0xa69e, 0xa69f },
	{ 0xfe00, 0xfe0f },	/* variation selectors */
	{ 0xfe20, 0xfe2f },	/* combining half marks */
	{ 0xfeff, 0xfeff },	/* byte-order mark */
	{ 0x1f3fb, 0x1f3ff },	/* emoji skin tones */
	{ 0xe0000, 0xe0fff },	/* tags, more variation selectors */
};

/* Bytes 0x80 to 0x9f. The rest are Latin-1. */
static const u16 cp1252[] = {
	0x20ac, HCMS_REPLACEMENT, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021,
	0x02c6, 0x2030, 0x0160, 0x2039, 0x0152, HCMS_REPLACEMENT, 0x017d, HCMS_REPLACEMENT,
	HCMS_REPLACEMENT, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022, 0x2013, 0x2014,
	0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, HCMS_REPLACEMENT, 0x017e, 0x0178,
};

/* In ascending order */
static const struct composition voiced_kana[] = {
	{ 0x30ac, 0x30ab, VOICED }, { 0x30ae, 0x30ad, VOICED },
	{ 0x30b0, 0x30af, VOICED }, { 0x30b2, 0x30b1, VOICED },
	{ 0x30b4, 0x30b3, VOICED }, { 0x30b6, 0x30b5, VOICED },
	{ 0x30b8, 0x30b7, VOICED }, { 0x30ba, 0x30b9, VOICED },
	{ 0x30bc, 0x30bb, VOICED }, { 0x30be, 0x30bd, VOICED },
	{ 0x30c0, 0x30bf, VOICED }, { 0x30c2, 0x30c1, VOICED },
	{ 0x30c5, 0x30c4, VOICED }, { 0x30c7, 0x30c6, VOICED },
	{ 0x30c9, 0x30c8, VOICED }, { 0x30d0, 0x30cf, VOICED },
	{ 0x30d1, 0x30cf, SEMI_VOICED }, { 0x30d3, 0x30d2, VOICED },
	{ 0x30d4, 0x30d2, SEMI_VOICED }, { 0x30d6, 0x30d5, VOICED },
	{ 0x30d7, 0x30d5, SEMI_VOICED }, { 0x30d9, 0x30d8, VOICED },
	{ 0x30da, 0x30d8, SEMI_VOICED }, { 0x30dc, 0x30db, VOICED },
	{ 0x30dd, 0x30db, SEMI_VOICED }, { 0x30f4, 0x30a6, VOICED },
	{ 0x30f7, 0x30ef, VOICED }, { 0x30f8, 0x30f0, VOICED },
	{ 0x30f9, 0x30f1, VOICED }, { 0x30fa, 0x30f2, VOICED },
	{ 0x30fe, 0x30fd, VOICED },
};

static int cmp_range(const void *key, const void *element)
{
	const struct code_range *range = element;
	u32 c = *(const u32 *)key;

	return c < range->first ? -1 : c > range->last;
}

static int cmp_composed(const void *key, const void *element)
{
	const struct composition *entry = element;
	u32 c = *(const u32 *)key;

	return c < entry->composed ? -1 : c > entry->composed;
}

static int cmp_pair(const void *key, const void *element)
{
	const struct composition *entry = &compositions[*(const u16 *)element];
	const struct composition *pair = key;

	return pair->base - entry->base ?: pair->mark - entry->mark;
}

static u32 split(const struct composition *table, size_t count, u32 c, u32 *mark)
{
	const struct composition *entry = bsearch(&c, table, count, sizeof(*entry), cmp_composed);

	if (!entry)
		return 0;

	*mark = entry->mark;
	return entry->base;
}

u32 hcms_from_cp1252(u8 byte)
{
	unsigned int i = byte - 0x80;

	return i < ARRAY_SIZE(cp1252) ? cp1252[i] : byte;
}

bool hcms_takes_no_cell(u32 c)
{
	return c >= no_cell[0].first &&
	       bsearch(&c, no_cell, ARRAY_SIZE(no_cell), sizeof(*no_cell), cmp_range);
}

u32 hcms_compose(u32 base, u32 mark)
{
	const struct composition pair = { .base = base, .mark = mark };
	const u16 *i;

	if (base == 'x' && mark == MACRON)
		return HCMS_X_BAR;
	/* The table holds 16-bit characters only. */
	if (pair.base != base || pair.mark != mark)
		return 0;

	i = bsearch(&pair, compositions_by_pair, ARRAY_SIZE(compositions_by_pair), sizeof(*i),
		    cmp_pair);

	return i ? compositions[*i].composed : 0;
}

u32 hcms_decompose(u32 c, u32 *mark)
{
	if (c == HCMS_X_BAR) {
		*mark = MACRON;
		return 'x';
	}

	return split(compositions, ARRAY_SIZE(compositions), c, mark);
}

u32 hcms_split_kana(u32 c, u32 *mark)
{
	if (c < voiced_kana[0].composed)
		return 0;

	return split(voiced_kana, ARRAY_SIZE(voiced_kana), c, mark);
}
