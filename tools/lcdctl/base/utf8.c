// SPDX-License-Identifier: GPL-2.0
/* UTF-8, a character at a time, whatever the locale. */

#include "base/utf8.h"

/* How many bytes follow the first */
static unsigned int tail_of(wchar_t c)
{
	return (c >= 0x80) + (c >= 0x800) + (c >= 0x10000);
}

/* Takes a character off @text. A byte that starts none is taken alone, as REPLACEMENT. */
wchar_t utf8_next(const char **text)
{
	const unsigned char *bytes = (const unsigned char *)(*text)++;
	unsigned int tail = (*bytes >= 0xc0) + (*bytes >= 0xe0) + (*bytes >= 0xf0);
	wchar_t c = *bytes & (0x7f >> tail);

	if (!tail)
		return *bytes < 0x80 ? c : REPLACEMENT;

	for (unsigned int i = 1; i <= tail; i++) {
		if ((bytes[i] & 0xc0) != 0x80)
			return REPLACEMENT;
		c = c << 6 | (bytes[i] & 0x3f);
	}
	if (tail_of(c) != tail || c > MAX_CODE_POINT || (c >= 0xd800 && c <= 0xdfff))
		return REPLACEMENT;

	*text += tail;
	return c;
}

/* Returns @bytes, as a string. */
char *utf8_spell(wchar_t c, char bytes[UTF8_MAX + 1])
{
	unsigned int tail = tail_of(c);

	bytes[tail + 1] = '\0';
	for (unsigned int i = tail; i; i--, c >>= 6)
		bytes[i] = 0x80 | (c & 0x3f);
	bytes[0] = c | (tail ? 0xff80 >> tail : 0);

	return bytes;
}

/* Where the character starts that has the byte @at */
size_t utf8_start(const char *text, size_t at)
{
	for (size_t back = 1; back < UTF8_MAX && back <= at; back++) {
		const char *next = text + at - back;

		utf8_next(&next);
		if (next > text + at)
			return at - back;
	}

	return at;
}

bool is_control(wchar_t c)
{
	return c < L' ' || (c >= 0x7f && c < 0xa0);
}

/* Soft hyphens, joiners, direction marks, variation selectors and the byte-order mark */
bool is_invisible(wchar_t c)
{
	return c == 0xad || (c >= 0x200b && c <= 0x200f) || (c >= 0x202a && c <= 0x202e) ||
	       (c >= 0x2060 && c <= 0x2069) || (c >= 0xfe00 && c <= 0xfe0f) || c == 0xfeff;
}
