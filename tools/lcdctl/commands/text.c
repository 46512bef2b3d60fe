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
#define FIRST_PRINTABLE	0xa0	/* after ASCII */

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

static void check_text(struct text text, bool raw)
{
	unsigned int line = 1;

	for (const wchar_t *c = text.chars; c < text.chars + text.length; c++) {
		if (!raw || !*c)
			check_character(*c, line);
		line += *c == L'\n' || (*c == L'\r' && c[1] != L'\n');
	}
}

static void warn_of(wchar_t c, bool *named)
{
	const char *shape = text_to_utf8((struct text){ &c, 1 });

	/* A terminal would act on a control. */
	if (!named[c])
		warnx("the display has no %s (U+%04X), and shows '?' for it",
		      c < FIRST_PRINTABLE ? "such control" : shape, (unsigned int)c);
	named[c] = true;
}

/* Names each character of @text that is @missing, once. */
static void warn_of_missing(struct text missing, struct text text)
{
	bool *named = zalloc(MAX_CODE_POINT + 1, sizeof(*named));

	for (const wchar_t *lost = missing.chars; *lost; lost++) {
		bool found = false;

		/* Only the text can tell which characters the driver's replacement stands for. */
		for (const wchar_t *c = text.chars; *lost == REPLACEMENT && *c; c++) {
			if (*c >= REPLACEMENT) {
				warn_of(*c, named);
				found = true;
			}
		}
		if (!found)
			warn_of(*lost, named);
	}
}

static int cmd_text(const struct request *request)
{
	bool raw = option(request, "raw");
	const struct display *display;
	struct losses losses;
	struct bytes input;
	struct text text;
	struct size size;

	display = display_choose(request->display, HAS_TEXT, "character display");
	input = read_input(request->args);
	text = raw ? text_from_bytes(input) : text_from_unicode(input);

	check_text(text, raw);
	losses = charscreen_write(display, raw ? charscreen_spell_codes(input.data) :
						 text_to_utf8(text));

	warn_of_missing(losses.missing, text);
	size = display_size(display);
	if (losses.cut)
		warnx("the text is cut to fit %ux%u", size.width, size.height);

	return EXIT_SUCCESS;
}

COMMAND(text,
	.synopsis = "[ROW...]",
	.summary = "write a screen of UTF-8 text",
	.max_args = ANY_NUMBER,
	.flags = {
		DISPLAY_FLAG,
		{ "raw", 'r', NULL, "take the text's bytes as ROM codes" },
	},
	.run = cmd_text);
