/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDKIT_TEXT_SLOTS_H
#define LCDKIT_TEXT_SLOTS_H

#include "rom.h"
#include "screen.h"

/**
 * struct lcdkit_slots - which glyphs of the font the controller has been taught
 * @ch: the character in each slot, or 0
 * @shape: its lcdkit_shape_of(), under which look-alikes share the slot
 * @ousted: the character that had to give each up, as long as it is on the screen
 * @users: the slots that are the user's instead, one bit each
 */
struct lcdkit_slots {
	u16 ch[LCDKIT_SLOTS];
	u16 shape[LCDKIT_SLOTS];
	u16 ousted[LCDKIT_SLOTS];
	unsigned long users;
};

void lcdkit_slots_assign(struct lcdkit_slots *slots, const struct lcdkit_rom *rom,
			 const struct lcdkit_screen *screen, bool usable);
u8 lcdkit_slots_code(const struct lcdkit_slots *slots, const struct lcdkit_rom *rom, u16 ch);
bool lcdkit_slots_lack(const struct lcdkit_slots *slots, const struct lcdkit_rom *rom, u16 ch);
u16 lcdkit_slots_char(const struct lcdkit_slots *slots, const struct lcdkit_rom *rom, u8 code);
bool lcdkit_slots_draw(const struct lcdkit_slots *slots, const struct lcdkit_screen *screen,
		       unsigned int slot, u8 rows[LCDKIT_GLYPH_ROWS]);

#endif
