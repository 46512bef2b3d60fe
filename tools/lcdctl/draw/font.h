/* SPDX-License-Identifier: GPL-2.0 */
/* A line of text as dots. */
#ifndef LCDCTL_FONT_H
#define LCDCTL_FONT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define MIN_FONT_SIZE	5
#define MAX_FONT_SIZE	1000

/* A rectangle to draw in, with a byte of ink for each dot */
struct sheet {
	uint8_t *ink;
	int pitch;
	int width;
	int height;
};

struct font *font_open(const char *name, unsigned int size, bool gray);
void font_resize(struct font *font, unsigned int size);
int font_draw(struct font *font, const char *text, size_t length, const struct sheet *sheet, int x);

#endif
