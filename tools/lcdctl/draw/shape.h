/* SPDX-License-Identifier: GPL-2.0 */
/* From characters to glyphs, and where they go. */
#ifndef LCDCTL_SHAPE_H
#define LCDCTL_SHAPE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include <ft2build.h>
#include FT_FREETYPE_H

/* libraqm's raqm_glyph_t. Lengths are in 64ths of a dot. */
struct shaped {
	unsigned int index;
	int x_advance;
	int y_advance;
	int x_offset;
	int y_offset;
	uint32_t cluster;
	FT_Face face;
};

bool needs_shaping(wchar_t c);
const struct shaped *shape(const uint32_t *chars, const FT_Face *faces, size_t *count,
			   int load_flags);

#endif
