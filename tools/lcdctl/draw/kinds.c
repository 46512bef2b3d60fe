// SPDX-License-Identifier: GPL-2.0
/* Open the kind of canvas that a display needs. */

#include "base/util.h"
#include "draw/kinds.h"

/* @font and @size, the height of a row, are for graphic displays; NULL and 0 are the defaults. */
struct canvas *canvas_open(const struct display *display, const char *font, unsigned int size)
{
	struct canvas *canvas = display->features & HAS_TEXT ? cells_open(display) :
							       dots_open(display, font, size);

	canvas->display = display;
	canvas->columns = canvas->width / canvas->column_width;
	canvas->wanted = zalloc(canvas->size, 1);
	canvas->shown = zalloc(canvas->size, 1);

	return canvas;
}
