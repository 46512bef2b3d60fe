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

/**
 * lcdkit_pages_shape() - describe RAM in pages
 * @chip: The controller, whose glass is known.
 * @rows: Those of its RAM, after which the start line wraps.
 * @bus_overhead: What the bus adds to a run of instructions and data, in bytes.
 */
void lcdkit_pages_shape(struct lcdkit_chip *chip, unsigned int rows, unsigned int bus_overhead)
{
	chip->ram = (struct lcdkit_ram){
		.lines = rows / PAGE_ROWS,
		.rows = rows,
		.cells = chip->glass.width,
		.cell_size = ilog2(chip->glass.levels),
		/* The two halves of the column address */
		.seek_cost = 2 + bus_overhead,
	};
}
EXPORT_SYMBOL_GPL(lcdkit_pages_shape);

/* As &lcdkit_chip_ops.pack */
void lcdkit_pages_pack(struct lcdkit_chip *chip, const u8 *dots, unsigned int start_line, u8 *image)
{
	unsigned int width = chip->glass.width, planes = chip->ram.cell_size;
	unsigned int page_size = width * planes;

	memset(image, 0, chip->ram.lines * page_size);

	for (unsigned int y = 0; y < chip->glass.height; y++, dots += width) {
		unsigned int row = (start_line + y) % chip->ram.rows;
		u8 *page = image + row / PAGE_ROWS * page_size;

		for (unsigned int plane = 0; plane < planes; plane++) {
			unsigned int bit = chip->low_plane_first ? plane : planes - 1 - plane;
			u8 *byte = page + plane;

			for (unsigned int x = 0; x < width; x++, byte += planes)
				*byte |= (dots[x] >> bit & 1) << row % PAGE_ROWS;
		}
	}
}
EXPORT_SYMBOL_GPL(lcdkit_pages_pack);
