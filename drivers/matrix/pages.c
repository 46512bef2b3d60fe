// SPDX-License-Identifier: GPL-2.0
/*
 * Display RAM in pages, as most small controllers have it
 *
 * A page is eight rows, with the top one in bit 0. Each of its columns has one
 * byte for every bit of the shade.
 */
#include <linux/export.h>
#include <linux/log2.h>
#include <linux/string.h>

#include "pages.h"

#define PAGE_ROWS	8

/* @bus_overhead is what the bus adds to a run of instructions and data, in bytes. */
void lcdkit_pages_shape(const struct lcdkit_glass *glass, unsigned int bus_overhead,
			struct lcdkit_ram *ram)
{
	ram->lines = DIV_ROUND_UP(glass->height, PAGE_ROWS);
	ram->cells = glass->width;
	ram->cell_size = ilog2(glass->levels);
	/* The two halves of the column address */
	ram->seek_cost = 2 + bus_overhead;
	ram->wraps = false;
}
EXPORT_SYMBOL_GPL(lcdkit_pages_shape);

void lcdkit_pages_pack(const struct lcdkit_glass *glass, bool low_plane_first, const u8 *dots,
		       u8 *image)
{
	unsigned int planes = ilog2(glass->levels);
	unsigned int page_size = glass->width * planes;

	memset(image, 0, DIV_ROUND_UP(glass->height, PAGE_ROWS) * page_size);

	for (unsigned int y = 0; y < glass->height; y++, dots += glass->width) {
		u8 *page = image + y / PAGE_ROWS * page_size;

		for (unsigned int plane = 0; plane < planes; plane++) {
			unsigned int bit = low_plane_first ? plane : planes - 1 - plane;
			u8 *byte = page + plane;

			for (unsigned int x = 0; x < glass->width; x++, byte += planes)
				*byte |= (dots[x] >> bit & 1) << y % PAGE_ROWS;
		}
	}
}
EXPORT_SYMBOL_GPL(lcdkit_pages_pack);
