// SPDX-License-Identifier: GPL-2.0-only
/*
 * Plays an input on two displays. One takes each write whole, after every allocation in it has
 * failed once. The other takes it in pieces and never sees a failure. They must stay the same.
 * seeds.txt describes the input.
 */

#include "decoder.h"
#include "fuzz.h"
#include "lcd.h"
#include "render.h"

#define HEADER		2
#define SEPARATOR	0x1e
#define MAX_STEPS	16
#define MAX_PIECES	64
#define REPEATS		32
#define FILES		2

struct display {
	struct hcms_page page;
	struct hcms_decoder file[FILES];
};

static const struct {
	unsigned int columns, rows;
} shapes[] = {
	{ 8, 1 }, { 8, 2 }, { 4, 1 }, { 4, 3 }, { 16, 2 }, { 1, 1 }, { 48, 1 }, { 4, 8 },
};

static struct display whole, cut;
static unsigned int file, gap, cut_seed;
static s64 now;

/* Counts down to the allocation that fails. */
static unsigned int fuse;

bool allocation_fails(void)
{
	return fuse && !--fuse;
}

/* Evaluates @call with its first allocation failing, then its second, until it needs no more. */
#define despite_failures(call, after_failure) ({	\
	int _ret;					\
							\
	for (unsigned int _n = 1; ; _n++) {		\
		fuse = _n;				\
		_ret = (call);				\
		if (fuse)				\
			break;				\
		assert(_ret == -ENOMEM);		\
		(after_failure);			\
	}						\
	fuse = 0;					\
	_ret;						\
})

static void check_same(void)
{
	check_same_page(&whole.page, &cut.page);
}

static void open_display(struct display *display, unsigned int shape)
{
	struct hcms_page *page = &display->page;

	assert(!despite_failures(hcms_page_init(page, shapes[shape].columns, shapes[shape].rows),
				 hcms_page_free(page)));
	for (unsigned int i = 0; i < FILES; i++)
		hcms_decoder_init(&display->file[i], false);
}

/* The way a write is cut does not decide whether a scroll restarts. */
static void check_scrolls(void)
{
	for (unsigned int y = 0; y < whole.page.rows; y++) {
		const struct hcms_row *row = &whole.page.row[y];

		assert(!row->scroll.place || hcms_row_scrolls(&whole.page, row));
		assert(cut.page.row[y].scroll.place == row->scroll.place);
	}
}

static int write_page(struct hcms_decoder *dec, struct hcms_page *page, const u8 *data, size_t len)
{
	if (page->mode == HCMS_STREAM_LCD)
		return hcms_lcd_write(page, data, len);

	return hcms_decoder_write(dec, page, data, len);
}

static size_t next_piece(size_t len)
{
	size_t piece = min(len, 1 + len / MAX_PIECES + cut_seed % 4);

	cut_seed = cut_seed * 77 % 251;

	return piece;
}

/* The one kind of write whose cuts matter */
static bool ends_in_blank_line(const struct hcms_page *page, const u8 *data, size_t len)
{
	if (page->mode == HCMS_STREAM_LCD || !len || data[--len] != '\n')
		return false;

	while (len && memchr(" \t\r", data[len - 1], 3))
		len--;

	return len && data[len - 1] == '\n';
}

static int write_in_pieces(struct hcms_decoder *dec, struct hcms_page *page, const u8 *data,
			   size_t len)
{
	int ret;

	if (ends_in_blank_line(page, data, len))
		return write_page(dec, page, data, len);

	do {
		size_t piece = next_piece(len);

		while (ends_in_blank_line(page, data, piece))
			piece--;
		ret = write_page(dec, page, data, piece);
		data += piece;
		len -= piece;
	} while (len && !ret);

	return ret;
}

/* A write that is refused whole is refused in pieces. Only the cursor matters, not the text. */
static void check_refused(const u8 *data, size_t len, int error)
{
	struct hcms_decoder dec = cut.file[file];
	struct hcms_page page;

	assert(cut.page.mode == HCMS_STREAM_TEXT && (error == -EMSGSIZE || error == -EILSEQ));
	assert(!hcms_page_init(&page, cut.page.columns, cut.page.rows));
	page.state = cut.page.state;
	page.overflow = cut.page.overflow;
	page.font = cut.page.font;
	assert(write_in_pieces(&dec, &page, data, len) == error);
	page.font = NULL;
	hcms_page_free(&page);

	/* A UTF-16 stream stays refused. */
	if (error == -EILSEQ)
		cut.file[file] = dec;
}

static void step_write(const u8 *data, size_t len)
{
	int ret = despite_failures(write_page(&whole.file[file], &whole.page, data, len),
				   check_same());

	if (ret) {
		check_refused(data, len, ret);
	} else {
		assert(!write_in_pieces(&cut.file[file], &cut.page, data, len));
		check_scrolls();
	}
}

/* Reaches the limits of a row and of a control string from a short input. */
static void step_repeat(const u8 *data, size_t len)
{
	u8 *repeated = malloc(REPEATS * len);

	for (unsigned int i = 0; i < REPEATS; i++)
		memcpy(repeated + i * len, data, len);
	step_write(repeated, REPEATS * len);
	free(repeated);
}

