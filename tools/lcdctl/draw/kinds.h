/* SPDX-License-Identifier: GPL-2.0 */
/* The two kinds of canvas: of cells, and of dots. */
#ifndef LCDCTL_KINDS_H
#define LCDCTL_KINDS_H

#include "draw/canvas.h"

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

struct canvas *cells_open(const struct display *display);
struct canvas *dots_open(const struct display *display, const char *font, unsigned int size);

#endif
