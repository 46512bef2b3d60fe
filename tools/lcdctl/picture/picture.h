/* SPDX-License-Identifier: GPL-2.0 */
/* A picture in memory, and the steps that fit it to a display. */
#ifndef LCDCTL_PICTURE_H
#define LCDCTL_PICTURE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define CHANNELS	3	/* red, green, blue */
#define BLACK		0
#define WHITE		255

struct size {
	unsigned int width;
	unsigned int height;
};

struct picture {
	unsigned int width;
	unsigned int height;
	uint8_t *pixels;
};

static inline uint8_t *pixel_at(const struct picture *picture, unsigned int x, unsigned int y)
{
	return picture->pixels + ((size_t)y * picture->width + x) * CHANNELS;
}

/* Bring a value from the range 0..@from to the nearest one in 0..@to. */
static inline unsigned int rescale(unsigned int value, unsigned int from, unsigned int to)
{
	return (value * to + from / 2) / from;
}

struct picture picture_new(struct size size, uint8_t shade);
void picture_fill(struct picture *picture, unsigned int x, unsigned int y,
		  unsigned int width, unsigned int height, uint8_t shade);
void picture_centre(struct picture *canvas, const struct picture *picture);
void picture_to_gray(struct picture *picture);
void picture_quantize(struct picture *picture, const unsigned int levels[CHANNELS], bool dither);

#endif
