/* SPDX-License-Identifier: GPL-2.0 */
/* The options of the commands that draw: on which display, in which font, and where. */
#ifndef LCDCTL_DRAWING_H
#define LCDCTL_DRAWING_H

#include "commands/commands.h"
#include "draw/canvas.h"

#define FONT_FLAG	{ "font", 'F', "NAME|FILE", "the font, on a graphic display" }
#define SIZE_FLAG	{ "size", 's', "DOTS", "the height of a row, on a graphic display" }
#define ROW_FLAG	{ "row", 'y', "N[-LAST]", "use only these rows, counting from 1" }
#define COLUMN_FLAG	{ "column", 'x', "N[-LAST]", "use only these columns" }
#define ALIGN_FLAG	{ "align", 'a', "left|center|right", "where to put it" }

const struct display *choose_glass(const struct request *request);
struct canvas *open_canvas(const struct request *request);
struct area choose_area(const struct request *request, const struct canvas *canvas,
			unsigned int rows);
enum align choose_align(const struct request *request, enum align otherwise);

#endif
