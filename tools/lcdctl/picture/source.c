// SPDX-License-Identifier: GPL-2.0
/* A picture file that is being read, and why it is refused. */

#include "base/util.h"
#include "picture/source.h"

#define MAX_MEGAPIXELS	100
#define MAX_SIDE	1000000		/* bounds the memory for one row */

void refuse_unknown(const struct source *source)
{
	die("%s: not a PNG, JPEG or Netpbm picture", source->name);
}

void refuse_truncated(const struct source *source)
{
	if (ferror(source->file))
		die_errno(source->name);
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
