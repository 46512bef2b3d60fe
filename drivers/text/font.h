/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDKIT_TEXT_FONT_H
#define LCDKIT_TEXT_FONT_H

#include <linux/types.h>

#define LCDKIT_GLYPH_ROWS	8

bool lcdkit_font_has(u16 ch);
void lcdkit_font_draw(u16 ch, u8 rows[LCDKIT_GLYPH_ROWS]);
char lcdkit_font_nearest(u16 ch);
u16 lcdkit_font_compose(u16 base, u16 mark);

#endif
