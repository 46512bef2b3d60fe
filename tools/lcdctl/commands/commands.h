/* SPDX-License-Identifier: GPL-2.0 */
/* The commands. Each returns the program's exit status. */
#ifndef LCDCTL_COMMANDS_H
#define LCDCTL_COMMANDS_H

#include <stdbool.h>

/**
 * struct request - the command line
 * @args: what follows the command, with NULL after the last
 * @display: --display, or NULL
 * @interval_ms: --interval, or -1
 * @no_dither: --no-dither
 * @raw: --raw
 * @walk: --walk
 */
struct request {
	char **args;
	const char *display;
	int interval_ms;
	bool no_dither;
	bool raw;
	bool walk;
};

int cmd_backlight(const struct request *request);
int cmd_contrast(const struct request *request);
int cmd_doctor(const struct request *request);
int cmd_list(const struct request *request);
int cmd_pattern(const struct request *request);
int cmd_repair(const struct request *request);
int cmd_screenshot(const struct request *request);
int cmd_show(const struct request *request);
int cmd_text(const struct request *request);
int cmd_wiring(const struct request *request);

#endif
