/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The language of /dev/lcd and /dev/lcdN: controls, the kernel's escapes, and ANSI's
 */
#ifndef LCDKIT_TEXT_LANGUAGE_H
#define LCDKIT_TEXT_LANGUAGE_H

#include "pen.h"

enum lcdkit_phase {
	LCDKIT_IN_TEXT,
	LCDKIT_AFTER_SGR,	/* the same, straight after ESC [ m */
	LCDKIT_IN_ESCAPE,	/* after ESC */
	LCDKIT_IN_CSI,		/* after ESC [ */
	LCDKIT_IN_LCD,		/* after ESC [ L */
	LCDKIT_IN_GOTO,		/* after ESC [ L x or y */
	LCDKIT_IN_GLYPH,	/* after ESC [ L G or g */
	LCDKIT_IN_OSC,		/* after ESC ] */
	LCDKIT_IN_STRING,	/* in what ends with BEL or ESC \ */
};

/* How a writer's text is read */
enum lcdkit_coding { LCDKIT_AS_THE_DISPLAY, LCDKIT_AS_UTF8, LCDKIT_AS_CODES };

/**
 * struct lcdkit_wishes - what a write wants besides the screen
 * @restart: Set the controller up again.
 * @switched: The backlight is to be as @light says.
 * @light: On or off.
 * @flash: The backlight is to be on for a while.
 */
struct lcdkit_wishes {
	bool restart, switched, light, flash;
};

/**
 * struct lcdkit_parser - all that one stream of bytes has of its own; zeroed at first
 * @pen: Where it writes.
 * @saved: The place that it has saved.
 * @coding: What it has chosen.
 * @held: The slots that it has defined, one bit each.
 * @phase: Where in a sequence it is.
 * @seq: That sequence so far.
 * @seq.mark: The byte that chose its kind, or a private or intermediate byte.
 * @seq.count: Parameters or digits seen.
 * @seq.numbers: The first two parameters; in a goto, column and row.
 * @seq.given: Which of a goto's have been named.
 * @seq.wrong: It will have no effect.
 * @seq.rows: A glyph's dots.
 */
struct lcdkit_parser {
	struct lcdkit_pen pen;
	struct lcdkit_cursor saved;
	enum lcdkit_coding coding;
	u8 held;
	enum lcdkit_phase phase;
	struct {
		u8 mark;
		unsigned int count;
		unsigned int numbers[2];
		bool given[2];
		bool wrong;
		u8 rows[LCDKIT_GLYPH_ROWS];
	} seq;
};

void lcdkit_parse(struct lcdkit_screen *screen, struct lcdkit_parser *parser, bool raw,
		  const u8 *bytes, size_t len, struct lcdkit_wishes *wishes);
void lcdkit_parser_release(struct lcdkit_screen *screen, struct lcdkit_parser *parser, u8 slots);

#endif
