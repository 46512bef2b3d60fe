// SPDX-License-Identifier: GPL-2.0
/* lcdctl list */

#include <stdio.h>
#include <string.h>

#include "base/json.h"
#include "base/util.h"
#include "commands/commands.h"
#include "display/display.h"

/* "cardN" if the display is a DRM device of its own, or else NULL */
static const char *card_of(const struct display *display)
{
	const char *card = display->bound ? *find_paths(display->sysfs, "drm/card*") : NULL;

	return card ? basename(card) : NULL;
}

static const char *describe(const struct display *display)
{
	const char *card = card_of(display);

	if (!display->bound)
		return "no driver: see 'lcdctl doctor'";
	if (display->features & HAS_TEXT)
		return "characters";
	if (display->features & HAS_PIXELS)
		return format("pixels, %ld shades%s%s", read_number(display->sysfs, "gray_levels"),
			      card ? ", DRM " : "", card ?: "");

	return "DRM panel";
}

static void print_json(const struct display *display)
{
	struct size size = display_size(display);

	json_open(NULL, '{');
	json_string("name", display->name);
	json_string("chip", display->chip->name);
	json_string("device", display->dev);
	if (card_of(display))
		json_string("card", format("/dev/dri/%s", card_of(display)));
	json_bool("driver", display->bound);
	if (display->bound)
		json_string("kind", display->features & HAS_TEXT ? "characters" :
				    display->features & HAS_PIXELS ? "pixels" : "panel");
	if (size.width) {
		json_number("width", size.width);
		json_number("height", size.height);
	}
	if (display->features & HAS_PIXELS)
		json_number("shades", read_number(display->sysfs, "gray_levels"));
	json_close('}');
}

static int cmd_list(const struct request *request)
{
	static const char row[] = "%-*s  %-7s  %-9s  %-7s  %s\n";
	const struct display *displays;
	size_t count = display_find_all(&displays);
	int width = strlen("NAME");

	if (option(request, "json")) {
		json_open(NULL, '[');
		for (size_t i = 0; i < count; i++)
			print_json(&displays[i]);
		json_close(']');
		return EXIT_SUCCESS;
	}
	if (!count)
		die("found no display; 'lcdctl doctor' can tell why");

	for (size_t i = 0; i < count; i++)
		width = MAX(width, (int)strlen(displays[i].name));

	printf(row, width, "NAME", "CHIP", "DEVICE", "SIZE", "KIND");
	for (const struct display *display = displays; display < displays + count; display++) {
		struct size size = display_size(display);

		printf(row, width, display->name, display->chip->name, display->dev ?: "-",
		       size.width ? format("%ux%u", size.width, size.height) : "-",
		       describe(display));
	}

	return EXIT_SUCCESS;
}

COMMAND(list,
	.summary = "list the displays",
	.flags = { JSON_FLAG },
	.run = cmd_list);
