// SPDX-License-Identifier: GPL-2.0
/* Rows of text and bars, the same on either kind of display. */

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "base/utf8.h"
#include "base/util.h"
#include "draw/canvas.h"

struct area canvas_row(const struct canvas *canvas, unsigned int row)
{
	return (struct area){ .row = row, .rows = 1, .width = canvas->width };
}

/* Cuts @area to the canvas, and tells whether any of it is left. */
static bool clip(const struct canvas *canvas, struct area *area)
{
	if (area->row >= canvas->rows || area->x >= canvas->width)
		return false;

	area->rows = MIN(area->rows, canvas->rows - area->row);
	area->width = MIN(area->width, canvas->width - area->x);
	return area->rows && area->width;
}

static size_t line_length(const char *text)
{
	return utf8_start(text, strnlen(text, MAX_LINE));
}

/* In units */
unsigned int canvas_measure(struct canvas *canvas, const char *text)
{
	return canvas->ops->measure(canvas, text, line_length(text));
}

/* How many bytes of @text fit in @width units */
size_t canvas_fit(struct canvas *canvas, const char *text, unsigned int width)
{
	size_t low = 0, high = line_length(text);

	/* A search by halves, whose first guesses stay short however long the text is */
	while (low < high) {
		size_t guess = MIN((low + high + 1) / 2, 2 * low + canvas->columns + 1);

		if (canvas->ops->measure(canvas, text, utf8_start(text, guess)) <= width)
			low = guess;
		else
			high = guess - 1;
	}

	return utf8_start(text, low);
}

void canvas_blank(struct canvas *canvas, struct area area)
{
	if (clip(canvas, &area))
		canvas->ops->blank(canvas, area);
}

void canvas_clear(struct canvas *canvas)
{
	canvas_blank(canvas, (struct area){ .rows = canvas->rows, .width = canvas->width });
}

static void put_text(struct canvas *canvas, struct area area, const char *text, size_t length,
		     int offset)
{
	canvas_blank(canvas, area);
	if (clip(canvas, &area))
		canvas->ops->text(canvas, area, text, length, offset);
}

/**
 * canvas_text() - blank an area, and write in its first row
 * @canvas: the canvas
 * @area: the area
 * @text: any bytes; controls, and what is not UTF-8, are shown as unknown characters
 * @align: where to put it; a text that is too long loses its end
 *
 * Return: whether all but spaces fitted.
 */
bool canvas_text(struct canvas *canvas, struct area area, const char *text, enum align align)
{
	size_t length = canvas_fit(canvas, text, area.width);

	put_text(canvas, area, text, length,
		 align ? aligned(area, canvas->ops->measure(canvas, text, length), align) : 0);

	return !text[length + strspn(text + length, " ")];
}

/* The same, starting @offset units after the area's left edge, or before it. */
void canvas_text_at(struct canvas *canvas, struct area area, const char *text, int offset)
{
	put_text(canvas, area, text, line_length(text), offset);
}

/* Blanks an area and writes as large as fits it. Returns whether that is all of the text. */
bool canvas_big(struct canvas *canvas, struct area area, const char *text, enum align align)
{
	canvas_blank(canvas, area);
	return clip(canvas, &area) &&
	       canvas->ops->big(canvas, area, text, line_length(text), align);
}

/* NAN gives 0. */
static double clamp_fraction(double fraction)
{
	return fraction > 0 ? MIN(fraction, 1) : 0;
}

/* A bar that grows to the right, a dot at a time */
void canvas_bar(struct canvas *canvas, struct area area, double fraction)
{
	canvas_blank(canvas, area);
	if (clip(canvas, &area))
		canvas->ops->bar(canvas, area, clamp_fraction(fraction));
}

/* One that grows upwards */
void canvas_column(struct canvas *canvas, struct area area, double fraction)
{
	canvas_blank(canvas, area);
	if (clip(canvas, &area))
		canvas->ops->column(canvas, area, clamp_fraction(fraction));
}

/* The last row takes in the dots below it. */
static size_t row_start(const struct canvas *canvas, unsigned int row)
{
	return row < canvas->rows ? row * canvas->row_size : canvas->size;
}

static bool row_changed(const struct canvas *canvas, unsigned int row)
{
	size_t start = row_start(canvas, row);

	return memcmp(canvas->wanted + start, canvas->shown + start,
		      row_start(canvas, row + 1) - start);
}

/* Gives the driver the rows that changed, and does not wait. Returns 0 or a negative errno. */
int canvas_commit(struct canvas *canvas)
{
	for (unsigned int row = 0, end; row < canvas->rows; row = end + 1) {
		size_t start = row_start(canvas, row);
		int ret;

		for (end = row; end < canvas->rows && row_changed(canvas, end);)
			end++;

		ret = end > row ? canvas->ops->send(canvas, row, end - row) : 0;
		if (ret)
			return ret;
		memcpy(canvas->shown + start, canvas->wanted + start,
		       row_start(canvas, end) - start);
	}

	return 0;
}

/* Has the next commit send all that was ever drawn. */
void canvas_forget(struct canvas *canvas)
{
	memset(canvas->shown, 0, canvas->size);
}

/* Exits on the @error of a commit. */
void canvas_check(const struct canvas *canvas, int error)
{
	if (error)
		die("%s: the drawing did not reach the display: %s", canvas->display->name,
		    error == -ESTALE ? "its mode changed meanwhile" : strerror(-error));
}

/* Commits and waits for the glass, or exits. */
void canvas_show(struct canvas *canvas)
{
	canvas_check(canvas, canvas_commit(canvas));

	/* A kernel without deferred I/O has no fsync for framebuffers, and needs none. */
	if (fsync(canvas->fd) && errno != EINVAL)
		canvas_check(canvas, -errno);
}
