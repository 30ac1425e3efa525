// SPDX-License-Identifier: GPL-2.0-only
/*
 * Plays an input on two displays. One takes each write whole, after every allocation in it has
 * failed once. The other takes it in pieces and never sees a failure. They must stay the same.
 * seeds.txt describes the input.
 */

#include "decoder.h"
#include "fuzz.h"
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

		assert(!row->scroll || hcms_row_scrolls(&whole.page, row));
		assert(cut.page.row[y].scroll == row->scroll);
	}
}

static int write_in_pieces(struct hcms_decoder *dec, struct hcms_page *page, const u8 *data,
			   size_t len)
{
	int ret;

	do {
		size_t piece = min(len, 1 + len / MAX_PIECES + cut_seed % 4);

		cut_seed = cut_seed * 77 % 251;
		ret = hcms_decoder_write(dec, page, data, piece);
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

	assert(error == -EMSGSIZE || error == -EILSEQ);
	assert(!hcms_page_init(&page, cut.page.columns, cut.page.rows));
	page.state = cut.page.state;
	assert(write_in_pieces(&dec, &page, data, len) == error);
	hcms_page_free(&page);

	/* A UTF-16 stream stays refused. */
	if (error == -EILSEQ)
		cut.file[file] = dec;
}

static void step_write(const u8 *data, size_t len)
{
	int ret = despite_failures(hcms_decoder_write(&whole.file[file], &whole.page, data, len),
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

static void step_scroll(unsigned int cols)
{
	for (unsigned int y = 0; y < whole.page.rows; y++) {
		struct hcms_row *row = &whole.page.row[y];

		if (hcms_row_scrolls(&whole.page, row))
			row->scroll = (row->scroll + cols) % ((row->width + gap) * HCMS_GLYPH_COLS);
		cut.page.row[y].scroll = row->scroll;
	}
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
