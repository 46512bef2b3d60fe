// SPDX-License-Identifier: GPL-2.0
/* From bytes to characters: UTF-8, the ROM tables, the font and the screen */

#include <kunit/test.h>

#include "chips/st7066u/rom.c"
#include "text/font.c"
#include "text/pen.c"
#include "text/rom.c"
#include "text/screen.c"
#include "text/utf8.c"

#define RAW(code)	LCDKIT_DIRECT(code)

struct decode_case {
	const char *name;
	const char *bytes;
	int result;
};

static const struct decode_case decode_cases[] = {
	{ "ASCII", "A", 0x41 },
	{ "two bytes", "\xc3\xa9", 0xe9 },
	{ "three bytes", "\xe2\x82\xac", 0x20ac },
	{ "the last code point", "\xf4\x8f\xbf\xbf", 0x10ffff },
	{ "the last before the surrogates", "\xed\x9f\xbf", 0xd7ff },
	{ "a lead byte", "\xdf", -EAGAIN },
	{ "two of three", "\xe0\xa0", -EAGAIN },
	{ "three of four", "\xf0\x9f\x98", -EAGAIN },
	{ "a lone continuation", "\xb1", -EILSEQ },
	{ "ASCII after a lead", "\xdfK", -EILSEQ },
	{ "overlong in two", "\xc1", -EILSEQ },
	{ "overlong in three", "\xe0\x9f", -EILSEQ },
	{ "overlong in four", "\xf0\x8f", -EILSEQ },
	{ "a surrogate", "\xed\xa0", -EILSEQ },
	{ "beyond Unicode", "\xf4\x90", -EILSEQ },
	{ "a lead beyond Unicode", "\xf5", -EILSEQ },
	{ "the full block's code", "\xff", -EILSEQ },
};

