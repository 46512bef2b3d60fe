// SPDX-License-Identifier: GPL-2.0
/* The properties of a compiled overlay. The format is the Devicetree Specification's, chapter 5. */

#include <endian.h>
#include <stdint.h>
#include <string.h>

#include "base/util.h"
#include "boot/dtbo.h"

#define FDT_MAGIC	0xd00dfeed

enum { AT_MAGIC = 0, AT_STRUCTURE = 8, AT_STRINGS = 12 };
enum { FDT_BEGIN_NODE = 1, FDT_END_NODE, FDT_PROP, FDT_NOP, FDT_END = 9 };

/* The word at an offset, or 0 beyond the end. */
static size_t word(const char *blob, size_t size, size_t at)
{
	uint32_t value = 0;

	if (at + sizeof(value) <= size)
		memcpy(&value, blob + at, sizeof(value));
	return be32toh(value);
}

/* Returns NULL if the file cannot be read, or is damaged. */
const struct property *dtbo_read(const char *dir, const char *file)
{
	size_t size = 0, count = 0, at, strings;
	const char *blob = read_file(dir, file, &size);
	struct property *all = NULL;
	char *path = NULL;

	if (!blob || word(blob, size, AT_MAGIC) != FDT_MAGIC)
		return NULL;

	strings = word(blob, size, AT_STRINGS);
	if (strings >= size)
		return NULL;

	for (at = word(blob, size, AT_STRUCTURE); at < size; at = roundup(at, 4)) {
		size_t token = word(blob, size, at);
		size_t length = word(blob, size, at + 4), name = word(blob, size, at + 8);

		at += 4;
		if (token == FDT_BEGIN_NODE) {
			path = path ? format("%s/%s", path, blob + at) : format("%s", "");
			at += strlen(blob + at) + 1;
		} else if (token == FDT_END_NODE && path) {
			path = format("%.*s", (int)((strrchr(path, '/') ?: path) - path), path);
		} else if (token == FDT_PROP && path && at + 8 <= size && length <= size - at - 8 &&
			   name < size - strings) {
			*append(all, count) = (struct property){ path, blob + strings + name,
								 blob + at + 8, length };
			at += 8 + length;
		} else if (token == FDT_END) {
			append(all, count);
			return all;
		} else if (token != FDT_NOP) {
			break;
		}
	}

	return NULL;
}
