// SPDX-License-Identifier: GPL-2.0
/* Large digits out of the cells of a character display: seven segments, three cells wide. */

#include <ctype.h>
#include <string.h>

#include "base/utf8.h"
#include "base/util.h"
#include "draw/digits.h"

#define DIGIT_WIDTH	3

/* U+F005 to U+F007, the driver's names for the glyphs 5 to 7 */
#define TOP		"\xef\x80\x85"
#define BOTTOM		"\xef\x80\x86"
#define BOTH		"\xef\x80\x87"

/* The segments go clockwise from a at the top; g is in the middle. */
static const char *const segments[] = {
	"abcdef", "bc", "abdeg", "abcdg", "bcfg", "acdfg", "acdefg", "abc", "abcdefg", "abcdfg",
};

static const char *digit_cell(const char *lit, unsigned int x, unsigned int row, unsigned int rows)
{
	static const char *const strokes[] = { " ", TOP, BOTTOM, BOTH };
	bool upper = row < rows / 2;
	bool top = !row && strchr(lit, 'a');
	bool bottom = (row == rows / 2 - 1 && strchr(lit, 'g')) ||
		      (row == rows - 1 && strchr(lit, 'd'));

	if ((!x && strchr(lit, upper ? 'f' : 'e')) ||
	    (x == DIGIT_WIDTH - 1 && strchr(lit, upper ? 'b' : 'c')))
		return "█";
	return strokes[top + 2 * bottom];
}

/* What is no digit keeps its size, and stands on the last row; @sign is its UTF-8. */
static const char *sign_cell(const char *sign, unsigned int row, unsigned int rows)
{
	if (same(sign, ":"))
		return row == rows / 2 - 1 || row == rows / 2 ? "•" : " ";
	if (same(sign, "-"))
		return row == rows / 2 - 1 ? BOTTOM : " ";
	if (same(sign, "."))
		return row == rows - 1 ? BOTTOM : " ";

	return row == (same(sign, "°") ? 0 : rows - 1) ? sign : " ";
}

/* One of the @rows, an even number, that show @length bytes of @text. The caller frees it. */
char *digits_row(const char *text, size_t length, unsigned int row, unsigned int rows)
{
	char *cells = zalloc(length + 1, (DIGIT_WIDTH + 1) * UTF8_MAX), *end = cells;

	for (const char *stop = text + length; text < stop;) {
		wchar_t c = utf8_next(&text);
		char sign[UTF8_MAX + 1];

		if (c < L'0' || c > L'9') {
			end = stpcpy(end, sign_cell(utf8_spell(c, sign), row, rows));
			continue;
		}
		for (unsigned int x = 0; x < DIGIT_WIDTH; x++)
			end = stpcpy(end, digit_cell(segments[c - L'0'], x, row, rows));
		if (isdigit((unsigned char)*text))
			*end++ = ' ';
	}

	return cells;
}
