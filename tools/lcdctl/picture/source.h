/* SPDX-License-Identifier: GPL-2.0 */
/* A picture file that is being read, and why it is refused. */
#ifndef LCDCTL_SOURCE_H
#define LCDCTL_SOURCE_H

#include <stdio.h>
#include <stdnoreturn.h>

#include "picture/picture.h"

#define KIB	1024
#define MIB	(KIB * KIB)

/**
 * struct source - a picture file that is being read
 * @name: what messages call it
 * @box: the size that the result must fit
 * @fd: its descriptor, which may be a pipe's
 * @file: a stream of @fd that ends the program on an error, or beyond @limit
 * @part: what is being read, for that message
 * @limit: how many bytes this part may have
 * @taken: how many it has had
 */
struct source {
	const char *name;
	struct size box;
	int fd;
	FILE *file;
	const char *part;
	uint64_t limit;
	uint64_t taken;
};

void source_open(struct source *source, const char *path, struct size box);
void expect_row(struct source *source, unsigned int width);
void expect_rest(struct source *source, uint64_t pixel_bytes);
void check_size(const struct source *source, struct size size);
void read_exactly(const struct source *source, void *buffer, size_t size);
noreturn void refuse_truncated(const struct source *source);
noreturn void refuse_unknown(const struct source *source);

#endif
