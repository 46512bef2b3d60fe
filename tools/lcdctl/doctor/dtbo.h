/* SPDX-License-Identifier: GPL-2.0 */
/* The properties of a compiled overlay. */
#ifndef LCDCTL_DTBO_H
#define LCDCTL_DTBO_H

#include <stddef.h>

/**
 * struct property - one property
 * @node: the path of its node, which is empty for the root
 * @name: its name; NULL after the last property
 * @value: its bytes, which have a NUL somewhere after them
 * @size: their number
 */
struct property {
	const char *node;
	const char *name;
	const char *value;
	size_t size;
};

const struct property *dtbo_read(const char *dir, const char *file);
const struct property *dtbo_find(const struct property *all, const char *node, const char *name);

#endif
