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

/* What catalog_find() was asked for */
static const char *wanted_name;
static unsigned int wanted_size;

static bool is_path(const char *name)
{
	return name && (strchr(name, '/') || (strchr(name, '.') && !access(name, F_OK)));
}

/* The family and style of a font with this property, or NULL */
static FcPattern *installed(const char *property, const FcChar8 *value)
{
	FcPattern *pattern = FcPatternBuild(NULL, property, FcTypeString, value, NULL);
	FcFontSet *fonts = FcFontList(NULL, pattern, FcObjectSetBuild(FC_FAMILY, FC_STYLE, NULL));

	return fonts && fonts->nfont ? *fonts->fonts : NULL;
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
			is_generic((char *)family) || installed(FC_FAMILY, family)))
		return pattern;

	pattern = installed(FC_FULLNAME, (const FcChar8 *)name);
	if (!pattern)
		die("there is no font called '%s'; 'fc-list : family' lists them", name);
	return pattern;
}

/* All fonts, the most like the wanted one first */
static const FcFontSet *ranking(void)
{
	static const FcFontSet *fonts;
	FcPattern *pattern;
	FcConfig *config;
	FcResult result;

	if (fonts)
		return fonts;

	/* FcInit() would take twice as long, to read the settings that are not in force too. */
	config = FcConfigCreate();
	if (config && FcConfigParseAndLoad(config, NULL, FcFalse))
		FcConfigSetCurrent(config);

	pattern = parse_name(wanted_name);
	FcPatternAddDouble(pattern, FC_PIXEL_SIZE, wanted_size);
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
struct font_file catalog_find(const char *name, unsigned int size)
{
	wanted_name = !name || is_path(name) ? DEFAULT_NAME : name;
	wanted_size = size;

	if (is_path(name))
		return (struct font_file){ name };
	if (!name && !access(DEFAULT_FILE, R_OK))
		return (struct font_file){ DEFAULT_FILE };
	if (!ranking()->nfont)
		die("no font is installed: sudo apt install fonts-dejavu-core");

	return file_of(ranking()->fonts[0]);
}

/* The most similar font that has @c, and not in colour. It has no path if there is none. */
struct font_file catalog_fallback(wchar_t c)
{
	const FcFontSet *fonts = ranking();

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
