// SPDX-License-Identifier: GPL-2.0
/* What a program wrote for a terminal, as plain text. */

#include <string.h>

#include "base/utf8.h"
#include "draw/plain.h"

static const char *skip_range(const char *text, char first, char last)
{
	while (*text >= first && *text <= last)
		text++;
	return text;
}

/* @text follows an ESC. The forms are those of ECMA-48. */
static const char *skip_escape(const char *text)
{
	/* A title or a link ends with a bell, or with another escape. */
	if (*text == ']')
		return text + strcspn(text, "\a\033");

	text = *text == '[' ? skip_range(text + 1, ' ', '?') : skip_range(text, ' ', '/');
	return text + (*text >= '0' && *text <= '~');
}

/*
 * In place: escapes and controls vanish, a tab or the end of a line becomes a
 * space, and a byte that is not UTF-8 a question mark. Returns @line.
 */
char *make_plain(char *line)
{
	const char *text = line;
	char *end = line;

	while (*text) {
		const char *start = text;
		wchar_t c = utf8_next(&text);

		if (c == L'\033')
			text = skip_escape(text);
		else if (c == L'\t' || c == L'\n')
			*end++ = ' ';
		else if (c == REPLACEMENT)
			*end++ = '?';
		else if (!is_control(c))
			end = (char *)memmove(end, start, text - start) + (text - start);
	}
	*end = '\0';

	return line;
}
