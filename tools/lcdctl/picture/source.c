// SPDX-License-Identifier: GPL-2.0
/* A picture file that is being read, and why it is refused. */

#include <fcntl.h>
#include <unistd.h>

#include "base/util.h"
#include "picture/source.h"

#define MAX_MEGAPIXELS	100
#define MAX_SIDE	1000000		/* bounds the memory for one row */
#define MAX_METADATA	(64 * MIB)
/* Plain Netpbm spells a pixel in up to 18 bytes, and people add white space. */
#define MAX_PIXEL_BYTES	32
#define MAX_ROW_EXTRA	(64 * KIB)

static ssize_t read_within_limit(void *cookie, char *buffer, size_t size)
{
	struct source *source = cookie;
	bool large = source->limit >= MIB;
	ssize_t length;

	if (source->taken == source->limit)
		die("%s: %s is over the limit of %u %s", source->name, source->part,
		    (unsigned int)(source->limit / (large ? MIB : KIB)), large ? "MiB" : "KiB");

	length = read(source->fd, buffer, MIN(size, source->limit - source->taken));
	if (length < 0)
		die_errno(source->name);
	source->taken += length;

	return length;
}

static void expect(struct source *source, const char *part, uint64_t limit)
{
	source->part = part;
	source->limit = limit;
	source->taken = 0;
}

/* @path may be "-", for standard input. */
void source_open(struct source *source, const char *path, struct size box)
{
	*source = (struct source){ "standard input", box, STDIN_FILENO };
	if (!same(path, "-")) {
		source->name = path;
		source->fd = open(path, O_RDONLY);
	}

	source->file = fopencookie(source, "r", (cookie_io_functions_t){ read_within_limit });
	if (source->fd < 0 || !source->file)
		err(EXIT_FAILURE, "%s", path);
	expect(source, "the header", MAX_METADATA);
}

void expect_row(struct source *source, unsigned int width)
{
	expect(source, "the data for one row", MAX_ROW_EXTRA + MAX_PIXEL_BYTES * width);
}

void expect_rest(struct source *source, uint64_t pixel_bytes)
{
	expect(source, "the rest of the file", MAX_METADATA + pixel_bytes);
}

void refuse_unknown(const struct source *source)
{
	die("%s: not a PNG, JPEG or Netpbm picture", source->name);
}

void refuse_truncated(const struct source *source)
{
	die("%s: the file is truncated", source->name);
}

void read_exactly(const struct source *source, void *buffer, size_t size)
{
	if (fread(buffer, 1, size, source->file) != size)
		refuse_truncated(source);
}

void check_size(const struct source *source, struct size size)
{
	if (!size.width || !size.height)
		die("%s: a picture of %ux%u has no pixels", source->name, size.width, size.height);
	if ((uint64_t)size.width * size.height > MAX_MEGAPIXELS * 1000000)
		die("%s: %ux%u is over the limit of %d megapixels",
		    source->name, size.width, size.height, MAX_MEGAPIXELS);
	if (size.width > MAX_SIDE || size.height > MAX_SIDE)
		die("%s: %ux%u is over the limit of %d pixels a side",
		    source->name, size.width, size.height, MAX_SIDE);
}
