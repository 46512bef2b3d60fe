// SPDX-License-Identifier: GPL-2.0
/* lcdctl contrast, backlight and repair: the controls that sysfs offers. */

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include <linux/fb.h>

#include "base/json.h"
#include "base/util.h"
#include "base/wait.h"
#include "commands/commands.h"
#include "display/display.h"
#include "display/keys.h"
#include "display/lighttimer.h"
#include "setup/keep.h"

/* Nothing wakes those who poll a file that sysfs removes, so they have to look. */
#define REVIEW_MS	4000

/* A level, of contrast or brightness, is in the file NAME and its limit in max_NAME. */
static long max_level(const char *dir, const char *name)
{
	return read_number(dir, format("max_%s", name));
}

static const char *describe_level(const char *dir, const char *name)
{
	return format("%ld/%ld", read_number(dir, name), max_level(dir, name));
}

static void json_level(const char *dir, const char *name)
{
	json_number(name, read_number(dir, name));
	json_number("max", max_level(dir, name));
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

	if (option(request, "keep") && option(request, "json"))
		die_usage("--keep and --json do not go together");

	display = display_choose(request->display, HAS_CONTRAST,
				 "display with contrast set by software");
	if (request->args[0])
		set_level(display->sysfs, "contrast", request->args[0]);
	if (option(request, "keep"))
		keep_parameter(display, "contrast", read_number(display->sysfs, "contrast"));

	if (option(request, "json")) {
		json_open(NULL, '{');
		json_level(display->sysfs, "contrast");
		json_close('}');
	} else if (!request->args[0]) {
		puts(describe_level(display->sysfs, "contrast"));
	}

	return EXIT_SUCCESS;
}

COMMAND(contrast,
	.synopsis = "[N|N%]",
	.summary = "read or set the contrast",
	.max_args = 1,
	.flags = {
		DISPLAY_FLAG,
		JSON_FLAG,
		{ "keep", 'k', NULL, "also put it in config.txt, so that it lasts" },
	},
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

static void set_backlight(const struct display *display, const char *value)
{
	if (same(value, "on") || same(value, "off")) {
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
}

static void print_backlight(const struct display *display, bool json)
{
	bool on = display_backlight_is_on(display);

	if (json) {
		json_open(NULL, '{');
		json_bool("on", on);
		if (display->backlight)
			json_level(display->backlight, "brightness");
		json_close('}');
	} else if (display->backlight) {
		printf("%s %s\n", on ? "on" : "off",
		       describe_level(display->backlight, "brightness"));
	} else {
		puts(on ? "on" : "off");
	}
}

/* Until a signal comes, which leaves the light on */
static void time_backlight(const struct display *display, int timeout_ms, const char *path)
{
	struct pollfd watch[] = {
		{ open(format("%s/changes", display->sysfs), O_RDONLY), POLLPRI, POLLPRI },
		{ -1, POLLIN },
	};
	struct keys keys = path ? keys_need(path) : keys_find(NULL);
	struct light_timer timer;
	char count[16];

	if (!keys.count && errno != ENODEV)
		warn("the keys will not light the display: /dev/input/event*");
	if (watch[0].fd < 0)
		die("the driver of %s does not report changes, so it can have no timeout",
		    display->name);

	catch_signals();
	timer = light_timer_start(display, timeout_ms);
	do {
		if (watch[0].revents && pread(watch[0].fd, count, sizeof(count), 0) < 0)
			die("%s has gone away", display->name);
		if (watch[0].revents)
			light_timer_reset(&timer);
		while (keys_read(&keys))
			light_timer_reset(&timer);
		light_timer_check(&timer);
		watch[1].fd = keys.fd;
	} while (wait_until(MIN(timer.off_at, in_ms(REVIEW_MS)), watch, ARRAY_SIZE(watch)));
	light_timer_reset(&timer);
}

static int cmd_backlight(const struct request *request)
{
	int timeout_ms = option_ms(request, "timeout", -1);
	const char *value = request->args[0];
	const struct display *display;

	if (timeout_ms < 0 && option(request, "keys"))
		die_usage("--keys is for --timeout");
	if (!timeout_ms || (timeout_ms > 0 && same(value, "off")))
		die_usage("--timeout keeps the light on, so it cannot be 0 or go with off");

	display = display_choose(request->display, HAS_BACKLIGHT,
				 "display with a backlight under software control");
	if (value)
		set_backlight(display, value);

	if (timeout_ms > 0)
		time_backlight(display, timeout_ms, option(request, "keys"));
	else if (!value || option(request, "json"))
		print_backlight(display, option(request, "json"));

	return EXIT_SUCCESS;
}

COMMAND(backlight,
	.synopsis = "[on|off|N|N%]",
	.summary = "read or set the backlight, or put it out when nothing happens",
	.max_args = 1,
	.flags = {
		DISPLAY_FLAG,
		{ "timeout", 't', "SECONDS", "stay; light it so long after a key or new text" },
		KEYS_FLAG,
		JSON_FLAG,
	},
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
