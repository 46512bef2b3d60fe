// SPDX-License-Identifier: GPL-2.0
/* lcdctl screenshot */

#include <fcntl.h>
#include <png.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "base/util.h"
#include "commands/commands.h"
#include "display/display.h"
#include "display/framebuffer.h"

static void *capture_png(const struct display *display, size_t *size)
{
	struct framebuffer fb = framebuffer_open(display, O_RDONLY);
	struct picture picture = framebuffer_read(&fb);
	png_image png = {
		.version = PNG_IMAGE_VERSION,
		.width = picture.width,
		.height = picture.height,
		.format = PNG_FORMAT_RGB,
	};
	void *data;

	framebuffer_reduce(&fb, &picture, false);

	*size = PNG_IMAGE_PNG_SIZE_MAX(png);
	data = zalloc(*size, 1);
	if (!png_image_write_to_memory(&png, data, size, 0, picture.pixels, 0, NULL))
		die("cannot make a PNG: %s", png.message);

	return data;
}

static int cmd_screenshot(const struct request *request)
{
	const char *path = same(request->args[0], "-") ? NULL : request->args[0];
	const char *suffix = path ? strrchr(path, '.') : NULL;
	const struct display *display;
	size_t size;
	void *data;

	display = display_choose(request->display, HAS_TEXT | HAS_PIXELS,
				 "character or graphic display");

	if (display->features & HAS_TEXT) {
		if (suffix && !strcasecmp(suffix, ".png"))
			die_usage("the screenshot of a character display is text, not a PNG");
		data = read_file(display->sysfs, "text", &size);
		if (!data)
			die_errno(display->sysfs);
	} else {
		if (!path && isatty(STDOUT_FILENO))
			die_usage("the screenshot is a PNG: name a file, or redirect it");
		data = capture_png(display, &size);
	}

	/* Only now, so that a failure above leaves an older file as it was. */
	if (path && !freopen(path, "wb", stdout))
		err(EXIT_FAILURE, "%s", path);
	if (fwrite(data, 1, size, stdout) != size || fflush(stdout))
		err(EXIT_FAILURE, "%s", path ?: "standard output");

	return EXIT_SUCCESS;
}

COMMAND(screenshot,
	.synopsis = "[FILE]",
	.summary = "save what is shown, as PNG or text",
	.max_args = 1,
	.flags = { DISPLAY_FLAG },
	.run = cmd_screenshot);
