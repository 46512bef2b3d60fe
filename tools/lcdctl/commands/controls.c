// SPDX-License-Identifier: GPL-2.0
/* lcdctl contrast, backlight and repair: the controls that sysfs offers. */

#include <stdio.h>
#include <string.h>

#include <linux/fb.h>

#include "base/util.h"
#include "commands/commands.h"
#include "display/display.h"

/* A level, of contrast or brightness, is in the file NAME and its limit in max_NAME. */
static long max_level(const char *dir, const char *name)
{
	return read_number(dir, format("max_%s", name));
}

static const char *describe_level(const char *dir, const char *name)
{
	return format("%ld/%ld", read_number(dir, name), max_level(dir, name));
}

static void set_level(const char *dir, const char *name, const char *text)
{
	int digits = strcspn(text, "%");
	long max = max_level(dir, name);
	long long level;

	if (same(text + digits, "%")) {
		level = parse_number(format("%.*s", digits, text), 0, 100, "a percentage");
		level = (level * max + 50) / 100;
	} else {
		level = parse_number(text, 0, max, format("the %s", name));
	}

	write_number(dir, name, level);
}

static int cmd_contrast(const struct request *request)
{
	const struct display *display;

	display = display_choose(request->display, HAS_CONTRAST,
				 "display with contrast set by software");
	if (request->args[0])
		set_level(display->sysfs, "contrast", request->args[0]);
	else
		puts(describe_level(display->sysfs, "contrast"));

	return EXIT_SUCCESS;
}

COMMAND(contrast,
	.synopsis = "[N|N%]",
	.summary = "read or set the contrast",
	.max_args = 1,
	.flags = { DISPLAY_FLAG },
	.run = cmd_contrast);

/* The small displays' drivers own the switch; the TFT leaves it to the backlight device. */
static void switch_backlight(const struct display *display, bool on)
{
	if (exists(display->sysfs, "backlight_enable"))
		write_number(display->sysfs, "backlight_enable", on);
	else
		write_number(display->backlight, "bl_power",
			     on ? FB_BLANK_UNBLANK : FB_BLANK_POWERDOWN);
}

static int cmd_backlight(const struct request *request)
{
	const char *value = request->args[0];
	const struct display *display;

	display = display_choose(request->display, HAS_BACKLIGHT,
				 "display with a backlight under software control");

	if (!value) {
		fputs(display_backlight_is_on(display) ? "on" : "off", stdout);
		if (display->backlight)
			printf(" %s", describe_level(display->backlight, "brightness"));
		putchar('\n');
	} else if (same(value, "on") || same(value, "off")) {
		switch_backlight(display, same(value, "on"));
	} else if (display->backlight) {
		set_level(display->backlight, "brightness", value);
		switch_backlight(display, true);
	} else if (same(value, "1") || same(value, "0")) {
		switch_backlight(display, same(value, "1"));
	} else {
		die_usage("the backlight of %s can only be on or off, not '%s'",
			  display->name, value);
	}

	return EXIT_SUCCESS;
}

COMMAND(backlight,
	.synopsis = "[on|off|N|N%]",
	.summary = "read or set the backlight",
	.max_args = 1,
	.flags = { DISPLAY_FLAG },
	.run = cmd_backlight);

static int cmd_repair(const struct request *request)
{
	const struct display *display;

	display = display_choose(request->display, HAS_REPAIR, "character or graphic LCD");
	write_number(display->sysfs, "repair", 1);

	return EXIT_SUCCESS;
}

COMMAND(repair,
	.summary = "restore a garbled display",
	.flags = { DISPLAY_FLAG },
	.run = cmd_repair);
