// SPDX-License-Identifier: GPL-2.0
/* lcdctl clear */

#include "commands/drawing.h"
#include "display/charscreen.h"

static int cmd_clear(const struct request *request)
{
	const struct display *display = choose_glass(request);
	struct canvas *canvas;

	/* This undoes a display shift as well. */
	if (display->features & HAS_TEXT && !option(request, "row") && !option(request, "column")) {
		charscreen_write(display, "");
		return EXIT_SUCCESS;
	}

	canvas = open_canvas(request);
	canvas_blank(canvas, choose_area(request, canvas, 1));
	canvas_show(canvas);

	return EXIT_SUCCESS;
}

COMMAND(clear,
	.summary = "clear the screen, or a part of it",
	.flags = { DISPLAY_FLAG, ROW_FLAG, COLUMN_FLAG, FONT_FLAG, SIZE_FLAG },
	.run = cmd_clear);
