// SPDX-License-Identifier: GPL-2.0
/* A canvas on a character display. Its driver finds a glyph for each character. */

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>
#include <wchar.h>

#include "base/utf8.h"
#include "base/util.h"
#include "draw/digits.h"
#include "draw/kinds.h"

#define CELL_WIDTH	5
#define CELL_HEIGHT	8

/* A cell is a string: a character with its accents, or COVERED by the one before. */
#define CELL_SIZE	16
#define COVERED		"\xe2\x80\x8b"	/* a space of no width */

struct cells {
	struct canvas canvas;	/* first, for to_cells() */
	bool has_digits;
};

static struct cells *to_cells(struct canvas *canvas)
{
	return (struct cells *)canvas;
}

/* How many cells the driver gives a character; see Documentation/character-set.md. */
static unsigned int cells_of(wchar_t c)
{
	if (is_invisible(c))
		return 0;

	switch (c) {
	case 0x0000 ... 0x00ac:
		return 1;
	case 0x0300 ... 0x036f:
	case 0x20d0 ... 0x20f0:
		return 0;
	case 0xfb03 ... 0xfb04:
		return 3;
	case 0x304c ... 0x30fe:
		return 1 + (wcschr(L"がぎぐげござじずぜぞだぢづでど", c) ||
			    wcschr(L"ガギグゲゴザジズゼゾダヂヅデド", c) ||
			    wcschr(L"ばびぶべぼぱぴぷぺぽゔゞ", c) ||
			    wcschr(L"バビブベボパピプペポヴヷヸヹヺヾ", c));
	default:
		return 1 + !!wcschr(L"ĲĳŉǄǅǆǇǈǉǊǋǌǱǲǳ№™ﬀﬁﬂ", c);
	}
}

static char *cell_at(struct canvas *canvas, unsigned int x, unsigned int row)
{
	return (char *)canvas->wanted + row * canvas->row_size + x * CELL_SIZE;
}

/* All of a cell is written, so that equal cells have equal bytes. */
static void set_cell(char *cell, const char *text)
{
	memcpy(memset(cell, 0, CELL_SIZE), text, strlen(text));
}

static void fill(struct canvas *canvas, struct area area, const char *text)
{
	for (unsigned int row = area.row; row < area.row + area.rows; row++)
		for (unsigned int x = area.x; x < area.x + area.width; x++)
			set_cell(cell_at(canvas, x, row), text);
}

static unsigned int cells_measure(struct canvas *canvas, const char *text, size_t length)
{
	unsigned int width = 0;

	for (const char *end = text + length; text < end;)
		width += cells_of(utf8_next(&text));
	return width;
}

static void cells_blank(struct canvas *canvas, struct area area)
{
	fill(canvas, area, " ");
}

static void cells_text(struct canvas *canvas, struct area area, const char *text, size_t length,
		       int x)
{
	char *cell = NULL;

	for (const char *end = text + length; text < end;) {
		wchar_t c = utf8_next(&text);
		int count = cells_of(c);
		char bytes[UTF8_MAX + 1];

		utf8_spell(is_control(c) ? REPLACEMENT : c, bytes);
		if (count) {
			bool inside = x >= 0 && x + count <= (int)area.width;

			cell = inside ? cell_at(canvas, area.x + x, area.row) : NULL;
			for (int i = 0; cell && i < count; i++)
				set_cell(cell + i * CELL_SIZE, i ? COVERED : bytes);
			x += count;
		} else if (cell && strlen(cell) + strlen(bytes) < CELL_SIZE) {
			strcat(cell, bytes);
		}
	}
}

static bool cells_big(struct canvas *canvas, struct area area, const char *text, size_t length,
		      enum align align)
{
	unsigned int rows = area.rows & ~1, width = 0;

	for (unsigned int row = 0; row < rows; row++, area.row++) {
		char *cells = digits_row(text, length, row, rows);

		width = cells_measure(canvas, cells, strlen(cells));
		cells_text(canvas, area, cells, strlen(cells), aligned(area, width, align));
		free(cells);
	}
	to_cells(canvas)->has_digits = true;

	return rows && width <= area.width;
}

static void cells_bar(struct canvas *canvas, struct area area, double fraction)
{
	static const char *const blocks[] = { " ", "▏", "▍", "▌", "▊", "█" };
	unsigned int dots = fraction * area.width * CELL_WIDTH + 0.5;

	for (area.width = 1; dots; area.x++, dots -= MIN(dots, CELL_WIDTH))
		fill(canvas, area, blocks[MIN(dots, CELL_WIDTH)]);
}

static void cells_column(struct canvas *canvas, struct area area, double fraction)
{
	static const char *const blocks[] = {
		" ", "▁", "▂", "▃", "▄", "▅", "▆", "▇", "█"
	};
	unsigned int dots = fraction * area.rows * CELL_HEIGHT + 0.5;

	area.row += area.rows - 1;
	for (area.rows = 1; dots; area.row--, dots -= MIN(dots, CELL_HEIGHT))
		fill(canvas, area, blocks[MIN(dots, CELL_HEIGHT)]);
}

/* One write, in UTF-8 whatever the display's setting, that puts the cursor back. */
static int cells_send(struct canvas *canvas, unsigned int first, unsigned int rows)
{
	char *bytes = zalloc(2 * (rows * canvas->row_size + sizeof(DIGIT_GLYPHS)), 1);
	char *end = stpcpy(bytes, "\033%G\0337");
	int ret;

	if (to_cells(canvas)->has_digits)
		end = stpcpy(end, DIGIT_GLYPHS);
	for (unsigned int row = first; row < first + rows; row++) {
		for (unsigned int x = 0; x < canvas->width; x++) {
			const char *cell = cell_at(canvas, x, row);

			if (*cell && (!x || !cell[-CELL_SIZE]))
				end += sprintf(end, "\033[%u;%uH", row + 1, x + 1);
			end = stpcpy(end, cell);
		}
	}
	end = stpcpy(end, "\0338");

	ret = write(canvas->fd, bytes, end - bytes) < 0 ? -errno : 0;
	free(bytes);
	return ret;
}

static const struct canvas_ops cells_ops = {
	.measure = cells_measure,
	.blank = cells_blank,
	.text = cells_text,
	.big = cells_big,
	.bar = cells_bar,
	.column = cells_column,
	.send = cells_send,
};

struct canvas *cells_open(const struct display *display)
{
	struct canvas *canvas = zalloc(1, sizeof(struct cells));
	struct size size = display_size(display);

	canvas->fd = open(display->own_dev, O_WRONLY | O_CLOEXEC);
	if (canvas->fd < 0)
		die_errno(display->own_dev);

	canvas->ops = &cells_ops;
	canvas->rows = size.height;
	canvas->width = size.width;
	canvas->column_width = 1;
	canvas->row_height = CELL_HEIGHT;
	canvas->row_size = size.width * CELL_SIZE;
	canvas->size = size.height * canvas->row_size;

	return canvas;
}
