// SPDX-License-Identifier: GPL-2.0
/* A line of text as dots, by FreeType. What the chosen font lacks comes from others. */

#include <string.h>
#include <unistd.h>

#include "base/utf8.h"
#include "base/util.h"
#include "draw/catalog.h"
#include "draw/font.h"
#include "draw/shape.h"

#include FT_BITMAP_H
#include FT_DRIVER_H
#include FT_MODULE_H

#define CACHED_GLYPHS	256
#define MAX_WARNINGS	16
#define SUBDOTS		64

struct face {
	struct font_file file;
	FT_Face ft;
};

/* @bitmap has a byte for each dot. */
struct glyph {
	FT_Face face;
	unsigned int index;
	int left;
	int top;
	int advance;
	FT_Bitmap bitmap;
};

/**
 * struct font - a font at a size
 * @library: FreeType
 * @faces: the font itself, and the others that were needed so far
 * @count: of @faces
 * @load_flags: FreeType's
 * @em: the size of all faces, in dots
 * @baseline: how far it is below the top of a row
 * @missing: the characters that were warned of
 * @glyphs: some that were drawn before
 */
struct font {
	FT_Library library;
	struct face *faces;
	size_t count;
	int load_flags;
	int em;
	int baseline;
	wchar_t missing[MAX_WARNINGS];
	struct glyph glyphs[CACHED_GLYPHS];
};

/* A font of bitmaps takes the largest of its sizes that fits, or else its smallest. */
static void size_face(FT_Face face, int em)
{
	const FT_Bitmap_Size *sizes = face->available_sizes;
	int best = 0;

	if (FT_IS_SCALABLE(face)) {
		FT_Set_Pixel_Sizes(face, 0, em);
		return;
	}

	for (int i = 1; i < face->num_fixed_sizes; i++) {
		int height = sizes[i].height, best_height = sizes[best].height;

		if (best_height > em ? height < best_height : height > best_height && height <= em)
			best = i;
	}
	FT_Select_Size(face, best);
}

/* @size is the height of a row, from the accents down to the tail of a g. */
void font_resize(struct font *font, unsigned int size)
{
	FT_Face face = font->faces->ft;
	const FT_Size_Metrics *metrics = &face->size->metrics;
	int extent = face->ascender - face->descender;

	font->em = size;
	if (FT_IS_SCALABLE(face) && extent > face->units_per_EM)
		font->em = MAX((size * face->units_per_EM + extent / 2) / extent, 1);

	for (size_t i = 0; i < font->count; i++)
		size_face(font->faces[i].ft, font->em);
	for (size_t i = 0; i < CACHED_GLYPHS; i++)
		font->glyphs[i].face = NULL;

	font->baseline = ((int)size + 1 + (metrics->ascender + metrics->descender) / SUBDOTS) / 2;
}

static FT_Face open_face(struct font *font, struct font_file file)
{
	FT_Face face;

	for (const struct face *old = font->faces; old < font->faces + font->count; old++)
		if (same(old->file.path, file.path) && old->file.index == file.index)
			return old->ft;

	if (!file.path || FT_New_Face(font->library, file.path, file.index, &face))
		return NULL;

	*append(font->faces, font->count) = (struct face){ file, face };
	size_face(face, font->em);
	return face;
}

/* Without @gray, each dot is set or not. */
struct font *font_open(const char *name, unsigned int size, bool gray)
{
	/* The newer interpreter leaves stems between dots, for screens that have more of them. */
	unsigned int interpreter = TT_INTERPRETER_VERSION_35;
	struct font *font = zalloc(1, sizeof(*font));
	struct font_file file = catalog_find(name, size);

	if (FT_Init_FreeType(&font->library))
		die("cannot start FreeType");
	FT_Property_Set(font->library, "truetype", "interpreter-version", &interpreter);

	font->em = size;
	font->load_flags = gray ? FT_LOAD_TARGET_NORMAL : FT_LOAD_TARGET_MONO;
	if (access(file.path, R_OK))
		die_errno(file.path);
	if (!open_face(font, file))
		die("%s is not a font", file.path);
	font_resize(font, size);

	return font;
}

