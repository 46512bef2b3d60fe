// SPDX-License-Identifier: GPL-2.0
/*
 * Scripts that join their letters or run from right to left need libraqm. With
 * HarfBuzz and GLib it is slow to load, so that waits for the first such text.
 */

#include <dlfcn.h>

#include "base/util.h"
#include "draw/shape.h"

#define LIBRAQM		"libraqm.so.0"

static struct {
	void *(*create)(void);
	void (*destroy)(void *line);
	bool (*set_text)(void *line, const uint32_t *chars, size_t count);
	bool (*set_face)(void *line, FT_Face face, size_t start, size_t count);
	bool (*set_load_flags)(void *line, int flags);
	bool (*layout)(void *line);
	struct shaped *(*get_glyphs)(void *line, size_t *count);
} raqm;

bool needs_shaping(wchar_t c)
{
	switch (c) {
	case 0x0300 ... 0x036f:		/* combining accents */
	case 0x0590 ... 0x109f:		/* Hebrew, Arabic, and the scripts of South Asia */
	case 0x1100 ... 0x11ff:		/* Hangul in parts */
	case 0x1700 ... 0x1cff:		/* more of South East Asia */
	case 0x3099 ... 0x309a:		/* the voicing marks of kana */
	case 0xa800 ... 0xabff:
	case 0xfb1d ... 0xfdff:		/* forms of Hebrew and Arabic */
	case 0xfe70 ... 0xfefc:
	case 0x10800 ... 0x11fff:
	case 0x1e800 ... 0x1efff:
		return true;
	default:
		return false;
	}
}

static bool load(void)
{
	static void *library;
	static bool tried;

	if (tried)
		return library;

	tried = true;
	library = dlopen(LIBRAQM, RTLD_LAZY);
	if (!library) {
		warnx("to join and order the letters of this script: sudo apt install libraqm0");
		return false;
	}

	raqm.create = dlsym(library, "raqm_create");
	raqm.destroy = dlsym(library, "raqm_destroy");
	raqm.set_text = dlsym(library, "raqm_set_text");
	raqm.set_face = dlsym(library, "raqm_set_freetype_face_range");
	raqm.set_load_flags = dlsym(library, "raqm_set_freetype_load_flags");
	raqm.layout = dlsym(library, "raqm_layout");
	raqm.get_glyphs = dlsym(library, "raqm_get_glyphs");

	return true;
}

/**
 * shape() - the glyphs for a line, from left to right
 * @chars: its characters
 * @faces: the font for each
 * @count: how many there are, and then how many glyphs
 * @load_flags: FreeType's, with which they will be drawn
 *
 * Return: glyphs that last until the next call, or NULL.
 */
const struct shaped *shape(const uint32_t *chars, const FT_Face *faces, size_t *count,
			   int load_flags)
{
	static void *line;

	if (!load())
		return NULL;

	raqm.destroy(line);
	line = raqm.create();
	raqm.set_text(line, chars, *count);
	for (size_t i = 0; i < *count; i++)
		raqm.set_face(line, faces[i], i, 1);
	raqm.set_load_flags(line, load_flags);

	return raqm.layout(line) ? raqm.get_glyphs(line, count) : NULL;
}
