// SPDX-License-Identifier: GPL-2.0
/* lcdctl list */

#include <stdio.h>
#include <string.h>

#include "base/util.h"
#include "commands/commands.h"
#include "display/display.h"

static const char *describe(const struct display *display)
{
	if (!display->bound)
		return "no driver: see 'lcdctl doctor'";
	if (display->features & HAS_TEXT)
		return "characters";
	if (display->features & HAS_PIXELS)
		return format("pixels, %ld shades", read_number(display->sysfs, "gray_levels"));

	return "DRM panel";
}

int cmd_list(const struct request *request)
{
	static const char row[] = "%-*s  %-7s  %-9s  %-7s  %s\n";
	const struct display *displays;
	size_t count = display_find_all(&displays);
	int width = strlen("NAME");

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
