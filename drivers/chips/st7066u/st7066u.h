/* SPDX-License-Identifier: GPL-2.0 */
#ifndef ST7066U_H
#define ST7066U_H

#include "bus/bus.h"
#include "text/text.h"
#include "frame.h"

/**
 * struct st7066u - the one or two controllers of a module
 * @chip: what the text knows of them
 * @glass: how the module is built
 * @slots: the font's glyphs in CGRAM
 * @sent: the state of each controller
 * @wanted: room for the frame being flushed
 * @script: room for its bytes
 */
struct st7066u {
	struct lcdkit_text_chip chip;
	struct st7066u_glass glass;
	struct lcdkit_slots slots;
	struct st7066u_frame sent[ST7066U_MAX_CHIPS];
	struct st7066u_frame wanted;
	struct lcdkit_script script;
};

extern const struct lcdkit_timing st7066u_timing;
extern const struct lcdkit_text_ops st7066u_ops;

#endif
