// SPDX-License-Identifier: GPL-2.0
/* The keys beside a display. They are not grabbed, so every reader gets every key. */

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdio.h>
#include <string.h>
#include <sys/epoll.h>
#include <unistd.h>

#include <linux/input.h>

#include "base/util.h"
#include "base/wait.h"
#include "display/keys.h"

/* The GFC2002P's keypad, and the buttons of the stock overlay gpio-key */
#define ON_GPIO		"/sys/bus/platform/drivers/{matrix-keypad,gpio-keys*}/*/input/*/event*"

#define LONG_BITS	(8 * sizeof(long))
#define HELD		2

/* A mere power button, such as a Pi 5's, does not count. */
static bool has_keys(int fd)
{
	unsigned long has[KEY_CNT / LONG_BITS] = {}, none[ARRAY_SIZE(has)] = {};

	ioctl(fd, EVIOCGBIT(EV_KEY, sizeof(has)), has);
	has[KEY_POWER / LONG_BITS] &= ~(1UL << KEY_POWER % LONG_BITS);

	return memcmp(has, none, sizeof(has));
}

static void add_device(struct keys *keys, const char *path)
{
	struct epoll_event watch = { EPOLLIN };
	int fd = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);

	if (fd < 0)
		return;
	if (!has_keys(fd)) {
		close(fd);
		errno = ENODEV;
		return;
	}

	if (!keys->count)
		keys->fd = epoll_create1(EPOLL_CLOEXEC);
	if (epoll_ctl(keys->fd, EPOLL_CTL_ADD, fd, &watch))
		die_errno(path);
	keys->devices[keys->count++] = fd;
}

/* The device at @path, or with NULL all keys on GPIO lines. If there are none, errno says why. */
struct keys keys_find(const char *path)
{
	struct keys keys = { .fd = -1 };
	char node[PATH_MAX];
	glob_t found = {};

	if (path)
		add_device(&keys, path);
	else if (glob(ON_GPIO, GLOB_BRACE, NULL, &found))
		errno = ENODEV;

	for (size_t i = 0; i < MIN(found.gl_pathc, MAX_KEYPADS); i++) {
		snprintf(node, sizeof(node), "/dev/input/%s", basename(found.gl_pathv[i]));
		add_device(&keys, node);
	}
	globfree(&found);

	return keys;
}

/* The same, or exit. */
struct keys keys_need(const char *path)
{
	struct keys keys = keys_find(path);

	if (keys.count)
		return keys;
	if (errno != ENODEV)
		die_errno(path ?: "/dev/input/event*");
	if (path)
		die("%s is not an input device with keys, such as /dev/input/event0", path);
	die("found no keys on GPIO lines; name another input device with --keys");
}

/* The code of the next key that went down or repeats, or 0. If a device has gone, all close. */
int keys_read(struct keys *keys)
{
	struct input_event event;
	bool gone = false;

	for (size_t i = 0; i < keys->count; i++) {
		while (read(keys->devices[i], &event, sizeof(event)) > 0) {
			keys->repeat = event.value == HELD;
			if (event.type == EV_KEY && event.value)
				return event.code;
		}
		gone |= errno != EAGAIN;
	}

	if (gone) {
		while (keys->count)
			close(keys->devices[--keys->count]);
		close(keys->fd);
		keys->fd = -1;
	}

	return 0;
}

/* The same, but it waits, and returns 0 at the deadline. */
int keys_wait(struct keys *keys, int64_t deadline)
{
	int code;

	while (!(code = keys_read(keys)) && now_ms() < deadline) {
		if (!keys->count)
			die("the keys have gone away");
		wait_until(deadline, &(struct pollfd){ keys->fd, POLLIN }, 1);
	}

	return code;
}

/* NULL for most keys */
const char *key_name(int code)
{
	switch (code) {
	case KEY_UP:
		return "up";
	case KEY_DOWN:
		return "down";
	case KEY_LEFT:
		return "left";
	case KEY_RIGHT:
		return "right";
	case KEY_ENTER:
		return "enter";
	case KEY_ESC:
		return "esc";
	default:
		return NULL;
	}
}
