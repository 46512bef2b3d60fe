/* SPDX-License-Identifier: GPL-2.0 */
/* Whole screens of text to a character display. */
#ifndef LCDCTL_CHARSCREEN_H
#define LCDCTL_CHARSCREEN_H

#include "display/display.h"
#include "display/encoding.h"

/* U+F000 to U+F0FF stand for the ROM's codes. */
#define ROM_CODES	0xf000

/* What the driver could not show: the characters that became "?", and whether some fell off */
struct losses {
	struct text missing;
	bool cut;
};

struct text charscreen_missing(const struct display *display);
struct losses charscreen_write(const struct display *display, const char *text);
void charscreen_to_codes(struct text text);
char *charscreen_spell_codes(const char *codes);

#endif
