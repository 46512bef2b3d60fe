/* SPDX-License-Identifier: GPL-2.0 */
/* Lines of text into an area. */
#ifndef LCDCTL_LAYOUT_H
#define LCDCTL_LAYOUT_H

#include "draw/canvas.h"

enum overflow {
	OVERFLOW_CUT,
	OVERFLOW_WRAP,
	OVERFLOW_SCROLL,
};

/**
 * struct layout - where lines go, and how
 * @canvas: the canvas
 * @area: the part of it
 * @align: of each row
 * @overflow: what becomes of a line that is too long
 * @big: the lines share the area, and are as large as fits
 * @tail: if there are too many rows, the last are shown
 * @column_ms: the time to scroll by one column
 */
struct layout {
	struct canvas *canvas;
	struct area area;
	enum align align;
	enum overflow overflow;
	bool big;
	bool tail;
	int column_ms;
};

/* The rows that were used, whether text was left out, and whether some scrolls */
struct outcome {
	unsigned int rows;
	bool cut;
	bool moves;
};

size_t wrap_line(struct canvas *canvas, const char **text, unsigned int width);
struct outcome lay_out(const struct layout *layout, char *const *lines, size_t count,
		       int64_t age_ms);

#endif
