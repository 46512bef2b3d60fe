// SPDX-License-Identifier: GPL-2.0
/* The options of the commands that draw: on which display, in which font, and where. */

#include <string.h>

#include "commands/drawing.h"
#include "draw/font.h"

/* Unless one is named, character displays go before graphic ones. */
const struct display *choose_glass(const struct request *request)
{
	const struct display *displays;
	size_t count = display_find_all(&displays);

	for (size_t i = 0; i < count && !request->display; i++)
		if (displays[i].features & HAS_TEXT)
			return display_choose(NULL, HAS_TEXT, "character display");

	return display_choose(request->display, HAS_TEXT | HAS_PIXELS,
			      "character or graphic display");
}

struct canvas *open_canvas(const struct request *request)
{
	unsigned int size = option_number(request, "size", MIN_FONT_SIZE, MAX_FONT_SIZE, 0);

	return canvas_open(choose_glass(request), option(request, "font"), size);
}

/* Reads "N" or "N-LAST". Returns how many come before N, and sets @count if there is a LAST. */
static unsigned int parse_range(const char *text, unsigned int max, const char *what,
				unsigned int *count)
{
	int digits = strcspn(text, "-") ?: strlen(text);
	unsigned int first = parse_number(format("%.*s", digits, text), 1, max, what);

	if (text[digits])
		*count = parse_number(text + digits + 1, first, max, what) - first + 1;
	return first - 1;
}

/* The whole canvas, or what --row and --column leave of it. A --row without an end has @rows. */
struct area choose_area(const struct request *request, const struct canvas *canvas,
			unsigned int rows)
{
	const char *row = option(request, "row"), *column = option(request, "column");
	struct area area = { .rows = canvas->rows };
	unsigned int columns = 0;

	if (row) {
		area.row = parse_range(row, canvas->rows, "the row", &rows);
		area.rows = MIN(rows, canvas->rows - area.row);
	}
	if (column)
		area.x = parse_range(column, canvas->columns, "the column", &columns) *
			 canvas->column_width;
	area.width = columns * canvas->column_width ?: canvas->width - area.x;

	return area;
}

enum align choose_align(const struct request *request, enum align otherwise)
{
	const char *word = option(request, "align");

	if (!word)
		return otherwise;
	if (same(word, "left"))
		return ALIGN_LEFT;
	if (same(word, "center") || same(word, "centre"))
		return ALIGN_CENTER;
	if (same(word, "right"))
		return ALIGN_RIGHT;

	die_usage("--align must be left, center or right, not '%s'", word);
}
