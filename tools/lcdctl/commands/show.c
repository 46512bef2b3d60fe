// SPDX-License-Identifier: GPL-2.0
/* lcdctl show */

#include <fcntl.h>
#include <unistd.h>

#include "base/util.h"
#include "commands/commands.h"
#include "display/display.h"
#include "display/framebuffer.h"
#include "picture/decode.h"

static int cmd_show(const struct request *request)
{
	const struct display *display;
	struct picture picture, screen;
	struct framebuffer fb;

	if (!request->args[0] && isatty(STDIN_FILENO))
		die_usage("show needs a picture: name a file, or pipe one in");

	display = display_choose(request->display, HAS_PIXELS, "graphic display");
	fb = framebuffer_open(display, O_WRONLY);

	/* Nothing is written until the file has been read to its end. */
	picture = decode_file(request->args[0] ?: "-", fb.size);
	framebuffer_reduce(&fb, &picture, !option(request, "no-dither"));

	/* The margins are as an idle display is: clear glass, or a dark screen. */
	screen = picture_new(fb.size, display->chip ? WHITE : BLACK);
	picture_centre(&screen, &picture);
	framebuffer_write(&fb, &screen);

	return EXIT_SUCCESS;
}

COMMAND(show,
	.synopsis = "[FILE]",
	.summary = "show a PNG, JPEG or Netpbm picture",
	.max_args = 1,
	.flags = {
		DISPLAY_FLAG,
		{ "no-dither", 'n', NULL, "use the nearest shade for each pixel" },
	},
	.run = cmd_show);
