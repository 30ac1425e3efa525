// SPDX-License-Identifier: GPL-2.0-only
/*
 * Seeded random use, against a plain reference. HCMS_SEED picks another seed.
 */

#define BARE_WIRINGS
#include "families.h"

#define STEPS	2000
#define STREAMS	25

#define COLUMNS	8
#define ROWS	2

/* What 1.2 W leaves for an HCMS-29xx IC's pixels */
#define PIXELS_MA	(1200 / 5.5 - 5)

/* All that decides what shows */
static struct {
	unsigned int text[ROWS][COLUMNS];
	char picture[ROWS * COLUMNS * CELL_TEXT];	/* in place of the text, if set */
	int brightness, share;
	bool blank, sleep;
} state;

static int pick(int choices)
{
	return random() % choices;
}

static void seed(void)
{
	srandom(atoi(getenv("HCMS_SEED") ?: "1"));
}

static unsigned int random_character(void)
{
	const unsigned int *font;
	int count = font_characters(&font);
	unsigned int c;

	switch (pick(8)) {
	case 0:
		return 0xe000 + pick(16);
	case 1:
		return U'█';
	case 2:
		/* From few enough that a cache of 16 both hits and misses */
		return U'а' + pick(20);
	case 3:
		c = font[pick(count)];
		return c > 0xffff ? 'x' : c;
	default:
		return ' ' + pick(95);
	}
}

static char *random_cell(void)
{
	char *cell = "";
	int row;

	for (row = 0; row < 7; row++)
		cell = fmt("%s%02x", cell, pick(32) | (pick(2) ? pick(32) : 0));

	return cell;
}

static const char *page_text(void)
{
	static char text[ROWS * (COLUMNS * 3 + 1) + 1];
	char *end = text;
	int x, y;

	for (y = 0; y < ROWS; y++) {
		for (x = 0; x < COLUMNS; x++)
			end = stpcpy(end, encode(state.text[y][x]));
		end = stpcpy(end, "\n");
	}

	return text;
}

static void clear_text(void)
{
	int i;

	for (i = 0; i < ROWS * COLUMNS; i++)
		state.text[i / COLUMNS][i % COLUMNS] = ' ';
	state.picture[0] = 0;
}

static int new_text(void)
{
	int x, y, len;

	clear_text();
	for (y = 0; y < ROWS; y++)
		for (x = 0, len = pick(2 * COLUMNS); x < len && x < COLUMNS; x++)
			state.text[y][x] = random_character();

	return pick(2) ? put(d, page_text()) : set(d, "message", page_text());
}

static int shift_text(void)
{
	int i, by = 1 + pick(3);

	for (i = 0; i < ROWS * COLUMNS; i++)
		state.text[i / COLUMNS][i % COLUMNS] = i + by < ROWS * COLUMNS ?
			state.text[(i + by) / COLUMNS][(i + by) % COLUMNS] : random_character();
	state.picture[0] = 0;

	return put(d, page_text());
}

static int one_character(void)
{
	int x = pick(COLUMNS), y = pick(ROWS);

	state.text[y][x] = random_character();
	state.picture[0] = 0;

	return put(d, fmt("\e[%d;%dH%s", y + 1, x + 1, encode(state.text[y][x])));
}

static int new_picture(void)
{
	int i;

	clear_text();
	for (i = 0; i < ROWS * COLUMNS; i++)
		sprintf(state.picture + strlen(state.picture), i ? " %s" : "%s", random_cell());

	return set(d, "dots", state.picture);
}

static int new_setting(void)
{
	static const int peaks[][2] = { { 4000, 31 }, { 6400, 50 }, { 9300, 73 }, { 12800, 100 } };
	int peak = pick(4);

	switch (pick(6)) {
	case 0:
		state.blank = !pick(3);
		return set_number(d, "blank", state.blank);
	case 1:
		state.sleep = !pick(3);
		return set_number(d, "sleep", state.sleep);
	case 2:
		return set(d, "reset", "1");
	case 3:
		if (d->board.family != SERIAL)
			return 0;
		state.share = peaks[peak][1];
		return set_number(d, "peak_current", peaks[peak][0]);
	default:
		state.brightness = pick(2) ? d->max_level : pick(d->max_level + 1);
		return set_number(d, "brightness", state.brightness);
	}
}

static int random_step(void)
{
	switch (pick(12)) {
	case 0 ... 3:
		return new_text();
	case 4:
		return shift_text();
	case 5 ... 6:
		return one_character();
	case 7:
		return set_glyph(d, pick(16), random_cell());
	case 8:
		return new_picture();
	default:
		return new_setting();
	}
}

