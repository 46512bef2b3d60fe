/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDKIT_TEXT_FONT_H
#define LCDKIT_TEXT_FONT_H

#include <linux/types.h>

/* A glyph is its rows from the top, with the leftmost dot in bit 4, as CGRAM takes them. */
#define LCDKIT_GLYPH_ROWS	8

bool lcdkit_font_draw(u16 ch, u8 rows[LCDKIT_GLYPH_ROWS]);

#endif