static void decode_case_name(const struct decode_case *c, char *name)
{
	strscpy(name, c->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(decode, decode_cases, decode_case_name);

static void decode_test(struct kunit *test)
{
	const struct decode_case *c = test->param_value;

	KUNIT_EXPECT_EQ(test, lcdkit_utf8_decode(c->bytes, strlen(c->bytes)), c->result);
}

static void round_trip_test(struct kunit *test)
{
	char bytes[LCDKIT_UTF8_BMP_MAX];
	unsigned int len, i;
	int ch;

	for (ch = 0; ch <= 0xffff; ch = ch == 0xd7ff ? 0xe000 : ch + 1) {
		len = lcdkit_utf8_encode(ch, bytes);
		for (i = 1; i <= len; i++)
			KUNIT_ASSERT_EQ(test, lcdkit_utf8_decode(bytes, i),
					i < len ? -EAGAIN : ch);
	}
}

static void rom_test(struct kunit *test)
{
	const struct lcdkit_rom *a = st7066u_rom_find("0A"), *r = st7066u_rom_find("0r");

	KUNIT_EXPECT_NULL(test, st7066u_rom_find("0b"));
	KUNIT_EXPECT_EQ(test, lcdkit_rom_code(a, '\\'), -ENOENT);
	KUNIT_EXPECT_EQ(test, lcdkit_rom_code(a, '~'), -ENOENT);
	KUNIT_EXPECT_EQ(test, lcdkit_rom_code(a, '}'), 0x7d);
	KUNIT_EXPECT_EQ(test, lcdkit_rom_code(a, 0xff9f), 0xdf);
	KUNIT_EXPECT_EQ(test, lcdkit_rom_char(a, 0xdf), 0x00b0);
	KUNIT_EXPECT_EQ(test, lcdkit_rom_code(r, '~'), 0x7e);
	KUNIT_EXPECT_EQ(test, lcdkit_rom_code(r, 0x00ff), 0xff);
}

static void font_covers_latin1_test(struct kunit *test)
{
	const struct lcdkit_rom *rom;
	u16 ch;

	for (rom = st7066u_roms; rom < st7066u_roms + ARRAY_SIZE(st7066u_roms); rom++) {
		for (ch = ' '; ch <= 0xff; ch = ch == '~' ? 0xa0 : ch + 1) {
			u16 cell = lcdkit_cell_for(ch);
			bool shown = lcdkit_rom_code(rom, cell) >= 0 || lcdkit_font_has(cell);

			KUNIT_EXPECT_TRUE_MSG(test, shown || ch == 0xad, "%s: %#x", rom->name, ch);
		}
	}
}

static void font_is_whole_test(struct kunit *test)
{
	const struct lcdkit_rom *rom = st7066u_rom_find("0a");
	u8 rows[LCDKIT_GLYPH_ROWS];
	unsigned int i, j;

	for (i = 0; i < ARRAY_SIZE(lcdkit_glyphs); i++) {
		const struct lcdkit_glyph *glyph = &lcdkit_glyphs[i];

		KUNIT_ASSERT_TRUE_MSG(test, lcdkit_font_has(glyph->ch), "%#x", glyph->ch);
		KUNIT_EXPECT_EQ(test, lcdkit_rom_code(rom, glyph->ascii), glyph->ascii);

		lcdkit_font_draw(glyph->ch, rows);
		for (j = 0; j < LCDKIT_GLYPH_ROWS; j++)
			KUNIT_EXPECT_LT(test, rows[j], 0x20);
		if (glyph->mark)
			KUNIT_EXPECT_TRUE_MSG(test, (rows[0] || rows[7]) && rows[6],
					      "%#x", glyph->ch);
	}
}

#define COLS	4

struct print_case {
	const char *name;
	const char *bytes;
	u16 cells[COLS];
	unsigned int x;
};

/* Each is printed over "wxyz". */
static const struct print_case print_cases[] = {
	{ "a character takes one cell", "\xe2\x82\xac", { 0x20ac, 'x', 'y', 'z' }, 1 },
	{ "in the last column", "abc\xe2\x82\xac", { 'a', 'b', 'c', 0x20ac }, 4 },
	{ "past the last column", "abcd\xe2\x82\xac", { 'a', 'b', 'c', 'd' }, 4 },
	{ "a code at the end", "2\xdf", { '2', RAW(0xdf), 'y', 'z' }, 2 },
	{ "a code before ASCII", "\xdfK", { RAW(0xdf), 'K', 'y', 'z' }, 2 },
	{ "a code before UTF-8", "\xe2\x82\xc3\xa9", { RAW(0xe2), RAW(0x82), 0xe9, 'z' }, 3 },
	{ "a degree sign before a code", "\xdf\xb1", { RAW(0xdf), RAW(0xb1), 'y', 'z' }, 2 },
	{ "a word of katakana", "\xb6\xc3\xbd", { RAW(0xb6), RAW(0xc3), RAW(0xbd), 'z' }, 3 },
	{ "UTF-8 cut short", "\xc3\xa9\xc3", { 0xe9, RAW(0xc3), 'y', 'z' }, 2 },
	{ "glyph codes", "\x01\x7f", { RAW(1), RAW(0x7f), 'y', 'z' }, 2 },
	{ "a byte-order mark", "\xef\xbb\xbfk", { 'k', 'x', 'y', 'z' }, 1 },
	{ "an accent", "e\xcc\x81", { 0xe9, 'x', 'y', 'z' }, 1 },
	{ "an accent in the last column", "abcZ\xcc\x8c", { 'a', 'b', 'c', 0x17d }, 4 },
	{ "an accent on a dropped letter", "abcee\xcc\x81", { 'a', 'b', 'c', 'e' }, 4 },
	{ "an accent on nothing", "\xcc\x81", { 'w', 'x', 'y', 'z' }, 0 },
	{ "an unknown accent", "q\xcc\x81", { 'q', 'x', 'y', 'z' }, 1 },
	{ "an emoji", "\xf0\x9f\x98\x80\xef\xb8\x8f", { 0xfffd, 'x', 'y', 'z' }, 1 },
	{ "a non-character", "\xef\xbf\xbf", { 0xfffd, 'x', 'y', 'z' }, 1 },
	{ "typography", "\xe2\x80\x99\xe2\x80\x94\xc2\xa0", { '\'', '-', ' ', 'z' }, 3 },
};

static void print_case_name(const struct print_case *c, char *name)
{
	strscpy(name, c->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(print, print_cases, print_case_name);

static void print_test(struct kunit *test)
{
	const struct print_case *c = test->param_value;
	struct lcdkit_screen screen;
	struct lcdkit_pen pen = { };

	lcdkit_screen_init(&screen, COLS, 1);
	lcdkit_pen_write(&screen, &pen, "wxyz", COLS);
	lcdkit_pen_move(&pen, 0, 0);
	lcdkit_pen_write(&screen, &pen, c->bytes, strlen(c->bytes));

	KUNIT_EXPECT_MEMEQ(test, screen.cells[0], c->cells, sizeof(c->cells));
	KUNIT_EXPECT_EQ(test, pen.at.x, c->x);
}

static struct kunit_case screen_cases[] = {
	KUNIT_CASE_PARAM(decode_test, decode_gen_params),
	KUNIT_CASE(round_trip_test),
	KUNIT_CASE(rom_test),
	KUNIT_CASE(font_covers_latin1_test),
	KUNIT_CASE(font_is_whole_test),
	KUNIT_CASE_PARAM(print_test, print_gen_params),
	{ }
};

static struct kunit_suite screen_suite = {
	.name = "lcdkit-screen",
	.test_cases = screen_cases,
};

kunit_test_suite(screen_suite);

MODULE_DESCRIPTION("KUnit tests of the way from bytes to cells");
MODULE_LICENSE("GPL");