static void warn_of_missing(struct font *font, wchar_t c)
{
	char bytes[UTF8_MAX + 1];

	for (size_t i = 0; i < MAX_WARNINGS && font->missing[i] != c; i++) {
		if (!font->missing[i]) {
			warnx("no installed font has %s (U+%04X)", utf8_spell(c, bytes),
			      (unsigned int)c);
			font->missing[i] = c;
			return;
		}
	}
}

/* A script that needs shaping stays with the face @before, so that a word is shaped whole. */
static FT_Face face_for(struct font *font, wchar_t c, FT_Face before)
{
	FT_Face face = font->faces->ft;

	if (before && (needs_shaping(c) || is_invisible(c)) && FT_Get_Char_Index(before, c))
		return before;
	if (FT_Get_Char_Index(face, c) || is_invisible(c))
		return face;

	face = open_face(font, catalog_fallback(c));
	if (!face)
		warn_of_missing(font, c);
	return face ?: font->faces->ft;
}

/* One that cannot be drawn is empty. */
static const struct glyph *load_glyph(struct font *font, FT_Face face, unsigned int index)
{
	struct glyph *glyph = &font->glyphs[index % CACHED_GLYPHS];
	FT_GlyphSlot slot = face->glyph;

	if (glyph->face == face && glyph->index == index)
		return glyph;

	FT_Bitmap_Done(font->library, &glyph->bitmap);
	*glyph = (struct glyph){ face, index };
	if (!FT_Load_Glyph(face, index, font->load_flags | FT_LOAD_RENDER) &&
	    !FT_Bitmap_Convert(font->library, &slot->bitmap, &glyph->bitmap, 1)) {
		glyph->left = slot->bitmap_left;
		glyph->top = slot->bitmap_top;
		glyph->advance = (slot->advance.x + SUBDOTS / 2) / SUBDOTS;
	}

	return glyph;
}

static void stamp(const struct sheet *sheet, const struct glyph *glyph, int left, int baseline)
{
	const FT_Bitmap *bitmap = &glyph->bitmap;
	int top = baseline - glyph->top;
	int right, bottom = MIN(top + (int)bitmap->rows, sheet->height);

	left += glyph->left;
	right = MIN(left + (int)bitmap->width, sheet->width);
	for (int y = MAX(top, 0); y < bottom; y++) {
		for (int x = MAX(left, 0); x < right; x++) {
			int value = bitmap->buffer[(y - top) * bitmap->pitch + x - left];
			uint8_t *ink = sheet->ink + y * sheet->pitch + x;

			*ink = MAX(*ink, value * UINT8_MAX / (bitmap->num_grays - 1));
		}
	}
}

static int whole_dots(int subdots)
{
	return (subdots + (subdots < 0 ? -SUBDOTS : SUBDOTS) / 2) / SUBDOTS;
}

/* Draws from @x on, unless @sheet is NULL. Returns where the text ends. */
int font_draw(struct font *font, const char *text, size_t length, const struct sheet *sheet, int x)
{
	uint32_t *chars = zalloc(length + 1, sizeof(*chars));
	FT_Face *faces = zalloc(length + 1, sizeof(*faces));
	const struct shaped *shaped = NULL;
	bool complex = false;
	size_t count = 0;

	for (const char *end = text + length; text < end; count++) {
		wchar_t c = utf8_next(&text);

		chars[count] = is_control(c) ? REPLACEMENT : c;
		faces[count] = face_for(font, chars[count], count ? faces[count - 1] : NULL);
		complex |= needs_shaping(c);
	}
	if (complex)
		shaped = shape(chars, faces, &count, font->load_flags);

	for (size_t i = 0; i < count; i++) {
		const struct glyph *glyph;

		if (shaped) {
			if (sheet)
				stamp(sheet, load_glyph(font, shaped[i].face, shaped[i].index),
				      x + whole_dots(shaped[i].x_offset),
				      font->baseline - whole_dots(shaped[i].y_offset));
			x += whole_dots(shaped[i].x_advance);
		} else if (!is_invisible(chars[i])) {
			glyph = load_glyph(font, faces[i], FT_Get_Char_Index(faces[i], chars[i]));
			if (sheet)
				stamp(sheet, glyph, x, font->baseline);
			x += glyph->advance;
		}
	}
	free(chars);
	free(faces);

	return x;
}
