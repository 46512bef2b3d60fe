// SPDX-License-Identifier: GPL-2.0
/* The last lines of standard input, as they come. */

#include <string.h>

#include "base/util.h"
#include "base/wait.h"
#include "draw/follow.h"
#include "draw/plain.h"
#include "draw/tail.h"

/**
 * struct tail - the latest lines of a pipe
 * @layout: how they are shown
 * @lines: the oldest first
 * @room: for how many
 * @count: how many there are
 * @open: the last has not ended
 * @since: when it came
 */
struct tail {
	struct layout layout;
	char **lines;
	size_t room;
	size_t count;
	bool open;
	int64_t since;
};

static void take_line(void *data, const char *line, bool ended)
{
	struct tail *tail = data;
	char *oldest = *tail->lines;

	if (!tail->open && tail->count == tail->room) {
		memmove(tail->lines, tail->lines + 1, --tail->count * sizeof(*tail->lines));
		tail->lines[tail->count] = oldest;
	}
	if (!tail->open)
		tail->since = now_ms();
	tail->count += !tail->open;
	tail->open = !ended;
	memcpy(tail->lines[tail->count - 1], line, strlen(line) + 1);
}

static bool draw_tail(void *data)
{
	struct tail *tail = data;

	for (size_t i = 0; i < tail->count; i++)
		make_plain(tail->lines[i]);
	if (tail->count)
		canvas_blank(tail->layout.canvas, tail->layout.area);

	return lay_out(&tail->layout, tail->lines, tail->count, now_ms() - tail->since).moves;
}

void follow_lines(struct layout layout)
{
	struct tail tail = { layout, .room = layout.big ? 1 : layout.area.rows };

	tail.lines = zalloc(tail.room, sizeof(*tail.lines));
	for (size_t i = 0; i < tail.room; i++)
		tail.lines[i] = zalloc(MAX_LINE + 1, 1);

	follow(&(struct follower){ layout.canvas, take_line, draw_tail, &tail });
}
