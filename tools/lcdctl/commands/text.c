// SPDX-License-Identifier: GPL-2.0
/* lcdctl text */

#include <stdio.h>
#include <string.h>
#include <unistd.h>
#include <wchar.h>

#include "base/util.h"
#include "commands/commands.h"
#include "display/charscreen.h"
#include "display/encoding.h"

#define MAX_TEXT	(1024 * 1024)
#define LAST_USER_GLYPH	7

static struct bytes read_input(char **rows)
{
	struct bytes input = { "" };

	if (*rows) {
		for (; *rows; rows++)
			input.data = format("%s%s\n", input.data, *rows);
		input.size = strlen(input.data);
		return input;
	}

	if (isatty(STDIN_FILENO))
		warnx("type the text, then Ctrl-D");
	input.data = zalloc(MAX_TEXT + 1, 1);
	input.size = fread(input.data, 1, MAX_TEXT + 1, stdin);
	if (ferror(stdin))
		die_errno("standard input");
	if (input.size > MAX_TEXT)
		die("the text is over the limit of 1 MiB");

	return input;
}

static void check_character(wchar_t c, unsigned int line)
{
	if (!c)
		die("line %u has a NUL byte; if the text is UTF-16, convert it with iconv", line);
	if (c > LAST_USER_GLYPH && c < L' ' && !wcschr(L"\t\r\n", c))
		die("line %u has the control character 0x%02x; escape sequences are for /dev/lcd",
		    line, (unsigned int)c);
}

/* Combining accents, and the invisible marks that the driver skips */
static bool takes_no_cell(wchar_t c)
{
	switch (c) {
	case 0x00ad:
	case 0x0300 ... 0x036f:
	case 0x200b ... 0x200f:
	case 0x202a ... 0x202e:
	case 0x2060 ... 0x2069:
	case 0xfe00 ... 0xfe0f:
	case 0xfeff:
		return true;
	}

	return false;
}

/* The driver drops what does not fit, but has no way to say so. */
static void check_text(struct text text, struct size size, bool raw)
{
	unsigned int x = 0, y = 0;
	bool cut = false;

	for (const wchar_t *c = text.chars; c < text.chars + text.length; c++) {
		if (!raw || !*c)
			check_character(*c, y + 1);

		if (*c == L'\n' || (*c == L'\r' && c[1] != L'\n')) {
			x = 0;
			y++;
		} else if (raw || !takes_no_cell(*c)) {
			cut |= (x >= size.width || y >= size.height) && !wcschr(L" \t\r", *c);
			x++;
		}
	}

	if (cut)
		warnx("the text is cut to fit %ux%u", size.width, size.height);
}

int cmd_text(const struct request *request)
{
	const struct display *display;
	struct bytes input;
	struct text text;

	display = display_choose(request->display, HAS_TEXT, "character display");
	input = read_input(request->args);
	text = request->raw ? text_from_bytes(input) : text_from_unicode(input);

	check_text(text, display_size(display), request->raw);
	charscreen_write(display, request->raw ? input.data : text_to_utf8(text), request->raw);

	return EXIT_SUCCESS;
}
