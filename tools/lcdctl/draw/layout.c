// SPDX-License-Identifier: GPL-2.0
/* Lines of text into an area. */

#include <string.h>

#include "base/utf8.h"
#include "base/util.h"
#include "draw/layout.h"

/* A line that scrolls rests at each end for the time of so many columns. */
#define REST_COLUMNS	5

static bool is_blank(const char *text)
{
	return !text[strspn(text, " ")];
}

/* Takes a row of at most @width off @text, at a space or hyphen if it can; returns its length. */
size_t wrap_line(struct canvas *canvas, const char **text, unsigned int width)
{
	const char *start = *text, *end = start + canvas_fit(canvas, start, width);
	const char *words = start + strspn(start, " ");

	if (end == start && *end)
		utf8_next(&end);
	for (const char *at = end; *end && at > words; at--) {
		if (*at == ' ' || (at[-1] == '-' && at - 1 > words && at[-2] != ' ')) {
			end = at;
			break;
		}
	}

	*text = end + strspn(end, " ");
	while (end > start && end[-1] == ' ')
		end--;
	return end - start;
}

static unsigned int count_rows(const struct layout *layout, const char *line)
{
	unsigned int rows = 0;

	if (layout->overflow != OVERFLOW_WRAP)
		return 1;
	for (; *line || !rows; rows++)
		wrap_line(layout->canvas, &line, layout->area.width);
	return rows;
}

/* How far a line that is @excess units too long has moved */
static int scrolled(const struct layout *layout, int64_t excess, int64_t age_ms)
{
	int64_t column = layout->canvas->column_width, rest = REST_COLUMNS * column;
	int64_t travel = age_ms * column / layout->column_ms % (excess + 2 * rest);

	return MIN(MAX(travel - rest, 0), excess);
}

static void put_row(const struct layout *layout, const char *text, int64_t age_ms,
		    struct outcome *outcome)
{
	struct area row = layout->area;

	row.row += outcome->rows++;
	row.rows = 1;
	if (canvas_text(layout->canvas, row, text, layout->align))
		return;

	if (layout->overflow == OVERFLOW_SCROLL) {
		int excess = MAX(canvas_measure(layout->canvas, text), row.width) - row.width;

		canvas_text_at(layout->canvas, row, text, -scrolled(layout, excess, age_ms));
		outcome->moves = true;
	} else {
		outcome->cut = true;
	}
}

static struct outcome lay_out_big(const struct layout *layout, char *const *lines, size_t count)
{
	struct outcome outcome = { layout->area.rows };
	struct area part = layout->area;

	canvas_blank(layout->canvas, part);
	part.rows /= MAX(count, 1);
	for (size_t i = 0; i < count; i++, part.row += part.rows)
		outcome.cut |= !canvas_big(layout->canvas, part, lines[i], layout->align);

	return outcome;
}

/* Draws from the top of the area, and only on the rows that it needs. @age_ms is for scrolling. */
struct outcome lay_out(const struct layout *layout, char *const *lines, size_t count,
		       int64_t age_ms)
{
	unsigned int width = layout->area.width;
	struct outcome outcome = {};
	char piece[MAX_LINE + 1];
	size_t first = 0;
	int skip = 0;

	if (layout->big)
		return lay_out_big(layout, lines, count);

	if (layout->tail)
		for (first = count, skip = -layout->area.rows; first && skip < 0;)
			skip += count_rows(layout, lines[--first]);

	for (size_t i = first; i < count; i++) {
		const char *rest = lines[i];

		do {
			const char *text = rest;

			if (outcome.rows == layout->area.rows) {
				outcome.cut |= !is_blank(rest);
				break;
			}
			if (layout->overflow == OVERFLOW_WRAP) {
				size_t length = wrap_line(layout->canvas, &rest, width);

				piece[length] = '\0';
				text = memcpy(piece, text, length);
			} else {
				rest = "";
			}
			if (skip-- <= 0)
				put_row(layout, text, age_ms, &outcome);
		} while (*rest);
	}

	return outcome;
}
