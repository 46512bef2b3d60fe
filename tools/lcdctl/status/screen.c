// SPDX-License-Identifier: GPL-2.0
/* The status screen at work: its clock, pages, keys and light. */

#include <errno.h>
#include <string.h>
#include <time.h>

#include "base/wait.h"
#include "display/keys.h"
#include "display/lighttimer.h"
#include "status/job.h"
#include "status/pages.h"
#include "status/screen.h"

/* How long a page stays that was chosen with a key */
#define HOLD_S		30
/* How soon it notices new keys, another program's writing, or that the display has gone */
#define REVIEW_S	5

/**
 * struct screen - a running status screen
 * @canvas: where it is shown
 * @config: what is shown
 * @keys: they turn the pages
 * @light: its timer; without a path if there is none
 * @ticks: the seconds so far
 * @turn_at: the tick at which the next page comes
 * @page: the present page
 * @pages: how many there were at the last drawing
 */
struct screen {
	struct canvas *canvas;
	struct config *config;
	struct keys keys;
	struct light_timer light;
	unsigned int ticks;
	unsigned int turn_at;
	unsigned int page;
	unsigned int pages;
};

/* Returns when to do so again at the latest; NEVER if none is running. */
int64_t check_commands(struct config *config)
{
	int64_t next = NEVER;

	for (size_t i = 0; i < config->count; i++) {
		int64_t deadline = job_check(&config->items[i]);

		next = MIN(next, deadline);
	}

	return next;
}

static void turn_page(struct screen *screen, bool back, int seconds)
{
	screen->page = (screen->page + (back ? screen->pages - 1 : 1)) % screen->pages;
	screen->turn_at = screen->ticks + seconds;
}

/* Returns when the clock's next second begins. */
static int64_t tick(struct screen *screen)
{
	struct config *config = screen->config;
	struct timespec now;
	int64_t next;

	clock_gettime(CLOCK_REALTIME, &now);
	next = in_ms(1000 - now.tv_nsec / 1000000 + 1);

	for (size_t i = 0; i < config->count; i++)
		if (screen->ticks % config->items[i].every_s == 0)
			item_refresh(&config->items[i]);
	if (config->page_s && screen->ticks >= screen->turn_at)
		turn_page(screen, false, config->page_s);

	if (++screen->ticks % REVIEW_S == 0) {
		canvas_forget(screen->canvas);
		if (!screen->keys.count)
			screen->keys = keys_find(config->keys);
	}

	return next;
}

/* A key that lights the glass does nothing else. */
static void take_keys(struct screen *screen)
{
	int code;

	while ((code = keys_read(&screen->keys)))
		if (!(screen->light.path && light_timer_reset(&screen->light)) &&
		    !screen->keys.repeat)
			turn_page(screen, code == KEY_UP || code == KEY_LEFT,
				  MAX(HOLD_S, screen->config->page_s));
}

static void draw(struct screen *screen)
{
	screen->pages = draw_page(screen->canvas, screen->config, screen->page);
	if (screen->page >= screen->pages) {
		screen->page = 0;
		draw_page(screen->canvas, screen->config, 0);
	}
	canvas_check(screen->canvas, canvas_commit(screen->canvas));
}

/* Until a signal comes. A clock that stood still would mislead, so that clears the glass. */
void run_screen(struct canvas *canvas, struct config *config)
{
	struct screen screen = {
		.canvas = canvas,
		.config = config,
		.light.off_at = NEVER,
		.turn_at = config->page_s,
		.pages = 1,
	};
	int64_t next_tick = 0, next;

	screen.keys = keys_find(config->keys);
	if (!screen.keys.count && (config->keys || errno != ENODEV))
		warn("no keys for now: %s", config->keys ?: "/dev/input/event*");
	if (config->backlight_s && canvas->display->features & HAS_BACKLIGHT)
		screen.light = light_timer_start(canvas->display, config->backlight_s * 1000);
	else if (config->backlight_s)
		warnx("%s has no backlight under software control", canvas->display->name);

	do {
		take_keys(&screen);
		if (now_ms() >= next_tick)
			next_tick = tick(&screen);
		next = check_commands(config);
		draw(&screen);
		light_timer_check(&screen.light);
		next = MIN(MIN(next, next_tick), screen.light.off_at);
	} while (wait_until(next, &(struct pollfd){ screen.keys.fd, POLLIN }, 1));

	canvas_clear(canvas);
	canvas_show(canvas);
	if (screen.light.path)
		light_timer_reset(&screen.light);
}
