// SPDX-License-Identifier: GPL-2.0
/* A picture in memory, and the steps that fit it to a display. */

#include <string.h>

#include "base/util.h"
#include "picture/picture.h"

struct picture picture_new(struct size size, uint8_t shade)
{
	struct picture picture = {
		.width = size.width,
		.height = size.height,
		.pixels = zalloc((size_t)size.width * size.height, CHANNELS),
	};

	picture_fill(&picture, 0, 0, size.width, size.height, shade);
	return picture;
}

/* Fill as much of a rectangle as lies inside the picture. */
void picture_fill(struct picture *picture, unsigned int x, unsigned int y,
		  unsigned int width, unsigned int height, uint8_t shade)
{
	if (x >= picture->width)
		return;

	width = MIN(width, picture->width - x);
	for (; height && y < picture->height; height--, y++)
		memset(pixel_at(picture, x, y), shade, width * CHANNELS);
}

/* Copy @picture, which must be no larger, into the middle of @canvas. */
void picture_centre(struct picture *canvas, const struct picture *picture)
{
	unsigned int left = (canvas->width - picture->width) / 2;
	unsigned int top = (canvas->height - picture->height) / 2;

	for (unsigned int y = 0; y < picture->height; y++)
		memcpy(pixel_at(canvas, left, top + y), pixel_at(picture, 0, y),
		       picture->width * CHANNELS);
}

/* Luminance by ITU-R BT.601. */
void picture_to_gray(struct picture *picture)
{
	const uint8_t *end = pixel_at(picture, 0, picture->height);

	for (uint8_t *rgb = picture->pixels; rgb < end; rgb += CHANNELS)
		memset(rgb, (299 * rgb[0] + 587 * rgb[1] + 114 * rgb[2] + 500) / 1000, CHANNELS);
}

static int nearest_level(int value, unsigned int levels)
{
	unsigned int level = rescale(MIN(MAX(value, BLACK), WHITE), WHITE, levels - 1);

	return rescale(level, levels - 1, WHITE);
}

/*
 * Floyd-Steinberg, turning round at the end of each row so that the error does
 * not drift to one side. Errors are kept in sixteenths, with a spare column at
 * either edge.
 */
static void dither_channel(struct picture *picture, unsigned int channel, unsigned int levels)
{
	size_t columns = picture->width + 2;
	int *errors = zalloc(2 * columns, sizeof(*errors));

	for (unsigned int y = 0; y < picture->height; y++) {
		int *here = errors + y % 2 * columns + 1;
		int *below = errors + (y + 1) % 2 * columns + 1;
		int step = y % 2 ? -1 : 1;
		int x = y % 2 ? picture->width - 1 : 0;

		memset(below - 1, 0, columns * sizeof(*below));
		for (unsigned int n = picture->width; n; n--, x += step) {
			uint8_t *sample = pixel_at(picture, x, y) + channel;
			int wanted = *sample + here[x] / 16;
			int error;

			/* No stray dots in the paper and the ink of a drawing. */
			if (*sample == BLACK || *sample == WHITE)
				continue;

			*sample = nearest_level(wanted, levels);
			error = wanted - *sample;
			here[x + step] += 7 * error;
			below[x - step] += 3 * error;
			below[x] += 5 * error;
			below[x + step] += error;
		}
	}
	free(errors);
}

/* Leave only @levels evenly spaced values in each channel. */
void picture_quantize(struct picture *picture, const unsigned int levels[CHANNELS], bool dither)
{
	const uint8_t *end = pixel_at(picture, 0, picture->height);

	for (unsigned int channel = 0; channel < CHANNELS; channel++) {
		if (levels[channel] > WHITE)
			continue;

		if (dither) {
			dither_channel(picture, channel, levels[channel]);
			continue;
		}
		for (uint8_t *rgb = picture->pixels; rgb < end; rgb += CHANNELS)
			rgb[channel] = nearest_level(rgb[channel], levels[channel]);
	}
}
