/* SPDX-License-Identifier: GPL-2.0 */
/* A picture file that is being read, and why it is refused. */
#ifndef LCDCTL_SOURCE_H
#define LCDCTL_SOURCE_H

#include <stdio.h>
#include <stdnoreturn.h>

#include "picture/picture.h"

/**
 * struct source - a picture file that is being read
 * @file: the stream, which may be a pipe
 * @name: what messages call it
 * @box: the size that the result must fit
 */
struct source {
	FILE *file;
	const char *name;
	struct size box;
};

void check_size(const struct source *source, struct size size);
void read_exactly(const struct source *source, void *buffer, size_t size);
noreturn void refuse_truncated(const struct source *source);
noreturn void refuse_unknown(const struct source *source);

#endif
