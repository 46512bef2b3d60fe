/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Rows of text and bars, the same on either kind of display. Nothing is shown
 * before a commit, and what was never drawn on stays as other programs left it.
 * Only canvas_open() takes memory for good.
 */
#ifndef LCDCTL_CANVAS_H
#define LCDCTL_CANVAS_H

#include "display/display.h"

/* Of a longer text, only this many bytes count. */
#define MAX_LINE	4096

enum align {
	ALIGN_LEFT,
	ALIGN_CENTER,
	ALIGN_RIGHT,
};

/* Rows count from 0. @x and @width are in units: cells, or dots on a graphic display. */
struct area {
	unsigned int row;
	unsigned int rows;
	unsigned int x;
	unsigned int width;
};

/**
 * struct canvas - a display to draw on
 * @display: the display
 * @rows: how many rows of text it has
 * @columns: how many digits fit in a row
 * @width: of a row, in units
 * @column_width: of a digit, in units
 * @row_height: in dots
 * @ops: what differs between the kinds; the rest is for them
 * @fd: the open device
 * @row_size: of a row in @wanted and @shown, in bytes
 * @size: of those; dots may be left over below the last row
 * @wanted: what has been drawn; zero where nothing has
 * @shown: @wanted at the last commit
 */
struct canvas {
	const struct display *display;
	unsigned int rows;
	unsigned int columns;
	unsigned int width;
	unsigned int column_width;
	unsigned int row_height;

	const struct canvas_ops *ops;
	int fd;
	size_t row_size;
	size_t size;
	uint8_t *wanted;
	uint8_t *shown;
};

/**
 * struct canvas_ops - what differs between the kinds
 * @measure: the width of @length bytes of text
 * @blank: empty an area
 * @text: write in the first row of a blank area, from @offset units after its left edge
 * @big: write as large as fits a blank area; returns whether it did fit
 * @bar: fill a blank area from the left
 * @column: fill a blank area from the bottom
 * @send: give the driver some rows; returns 0 or a negative errno
 *
 * An area lies within the canvas, and a fraction is from 0 to 1.
 */
struct canvas_ops {
	unsigned int (*measure)(struct canvas *canvas, const char *text, size_t length);
	void (*blank)(struct canvas *canvas, struct area area);
	void (*text)(struct canvas *canvas, struct area area, const char *text, size_t length,
		     int offset);
	bool (*big)(struct canvas *canvas, struct area area, const char *text, size_t length,
		    enum align align);
	void (*bar)(struct canvas *canvas, struct area area, double fraction);
	void (*column)(struct canvas *canvas, struct area area, double fraction);
	int (*send)(struct canvas *canvas, unsigned int row, unsigned int rows);
};

/* Where something @width wide starts in @area */
static inline int aligned(struct area area, unsigned int width, enum align align)
{
	return width < area.width ? (area.width - width) * align / ALIGN_RIGHT : 0;
}

struct canvas *canvas_open(const struct display *display, const char *font, unsigned int size);
struct area canvas_row(const struct canvas *canvas, unsigned int row);

unsigned int canvas_measure(struct canvas *canvas, const char *text);
size_t canvas_fit(struct canvas *canvas, const char *text, unsigned int width);

void canvas_clear(struct canvas *canvas);
void canvas_blank(struct canvas *canvas, struct area area);
bool canvas_text(struct canvas *canvas, struct area area, const char *text, enum align align);
void canvas_text_at(struct canvas *canvas, struct area area, const char *text, int offset);
bool canvas_big(struct canvas *canvas, struct area area, const char *text, enum align align);
void canvas_bar(struct canvas *canvas, struct area area, double fraction);
void canvas_column(struct canvas *canvas, struct area area, double fraction);

int canvas_commit(struct canvas *canvas);
void canvas_forget(struct canvas *canvas);
void canvas_check(const struct canvas *canvas, int error);
void canvas_show(struct canvas *canvas);

#endif
