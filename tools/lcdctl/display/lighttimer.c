// SPDX-License-Identifier: GPL-2.0
/* A backlight that goes out when nothing happens. */

#include <fcntl.h>
#include <unistd.h>

#include "base/util.h"
#include "base/wait.h"
#include "display/display.h"
#include "display/lighttimer.h"

/* After an error of the bus the driver keeps trying by itself. */
static void switch_light(const struct light_timer *timer, bool on)
{
	int fd = open(timer->path, O_WRONLY);

	if (fd < 0)
		die_errno(timer->path);
	if (write(fd, on ? "1" : "0", 1) < 0)
		warn("%s", timer->path);
	close(fd);
}

struct light_timer light_timer_start(const struct display *display, int timeout_ms)
{
	struct light_timer timer = { format("%s/backlight_enable", display->sysfs), timeout_ms,
				     NEVER };

	light_timer_reset(&timer);
	return timer;
}

/* Lights the glass for the whole timeout. True if it was dark. */
bool light_timer_reset(struct light_timer *timer)
{
	bool dark = timer->off_at == NEVER;

	if (dark)
		switch_light(timer, true);
	timer->off_at = in_ms(timer->timeout_ms);

	return dark;
}

/* To be called at &light_timer.off_at. */
void light_timer_check(struct light_timer *timer)
{
	if (now_ms() >= timer->off_at) {
		switch_light(timer, false);
		timer->off_at = NEVER;
	}
}
