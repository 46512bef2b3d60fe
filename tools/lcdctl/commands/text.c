// SPDX-License-Identifier: GPL-2.0
/* lcdctl text */

#include <stdio.h>
#include <string.h>
#include <unistd.h>
#include <wchar.h>

#include "base/wait.h"
#include "commands/drawing.h"
#include "display/charscreen.h"
#include "draw/follow.h"
#include "draw/tail.h"

#define MAX_TEXT	(1024 * 1024)
#define COLUMN_MS	300
#define LAST_USER_GLYPH	7
#define FIRST_PRINTABLE	0xa0	/* after ASCII */

static struct bytes read_input(char **rows)
{
	struct bytes input = { zalloc(MAX_TEXT + 2, 1) };

	for (char **row = rows; *row && input.size <= MAX_TEXT; row++)
		input.size += snprintf(input.data + input.size, MAX_TEXT + 2 - input.size,
				       "%s\n", *row);

	if (!*rows && isatty(STDIN_FILENO))
		warnx("type the text, then Ctrl-D");
	if (!*rows)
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

/* Names each character of @text that is @missing, once. A @shared screen has others' too. */
static void warn_of_missing(struct text missing, struct text text, bool shared)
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
		if (!found && (!shared || wcschr(text.chars, *lost)))
			warn_of(*lost, named);
	}
}

static void warn_of_cut(unsigned int columns, unsigned int rows)
{
	warnx("the text is cut to fit %ux%u", columns, rows);
}

/* Splits @text in place. Only the first @max lines are kept, and one more unless all are blank. */
static size_t split_lines(char *text, char **lines, size_t max)
{
	size_t count = 0;

	while (*text && count < max) {
		char *end = text + strcspn(text, "\r\n");

		lines[count++] = text;
		text = end + !!*end + (*end == '\r' && end[1] == '\n');
		*end = '\0';
	}
	if (text[strspn(text, " \r\n")])
		lines[count++] = text + strspn(text, " \r\n");

	return count;
}

/* A canvas takes no controls. */
static char *spell_controls(struct text text, bool has_glyphs)
{
	for (wchar_t *c = text.chars; *c; c++) {
		if (*c == L'\t')
			*c = L' ';
		else if (*c <= LAST_USER_GLYPH && has_glyphs)
			*c += ROM_CODES;
	}

	return text_to_utf8(text);
}

static struct layout choose_layout(const struct request *request)
{
	bool wrap = option(request, "wrap"), scroll = option(request, "scroll");
	struct layout layout = {
		.overflow = wrap ? OVERFLOW_WRAP : scroll ? OVERFLOW_SCROLL : OVERFLOW_CUT,
		.big = option(request, "big"),
		.tail = option(request, "follow"),
		.column_ms = MAX(option_ms(request, "interval", COLUMN_MS), 1),
	};

	if (wrap + scroll + layout.big > 1)
		die_usage("choose one of --wrap, --scroll and --big");
	layout.align = choose_align(request, layout.big ? ALIGN_CENTER : ALIGN_LEFT);
	layout.canvas = open_canvas(request);
	layout.area = choose_area(request, layout.canvas,
				  layout.big ? 2 : layout.tail ? 1 : layout.canvas->rows);

	return layout;
}

static void draw_text(const struct request *request, struct text text)
{
	struct layout layout = choose_layout(request);
	struct canvas *canvas = layout.canvas;
	bool cells = canvas->display->features & HAS_TEXT;
	char **lines = zalloc(layout.area.rows + 1, sizeof(*lines));
	size_t count = split_lines(spell_controls(text, cells), lines, layout.area.rows);
	const char *row = option(request, "row");
	int64_t start = now_ms();
	struct outcome outcome;

	for (size_t i = 0; i < count && layout.overflow == OVERFLOW_SCROLL; i++)
		if (strlen(lines[i]) > MAX_LINE)
			die("a line to scroll is over the limit of %d bytes", MAX_LINE);

	/* From a row without an end, only the rows that the text needs are taken. */
	if (!row || strchr(row, '-') || !count)
		canvas_blank(canvas, choose_area(request, canvas, 1));
	outcome = lay_out(&layout, lines, count, 0);
	if (outcome.cut && layout.big)
		die("the text does not fit with --big%s",
		    cells ? ", where a line takes two rows and a digit four columns" : "");

	canvas_show(canvas);
	if (cells)
		warn_of_missing(charscreen_missing(canvas->display), text, true);
	if (outcome.cut)
		warn_of_cut(layout.area.width / canvas->column_width, layout.area.rows);

	while (outcome.moves) {
		poll(NULL, 0, FRAME_MS);
		lay_out(&layout, lines, count, now_ms() - start);
		canvas_check(canvas, canvas_commit(canvas));
	}
}

static bool asks_for_layout(const struct request *request)
{
	static const char *const names[] = { "row", "column", "align", "wrap", "scroll", "big" };

	for (size_t i = 0; i < ARRAY_SIZE(names); i++)
		if (option(request, names[i]))
			return true;
	return false;
}

static int cmd_text(const struct request *request)
{
	const struct display *display = choose_glass(request);
	bool raw = option(request, "raw");
	struct losses losses;
	struct bytes input;
	struct text text;

	if (raw && !(display->features & HAS_TEXT))
		die("%s has no ROM codes: --raw is for character displays", display->name);
	if (option(request, "follow")) {
		if (*request->args || raw)
			die_usage("--follow shows the UTF-8 of a pipe, and takes no text or --raw");
		follow_lines(choose_layout(request));
		return EXIT_SUCCESS;
	}

	input = read_input(request->args);
	text = raw ? text_from_bytes(input) : text_from_unicode(input);
	check_text(text, raw);
	if (raw)
		charscreen_to_codes(text);

	if (!(display->features & HAS_TEXT) || asks_for_layout(request)) {
		draw_text(request, text);
		return EXIT_SUCCESS;
	}

	/* A whole screen goes by sysfs, which undoes a display shift and heeds no O_EXCL. */
	losses = charscreen_write(display, text_to_utf8(text));
	warn_of_missing(losses.missing, text, false);
	if (losses.cut)
		warn_of_cut(display_size(display).width, display_size(display).height);

	return EXIT_SUCCESS;
}

COMMAND(text,
	.synopsis = "[ROW...]",
	.summary = "write text: a screen, a row, or a pipe as it arrives",
	.max_args = ANY_NUMBER,
	.flags = {
		DISPLAY_FLAG, ROW_FLAG, COLUMN_FLAG, ALIGN_FLAG, FONT_FLAG, SIZE_FLAG,
		{ "wrap", 'w', NULL, "go on in the next row, between words" },
		{ "scroll", 'S', NULL, "keep moving the lines that are too long" },
		{ "interval", 'i', "SECONDS", "the time to scroll by one column (0.3)" },
		{ "big", 'b', NULL, "as large as fits; on a character display, the digits" },
		{ "follow", 'f', NULL, "show the last lines of standard input as they come" },
		{ "raw", 'r', NULL, "take the text's bytes as ROM codes" },
	},
	.run = cmd_text);
