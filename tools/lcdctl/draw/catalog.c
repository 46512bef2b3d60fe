// SPDX-License-Identifier: GPL-2.0
/*
 * Which of the installed fonts to use. Starting fontconfig costs more than all
 * the rest of a command, so it is asked only for a name or a missing character.
 */

#include <string.h>
#include <unistd.h>

#include <fontconfig/fontconfig.h>

#include "base/util.h"
#include "draw/catalog.h"

#define DEFAULT_FILE	"/usr/share/fonts/truetype/dejavu/DejaVuSansMono.ttf"
#define DEFAULT_NAME	"monospace"

static bool is_path(const char *name)
{
	return name && (strchr(name, '/') || (strchr(name, '.') && !access(name, F_OK)));
}

static bool is_installed(const char *property, const FcChar8 *value)
{
	FcPattern *pattern = FcPatternBuild(NULL, property, FcTypeString, value, NULL);
	FcFontSet *fonts = FcFontList(NULL, pattern, FcObjectSetCreate());

	return fonts && fonts->nfont;
}

static bool is_generic(const char *family)
{
	static const char *const names[] = { "monospace", "mono", "sans-serif", "sans", "serif" };

	for (size_t i = 0; i < ARRAY_SIZE(names); i++)
		if (!strcasecmp(family, names[i]))
			return true;
	return false;
}

/* fontconfig would put another font in the place of an unknown one. */
static FcPattern *parse_name(const char *name)
{
	FcPattern *pattern = FcNameParse((const FcChar8 *)name);
	FcChar8 *family;

	if (pattern && (FcPatternGetString(pattern, FC_FAMILY, 0, &family) ||
			is_generic((char *)family) || is_installed(FC_FAMILY, family)))
		return pattern;
	if (!is_installed(FC_FULLNAME, (const FcChar8 *)name))
		die("there is no font called '%s'; 'fc-list : family' lists them", name);

	return FcPatternBuild(NULL, FC_FULLNAME, FcTypeString, name, NULL);
}

/* All fonts, the most like @name first. A run has only one @name. */
static const FcFontSet *ranking(const char *name)
{
	static const FcFontSet *fonts;
	FcPattern *pattern;
	FcResult result;

	if (fonts)
		return fonts;

	pattern = parse_name(!name || is_path(name) ? DEFAULT_NAME : name);
	FcConfigSubstitute(NULL, pattern, FcMatchPattern);
	FcDefaultSubstitute(pattern);
	fonts = FcFontSort(NULL, pattern, FcTrue, NULL, &result) ?: FcFontSetCreate();

	return fonts;
}

static struct font_file file_of(const FcPattern *font)
{
	struct font_file file = {};

	FcPatternGetString(font, FC_FILE, 0, (FcChar8 **)&file.path);
	FcPatternGetInteger(font, FC_INDEX, 0, &file.index);
	return file;
}

/* @name is a path, a name as fontconfig knows them, or NULL for the default. */
struct font_file catalog_find(const char *name)
{
	if (is_path(name))
		return (struct font_file){ name };
	if (!name && !access(DEFAULT_FILE, R_OK))
		return (struct font_file){ DEFAULT_FILE };
	if (!ranking(name)->nfont)
		die("no font is installed: sudo apt install fonts-dejavu-core");

	return file_of(ranking(name)->fonts[0]);
}

/* The font most like @name that has @c, and not in colour. It has no path if there is none. */
struct font_file catalog_fallback(const char *name, wchar_t c)
{
	const FcFontSet *fonts = ranking(name);

	for (int i = 0; i < fonts->nfont; i++) {
		FcBool colour = FcFalse;
		FcCharSet *set;

		FcPatternGetBool(fonts->fonts[i], FC_COLOR, 0, &colour);
		if (!colour && !FcPatternGetCharSet(fonts->fonts[i], FC_CHARSET, 0, &set) &&
		    FcCharSetHasChar(set, c))
			return file_of(fonts->fonts[i]);
	}

	return (struct font_file){};
}
