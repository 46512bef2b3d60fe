/* SPDX-License-Identifier: GPL-2.0 */
/* Scale a picture of few colours by whole numbers. */
#ifndef LCDCTL_LINEART_H
#define LCDCTL_LINEART_H

#include "picture/picture.h"

#define MAX_INKS	16

/**
 * struct lineart - a picture that has so far had few colours
 * @size: in pixels
 * @pixels: an index into @inks for each; NULL if this is no line art
 * @inks: the colours
 * @count: how many there are
 */
struct lineart {
	struct size size;
	uint8_t *pixels;
	uint8_t inks[MAX_INKS][CHANNELS];
	unsigned int count;
};

struct lineart lineart_new(struct size size);
void lineart_set(struct lineart *art, unsigned int x, unsigned int y, const uint8_t *rgb);
bool lineart_fit(const struct lineart *art, struct size box, struct picture *picture);

#endif