static bool within_rating(const char *picture, int level)
{
	static const int cycles[] = { 0, 1, 2, 3, 4, 5, 7, 9, 11, 14, 18, 22, 28, 36, 48, 60 };
	static const int per_cent[] = { 0, 13, 20, 27, 40, 53, 80, 100 };
	int i, zone = d->board.family == SERIAL ? 4 : 8;
	bool within = true;

	for (i = 0; i < d->cells; i += zone) {
		int dots = dots_in(picture, i, zone);

		if (d->board.family == SERIAL)
			within &= dots * 0.171 * state.share * cycles[level] / 512 <= PIXELS_MA;
		else if (d->board.family == STROBED)
			within &= dots * cycles[level] <= 160 * 60;
		else
			within &= dots * per_cent[level] <= 160 * 100;
	}

	return within;
}

TEST_F_TIMEOUT(hcms, any_use_shows_what_the_reference_predicts, LONG_TEST)
{
	const char *picture;
	int step, level;

	self->board.rows = ROWS;
	plug(d, &self->board);
	seed();
	clear_text();
	state.brightness = get_number(d, "brightness");
	state.share = 73;

	for (step = 0; step < STEPS; step++) {
		OK(random_step());

		picture = state.picture[0] ? state.picture : spell_as_lit(d, page_text());
		for (level = state.brightness; !within_rating(picture, level);)
			level--;
		if (state.blank || state.sleep || !level)
			picture = fill(d, DARK_CELL);

		ASSERT_TRUE(shows_picture(d, picture))
			TH_LOG("at step %d", step);
		if (dots_in(picture, 0, d->cells))
			ASSERT_EQ(level, chip_number(d, "level"))
				TH_LOG("at step %d", step);
	}
}

static char *random_stream(void)
{
	static const char * const pieces[] = {
		"a", "Text", " ", "\n", "\r", "\r\n", "\b", "\t", "\f", "é", "€",
		"😀", "e\u0301", "\ufeff", "ガ", "\xe9", "\xe2\x82", "\x93", "\1",
		"\e[2J", "\e[H", "\e[2;3H", "\e[K",
		"\e[38;5;196m", "\e]0;x\a", "\e(B", "\e[Lx2y1;", "\e[LG11f111f;", "\e[Ll", "\e[LL",
		"\e[Lk", "\e[", "\e",
	};
	char *stream = "";
	int i;

	for (i = 0; i < 10; i++)
		stream = fmt("%s%s", stream, pieces[pick(COUNT(pieces))]);

	return strdup(stream);
}

/* Blank lines at the end of a write are the one exception, so its last newlines go alone. */
static int send_piece(int fd, char *piece)
{
	size_t len = strlen(piece);

	if (len < 2 || piece[len - 1] != '\n')
		return send_text(fd, piece);

	piece[len - 1] = 0;

	return send_piece(fd, piece) ?: send_text(fd, "\n");
}

/* Writes @stream with a cut at @first, and after that at every @step bytes. */
static char *outcome(const char *stream, int first, int step)
{
	int at, len, fd, end = strlen(stream);

	set(d, "sleep", "1");
	put(d, "\e[LG1000000;old text\nis here");
	fd = open_display(d, O_WRONLY);
	for (at = 0; at < end; at += len) {
		len = at ? step : first;
		if (send_piece(fd, fmt("%.*s", len, stream + at)))
			die("cannot write: %m");
	}
	close(fd);
	append(d, "|");

	return fmt("%s%s", text_of(d), get(d, "dots"));
}

TEST_F_TIMEOUT(hcms, the_cuts_between_writes_do_not_matter, LONG_TEST)
{
	int n, cut, len;

	self->board.rows = ROWS;
	plug(d, &self->board);
	OK(set(d, "scroll_step_ms", "0"));
	seed();

	for (n = 0; n < STREAMS; n++) {
		char *stream = random_stream(), *whole;

		len = strlen(stream);
		whole = strdup(outcome(stream, len, len));
		for (cut = 1; cut < len; cut++)
			ASSERT_STREQ(whole, outcome(stream, cut, len));
		ASSERT_STREQ(whole, outcome(stream, 1, 1));

		OK(set(d, "sleep", "0"));
		EXPECT_TRUE(shows_picture(d, strrchr(whole, '\n') + 1));
	}
}

TEST_HARNESS_MAIN
