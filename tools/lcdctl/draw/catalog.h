/* SPDX-License-Identifier: GPL-2.0 */
/* Which of the installed fonts to use. */
#ifndef LCDCTL_CATALOG_H
#define LCDCTL_CATALOG_H

#include <stddef.h>

/* @index picks one of the fonts in a file. */
struct font_file {
	const char *path;
	int index;
};

struct font_file catalog_find(const char *name, unsigned int size);
struct font_file catalog_fallback(wchar_t c);

#endif