static void step_message(const char *text, size_t len)
{
	int ret = despite_failures(hcms_decode_message(&whole.page, text, len), check_same());

	assert(!ret || ret == -EMSGSIZE || ret == -EILSEQ);
	if (!ret)
		assert(!hcms_decode_message(&cut.page, text, len));
}

static void step_reopen(bool append)
{
	int ret = hcms_decoder_close(&whole.file[file], &whole.page);

	assert(!ret || ret == -EMSGSIZE || ret == -EILSEQ);
	if (!ret)
		assert(!hcms_decoder_close(&cut.file[file], &cut.page));
	hcms_decoder_init(&whole.file[file], append);
	hcms_decoder_init(&cut.file[file], append);
}

static void step_dots(const char *text, size_t len)
{
	check_glyph_text(text, len, whole.page.columns * whole.page.rows);
	if (!hcms_page_set_picture(&whole.page, text, len))
		assert(!hcms_page_set_picture(&cut.page, text, len));
}

static int write_font(struct hcms_page *page, const char *text, size_t len, bool in_pieces,
		      unsigned int *line)
{
	struct hcms_userfont_edit edit;
	int ret;

	ret = hcms_userfont_begin(&page->font, &edit);
	if (ret)
		return ret;

	do {
		size_t piece = in_pieces ? next_piece(len) : len;

		ret = hcms_userfont_write(&page->font, &edit, text, piece, piece < len);
		text += piece;
		len -= piece;
	} while (len && !ret);

	*line = edit.line;
	if (ret)
		hcms_userfont_abort(&page->font, &edit);
	else
		hcms_userfont_commit(&edit);

	return ret;
}

static void step_font(const char *text, size_t len)
{
	unsigned int line, cut_line;
	int ret = despite_failures(write_font(&whole.page, text, len, false, &line), check_same());

	assert(!ret || ret == -EINVAL);
	if (ret)
		check_same();
	assert(write_font(&cut.page, text, len, true, &cut_line) == ret && cut_line == line);
	check_font(whole.page.font, cut_seed);
}

static void step_policy(struct hcms_page *page, u8 choice)
{
	page->overflow = choice % 4 % 3;
	page->mode = choice / 4 % HCMS_STREAM_MODES;
	page->align = choice / 16 % HCMS_ALIGNS;
	hcms_page_rewind(page);
}

/* Time that passes at once takes a row as far as time that passes tick by tick. */
static void step_scroll(unsigned int ticks)
{
	const struct hcms_page *page = &whole.page;

	for (unsigned int y = 0; y < page->rows; y++) {
		struct hcms_scroll *leaps = &page->row[y].scroll, *steps = &cut.page.row[y].scroll;
		struct hcms_course course = { .stride = 1, .period = 1, .pause = gap };

		if (!hcms_row_scrolls(page, &page->row[y]))
			continue;

		course.end = hcms_row_end(page, &page->row[y]);
		if (page->overflow == HCMS_OVERFLOW_LOOP)
			course.ring = (page->row[y].width + gap) * HCMS_GLYPH_COLS;

		hcms_scroll_plan(leaps, &course, now);
		hcms_scroll_advance(leaps, &course, now + ticks);
		hcms_scroll_plan(steps, &course, now);
		for (unsigned int i = 0; i <= ticks; i++)
			hcms_scroll_advance(steps, &course, now + i);
	}
	now += ticks;
}

static void step(u8 kind, const u8 *data, size_t len)
{
	/* A buffer of the exact size, so that ASan sees a read past its end */
	char *text = memcpy(malloc(len), data, len);

	switch (kind) {
	case 'm':
		step_message(text, len);
		break;
	case 'd':
		step_dots(text, len);
		break;
	case 's':
		step_scroll(len ? *data : 1);
		break;
	case 'u':
		step_font(text, len);
		break;
	case 'p':
		step_policy(&whole.page, len ? *data : 0);
		step_policy(&cut.page, len ? *data : 0);
		break;
	case 'r':
		step_repeat(data, len);
		break;
	case 'f':
		file = (file + 1) % FILES;
		step_write((u8 *)text, len);
		break;
	case 'a':
	case 'o':
		step_reopen(kind == 'a');
		step_write((u8 *)text, len);
		break;
	default:
		step_write((u8 *)text, len);
	}
	free(text);
	hcms_page_drop_bookmarks(&whole.page);
	hcms_page_drop_bookmarks(&cut.page);

	check_same();
	check_frame(&whole.page, gap);
}

int play_input(const u8 *data, size_t size)
{
	const u8 *end = data + size;

	if (size < HEADER)
		return 0;

	open_display(&whole, data[0] % ARRAY_SIZE(shapes));
	open_display(&cut, data[0] % ARRAY_SIZE(shapes));
	gap = data[0] / ARRAY_SIZE(shapes) % 4;
	cut_seed = data[1] ^ '0';
	file = 0;
	data += HEADER;

	for (unsigned int i = 0; i < MAX_STEPS && data < end; i++) {
		const u8 *stop = memchr(data + 1, SEPARATOR, end - data - 1) ?: end;

		step(*data, data + 1, stop - data - 1);
		data = stop + (stop < end);
	}
	step('o', end, 0);
	check_read_back(&whole.page, size);

	hcms_page_free(&whole.page);
	hcms_page_free(&cut.page);

	return 0;
}
