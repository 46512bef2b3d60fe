// SPDX-License-Identifier: GPL-2.0
/* A canvas on a graphic display. A byte is a dot's ink. */

#include <fcntl.h>
#include <string.h>

#include "base/util.h"
#include "display/framebuffer.h"
#include "draw/font.h"
#include "draw/kinds.h"

/* By default a row is at least this high, and there are at most this many. */
#define LEGIBLE_HEIGHT	12
#define DEFAULT_ROWS	16

struct dots {
	struct canvas canvas;	/* first, for to_dots() */
	struct framebuffer fb;
	struct font *font;
};

static struct dots *to_dots(struct canvas *canvas)
{
	return (struct dots *)canvas;
}

static struct sheet sheet_of(struct canvas *canvas, struct area area)
{
	return (struct sheet){
		.ink = canvas->wanted + area.row * canvas->row_size + area.x,
		.pitch = canvas->width,
		.width = area.width,
		.height = area.rows * canvas->row_height,
	};
}

/* The last row owns the dots that are left over below it. */
static struct sheet whole_sheet_of(struct canvas *canvas, struct area area)
{
	struct sheet sheet = sheet_of(canvas, area);

	if (area.row + area.rows == canvas->rows)
		sheet.height += to_dots(canvas)->fb.size.height % canvas->row_height;
	return sheet;
}

static void fill(struct sheet sheet, int x, int y, int width, int height, uint8_t ink)
{
	for (; height > 0 && width > 0; height--, y++)
		memset(sheet.ink + y * sheet.pitch + x, ink, width);
}

static unsigned int dots_measure(struct canvas *canvas, const char *text, size_t length)
{
	return font_draw(to_dots(canvas)->font, text, length, NULL, 0);
}

static void dots_blank(struct canvas *canvas, struct area area)
{
	struct sheet sheet = whole_sheet_of(canvas, area);

	fill(sheet, 0, 0, sheet.width, sheet.height, NO_INK);
}

static void dots_text(struct canvas *canvas, struct area area, const char *text, size_t length,
		      int offset)
{
	struct sheet sheet = sheet_of(canvas, area);

	font_draw(to_dots(canvas)->font, text, length, &sheet, offset);
}

static bool dots_big(struct canvas *canvas, struct area area, const char *text, size_t length,
		     enum align align)
{
	struct sheet sheet = whole_sheet_of(canvas, area);
	struct font *font = to_dots(canvas)->font;
	unsigned int size = MIN(sheet.height, MAX_FONT_SIZE), width, above;

	for (;;) {
		font_resize(font, size);
		width = dots_measure(canvas, text, length);
		if (width <= area.width || size <= canvas->row_height)
			break;
		/* Advances are rounded, so the last few sizes are each tried. */
		size = MAX(MIN(size * area.width / width + 2, size - 1), canvas->row_height);
	}

	above = (sheet.height - size) / 2;
	sheet.ink += above * sheet.pitch;
	sheet.height -= above;
	font_draw(font, text, length, &sheet, aligned(area, width, align));
	font_resize(font, canvas->row_height);

	return width <= area.width;
}

/* A frame, which keeps clear of the rows above and below */
static void dots_bar(struct canvas *canvas, struct area area, double fraction)
{
	struct sheet sheet = sheet_of(canvas, area);
	int inner = sheet.width - 2, filled = fraction * inner + 0.5;

	fill(sheet, 0, 1, sheet.width, sheet.height - 2, FULL_INK);
	fill(sheet, 1 + filled, 2, inner - filled, sheet.height - 4, NO_INK);
}

static void dots_column(struct canvas *canvas, struct area area, double fraction)
{
	struct sheet sheet = whole_sheet_of(canvas, area);
	int height = fraction * sheet.height + 0.5;

	fill(sheet, 0, sheet.height - height, sheet.width, height, FULL_INK);
}

static int dots_send(struct canvas *canvas, unsigned int row, unsigned int rows)
{
	struct sheet sheet = whole_sheet_of(canvas, (struct area){ row, rows });

	return framebuffer_patch(&to_dots(canvas)->fb, row * canvas->row_height, sheet.height,
				 sheet.ink);
}

static const struct canvas_ops dots_ops = {
	.measure = dots_measure,
	.blank = dots_blank,
	.text = dots_text,
	.big = dots_big,
	.bar = dots_bar,
	.column = dots_column,
	.send = dots_send,
};

struct canvas *dots_open(const struct display *display, const char *font, unsigned int size)
{
	struct dots *dots = zalloc(1, sizeof(*dots));
	struct canvas *canvas = &dots->canvas;
	unsigned int height;

	dots->fb = framebuffer_open(display, O_RDWR);
	height = dots->fb.size.height;
	if (size > height)
		die("a row of %u dots does not fit on %s, which is %u high",
		    size, display->name, height);
	size = size ?: height / MIN(MAX(height / LEGIBLE_HEIGHT, 1), DEFAULT_ROWS);
	dots->font = font_open(font, size, dots->fb.levels[0] > 2);

	canvas->ops = &dots_ops;
	canvas->fd = dots->fb.fd;
	canvas->rows = height / size;
	canvas->width = dots->fb.size.width;
	canvas->column_width = dots_measure(canvas, "0", 1) ?: 1;
	canvas->row_height = size;
	canvas->row_size = size * canvas->width;
	canvas->size = height * canvas->width;

	return canvas;
}
