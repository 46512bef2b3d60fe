/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDKIT_MATRIX_PAGES_H
#define LCDKIT_MATRIX_PAGES_H

#include "diff.h"
#include "picture.h"

void lcdkit_pages_shape(const struct lcdkit_glass *glass, unsigned int bus_overhead,
			struct lcdkit_ram *ram);
void lcdkit_pages_pack(const struct lcdkit_glass *glass, bool low_plane_first, const u8 *dots,
		       u8 *image);

#endif
