// SPDX-License-Identifier: GPL-2.0-only
/*
 * The user's own characters, and their spelling as lines of "U+05D0 1f10101e101010".
 */

#include <linux/bsearch.h>
#include <linux/errno.h>
#include <linux/hex.h>
#include <linux/kernel.h>
#include <linux/minmax.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/types.h>

#include "glyph.h"
#include "unicode.h"
#include "userfont.h"

#define BOM		"\xef\xbb\xbf"
#define LAST_CODE	0x10ffff
#define MIN_DIGITS	4
#define MAX_DIGITS	6

struct hcms_userfont {
	unsigned int count;
	u32 code[HCMS_USERFONT_MAX];		/* in ascending order */
	struct hcms_glyph glyph[HCMS_USERFONT_MAX];
};

const struct hcms_glyph *hcms_userfont_find(const struct hcms_userfont *font, u32 c)
{
	const u32 *code = NULL;

	if (font)
		code = bsearch(&c, font->code, font->count, sizeof(c), hcms_cmp_code);

	return code ? &font->glyph[code - font->code] : NULL;
}

static int set_glyph(struct hcms_userfont *font, u32 c, const struct hcms_glyph *glyph)
{
	unsigned int i = font->count, after;

	while (i && font->code[i - 1] >= c)
		i--;

	after = font->count - i;
	if (!after || font->code[i] != c) {
		if (font->count == HCMS_USERFONT_MAX)
			return -ENOSPC;

		memmove(font->code + i + 1, font->code + i, after * sizeof(*font->code));
		memmove(font->glyph + i + 1, font->glyph + i, after * sizeof(*font->glyph));
		font->count++;
	}

	font->code[i] = c;
	font->glyph[i] = *glyph;

	return 0;
}

static bool is_blank(char c)
{
	return c == ' ' || c == '\t' || c == '\r';
}

static int parse_character(const char *text, size_t len, u32 *c, struct hcms_glyph *glyph)
{
	size_t i;

	if (len < 2 || (text[0] != 'U' && text[0] != 'u') || text[1] != '+')
		return -EINVAL;
	text += 2;
	len -= 2;

	*c = 0;
	for (i = 0; i < len && hex_to_bin(text[i]) >= 0; i++)
		*c = *c << 4 | hex_to_bin(text[i]);
	if (i < MIN_DIGITS || i > MAX_DIGITS || *c > LAST_CODE)
		return -EINVAL;

	return hcms_glyph_parse(text + i, len - i, glyph, 1) == 1 ? 0 : -EINVAL;
}

static int apply_line(struct hcms_userfont **font, const char *text, size_t len)
{
	struct hcms_glyph glyph;
	int ret;
	u32 c;

	if (len >= strlen(BOM) && !memcmp(text, BOM, strlen(BOM))) {
		text += strlen(BOM);
		len -= strlen(BOM);
	}
	while (len && is_blank(text[len - 1]))
		len--;
	for (; len && is_blank(*text); len--)
		text++;
	if (!len)
		return 0;

	if (len == strlen("clear") && !memcmp(text, "clear", len)) {
		kfree(*font);
		*font = NULL;
		return 0;
	}

	ret = parse_character(text, len, &c, &glyph);
	if (ret)
		return ret;

	if (!*font)
		*font = kzalloc(sizeof(**font), GFP_KERNEL);
	if (!*font)
		return -ENOMEM;

	return set_glyph(*font, c, &glyph);
}

int hcms_userfont_begin(struct hcms_userfont **font, struct hcms_userfont_edit *edit)
{
	struct hcms_userfont *copy = NULL;

	if (*font) {
		copy = kmemdup(*font, sizeof(*copy), GFP_KERNEL);
		if (!copy)
			return -ENOMEM;
	}

	*edit = (struct hcms_userfont_edit){ .before = *font, .line = 1 };
	*font = copy;

	return 0;
}

/*
 * With @more, the last line may have been cut, and the next write continues it. It is applied
 * if it is good so far, since there may be no next write; its rest can only change it again.
 * After an error, @edit has the number of the line.
 */
int hcms_userfont_write(struct hcms_userfont **font, struct hcms_userfont_edit *edit,
			const char *text, size_t len, bool more)
{
	size_t i;
	int ret;

	for (i = 0; i < len; i++) {
		if (text[i] != '\n') {
			if (edit->len == sizeof(edit->text))
				return -EINVAL;
			edit->text[edit->len++] = text[i];
			continue;
		}

		ret = apply_line(font, edit->text, edit->len);
		if (ret)
			return ret;
		edit->line++;
		edit->len = 0;
	}

	ret = apply_line(font, edit->text, edit->len);

	return more && ret == -EINVAL ? 0 : ret;
}

void hcms_userfont_commit(struct hcms_userfont_edit *edit)
{
	kfree(edit->before);
}

void hcms_userfont_abort(struct hcms_userfont **font, struct hcms_userfont_edit *edit)
{
	kfree(*font);
	*font = edit->before;
}

/* Puts the font's lines in @buf, less their first @skip bytes. Returns the length. */
size_t hcms_userfont_read(const struct hcms_userfont *font, char *buf, size_t size, size_t skip)
{
	char line[sizeof("U+10FFFF ") + HCMS_GLYPH_TEXT];
	size_t done = 0, len, from;
	unsigned int i;

	for (i = 0; font && i < font->count && done < size; i++) {
		len = snprintf(line, sizeof(line), "U+%04X ", font->code[i]);
		hcms_glyph_format(&font->glyph[i], line + len);
		len += HCMS_GLYPH_TEXT;
		line[len - 1] = '\n';

		from = min(skip, len);
		skip -= from;
		len = min(len - from, size - done);
		memcpy(buf + done, line + from, len);
		done += len;
	}

	return done;
}
