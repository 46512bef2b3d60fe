// SPDX-License-Identifier: GPL-2.0
/* Sharing the glyph slots between the user and the characters that the ROM lacks */

#include <linux/bitmap.h>
#include <linux/errno.h>
#include <linux/export.h>
#include <linux/string.h>

#include "slots.h"

static int lcdkit_slot_of(const struct lcdkit_slots *slots, u16 ch)
{
	unsigned int slot;

	for (slot = 0; slot < LCDKIT_SLOTS; slot++)
		if (slots->ch[slot] == ch)
			return slot;

	return -ENOENT;
}

/* The slots that a writer who is still there has defined, or that are shown by their codes */
static unsigned long lcdkit_user_slots(const struct lcdkit_screen *screen)
{
	unsigned long mask = 0;
	unsigned int x, y;

	for (unsigned int slot = 0; slot < LCDKIT_SLOTS; slot++)
		mask |= screen->holders[slot] ? BIT(slot) : 0;

	for (y = 0; y < screen->rows; y++) {
		for (x = 0; x < screen->cols; x++) {
			u16 ch = screen->cells[y][x];

			if (ch >= LCDKIT_DIRECT(0) && ch < LCDKIT_DIRECT(LCDKIT_FIRST_ROM_CODE))
				mask |= BIT(ch % LCDKIT_SLOTS);
		}
	}

	return mask;
}

/**
 * lcdkit_slots_assign() - share out the slots among the characters that the ROM lacks
 * @slots: the assignment so far, updated
 * @rom: the ROM
 * @screen: the text to show
 * @usable: whether the controller is in a mode that can show the font's glyphs
 *
 * A character keeps its slot while it is on the screen, and after that until
 * the slot is needed. New ones are served in reading order.
 */
void lcdkit_slots_assign(struct lcdkit_slots *slots, const struct lcdkit_rom *rom,
			 const struct lcdkit_screen *screen, bool usable)
{
	unsigned long taken;
	unsigned int x, y;
	int slot;

	slots->users = lcdkit_user_slots(screen);
	taken = usable ? slots->users : GENMASK(LCDKIT_SLOTS - 1, 0);

	for_each_set_bit(slot, &taken, LCDKIT_SLOTS)
		slots->ch[slot] = 0;

	for (y = 0; y < screen->rows; y++) {
		for (x = 0; x < screen->cols; x++) {
			slot = lcdkit_slot_of(slots, screen->cells[y][x]);
			if (slot >= 0)
				taken |= BIT(slot);
		}
	}

	for (y = 0; y < screen->rows; y++) {
		for (x = 0; x < screen->cols; x++) {
			u16 ch = screen->cells[y][x];

			if (lcdkit_rom_code(rom, ch) >= 0 || !lcdkit_font_has(ch) ||
			    lcdkit_slot_of(slots, ch) >= 0)
				continue;

			/* Slots never used come first: the others' characters may return. */
			slot = ffz(taken);
			for (int i = LCDKIT_SLOTS - 1; i >= 0; i--)
				if (!(taken & BIT(i)) && !slots->ch[i])
					slot = i;
			if (slot >= LCDKIT_SLOTS)
				return;

			slots->ch[slot] = ch;
			taken |= BIT(slot);
		}
	}
}
EXPORT_SYMBOL_GPL(lcdkit_slots_assign);

/* Returns the code that comes nearest to showing @ch. */
u8 lcdkit_slots_code(const struct lcdkit_slots *slots, const struct lcdkit_rom *rom, u16 ch)
{
	int code = lcdkit_rom_code(rom, ch);

	if (code < 0)
		code = lcdkit_slot_of(slots, ch);

	return code < 0 ? lcdkit_font_nearest(ch) : code;
}
EXPORT_SYMBOL_GPL(lcdkit_slots_code);

/* Returns the character that @code shows. */
u16 lcdkit_slots_char(const struct lcdkit_slots *slots, const struct lcdkit_rom *rom, u8 code)
{
	return code < LCDKIT_SLOTS && slots->ch[code] ? slots->ch[code] : lcdkit_rom_char(rom, code);
}
EXPORT_SYMBOL_GPL(lcdkit_slots_char);

/* Gives the dots of a slot, and returns whether anybody cares what they are. */
bool lcdkit_slots_draw(const struct lcdkit_slots *slots, const struct lcdkit_screen *screen,
		       unsigned int slot, u8 rows[LCDKIT_GLYPH_ROWS])
{
	if (slots->ch[slot])
		lcdkit_font_draw(slots->ch[slot], rows);
	else
		memcpy(rows, screen->user_glyphs[slot], LCDKIT_GLYPH_ROWS);

	return slots->ch[slot] || (slots->users | screen->defined) & BIT(slot);
}
EXPORT_SYMBOL_GPL(lcdkit_slots_draw);
