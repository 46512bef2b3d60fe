/* SPDX-License-Identifier: GPL-2.0 */
/* The keys beside a display. */
#ifndef LCDCTL_KEYS_H
#define LCDCTL_KEYS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include <linux/input-event-codes.h>

#define MAX_KEYPADS	16

/* The exit status when the time for a key is up */
#define EXIT_TIMEOUT	3

#define KEYS_FLAG	{ "keys", 'k', "FILE", "an input device, in place of the keys on GPIO" }

/**
 * struct keys - input devices that are read as one
 * @fd: readable while they have events; -1, which poll() passes over, if there are none
 * @devices: their descriptors
 * @count: how many there are
 * @repeat: the key last read is being held down
 */
struct keys {
	int fd;
	int devices[MAX_KEYPADS];
	size_t count;
	bool repeat;
};

struct keys keys_find(const char *path);
struct keys keys_need(const char *path);
int keys_read(struct keys *keys);
int keys_wait(struct keys *keys, int64_t deadline);
const char *key_name(int code);

#endif
