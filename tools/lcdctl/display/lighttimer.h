/* SPDX-License-Identifier: GPL-2.0 */
/* A backlight that goes out when nothing happens. */
#ifndef LCDCTL_LIGHTTIMER_H
#define LCDCTL_LIGHTTIMER_H

#include <stdbool.h>
#include <stdint.h>

struct display;

/**
 * struct light_timer - a backlight's timeout
 * @path: the file that switches the light
 * @timeout_ms: how long it stays on
 * @off_at: when it goes out; NEVER while it is out
 */
struct light_timer {
	const char *path;
	int timeout_ms;
	int64_t off_at;
};

struct light_timer light_timer_start(const struct display *display, int timeout_ms);
bool light_timer_reset(struct light_timer *timer);
void light_timer_check(struct light_timer *timer);

#endif
