// SPDX-License-Identifier: GPL-2.0
/*
 * Where the dots of the glass are in the ST7920's graphic RAM
 *
 * The chip drives 32 rows of up to 256 dots. Glass with 64 rows is such a strip
 * cut in two: its lower half continues the lines of the upper one.
 */
#include <linux/minmax.h>
#include <linux/string.h>

#include "ram.h"

void st7920_ram_shape(const struct lcdkit_glass *glass, struct lcdkit_ram *ram)
{
	unsigned int strips = DIV_ROUND_UP(glass->height, ST7920_COMMONS);

	ram->lines = min_t(unsigned int, glass->height, ST7920_COMMONS);
	ram->cells = DIV_ROUND_UP(glass->width * strips, ST7920_WORD_DOTS);
	ram->cell_size = ST7920_WORD_SIZE;
	/* The vertical address and the horizontal one always go together. */
	ram->seek_cost = 2;
	ram->wraps = ram->cells == ST7920_LINE_WORDS;
}

/* A word is sent high byte first, and its top bit is the leftmost dot. */
void st7920_ram_pack(const struct lcdkit_glass *glass, const u8 *dots, u8 *image)
{
	struct lcdkit_ram ram;

	st7920_ram_shape(glass, &ram);
	memset(image, 0, ram.lines * lcdkit_ram_line_size(&ram));

	for (unsigned int y = 0; y < glass->height; y++) {
		u8 *line = image + y % ST7920_COMMONS * lcdkit_ram_line_size(&ram);
		unsigned int segment = y / ST7920_COMMONS * glass->width;

		for (unsigned int x = 0; x < glass->width; x++, segment++)
			line[segment / 8] |= *dots++ << (7 - segment % 8);
	}
}
