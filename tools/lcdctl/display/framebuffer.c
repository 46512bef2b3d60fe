// SPDX-License-Identifier: GPL-2.0
/* Whole pictures to and from an fbdev device, at whatever depth it has. */

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "base/util.h"
#include "display/display.h"
#include "display/framebuffer.h"

#define MAX_FIELD_BITS	16

static struct fb_bitfield field_of(const struct framebuffer *fb, unsigned int channel)
{
	const struct fb_bitfield fields[CHANNELS] = { fb->var.red, fb->var.green, fb->var.blue };

	return fields[channel];
}

static unsigned int field_max(struct fb_bitfield field)
{
	return (1U << field.length) - 1;
}

static bool format_is_known(const struct framebuffer *fb)
{
	unsigned int depth = fb->var.bits_per_pixel;

	for (unsigned int i = 0; i < CHANNELS; i++)
		if (!field_of(fb, i).length || field_of(fb, i).length > MAX_FIELD_BITS)
			return false;

	return fb->fix.type == FB_TYPE_PACKED_PIXELS && (depth == 1 || depth % 8 == 0) &&
	       (fb->gray || fb->fix.visual == FB_VISUAL_TRUECOLOR);
}

struct framebuffer framebuffer_open(const struct display *display, int flags)
{
	struct framebuffer fb = { .path = display->dev, .fd = open(display->dev, flags) };
	long glass_levels = display->chip ? read_number(display->sysfs, "gray_levels") : -1;
	unsigned int depth;

	if (fb.fd < 0 || ioctl(fb.fd, FBIOGET_VSCREENINFO, &fb.var) ||
	    ioctl(fb.fd, FBIOGET_FSCREENINFO, &fb.fix))
		die_errno(fb.path);

	depth = fb.var.bits_per_pixel;
	fb.size = (struct size){ fb.var.xres, fb.var.yres };
	fb.gray = display->chip || depth == 1 || fb.var.grayscale == 1;
	if (fb.gray && depth <= 8) {
		fb.var.red = (struct fb_bitfield){ .length = depth };
		fb.var.green = fb.var.red;
		fb.var.blue = fb.var.red;
	}
	if (!format_is_known(&fb))
		die("%s is neither gray nor true colour; try 'fbset -fb %s -depth 32'",
		    fb.path, fb.path);

	for (unsigned int i = 0; i < CHANNELS; i++) {
		fb.levels[i] = field_max(field_of(&fb, i)) + 1;
		if (glass_levels > 1)
			fb.levels[i] = MIN(fb.levels[i], glass_levels);
	}

	return fb;
}

/* Leave only the shades that the display can show. */
void framebuffer_reduce(const struct framebuffer *fb, struct picture *picture, bool dither)
{
	if (fb->gray)
		picture_to_gray(picture);
	picture_quantize(picture, fb->levels, dither);
}

/* Where a pixel starts in the visible rows. Bit 0 of a byte is its leftmost. */
static size_t bit_position(const struct framebuffer *fb, unsigned int x, unsigned int y)
{
	return (size_t)y * fb->fix.line_length * 8 + (fb->var.xoffset + x) * fb->var.bits_per_pixel;
}

static void store_pixel(const struct framebuffer *fb, uint8_t *rows, size_t bit, const uint8_t *rgb)
{
	uint32_t value = field_max(fb->var.transp) << fb->var.transp.offset;

	for (unsigned int i = 0; i < CHANNELS; i++) {
		struct fb_bitfield field = field_of(fb, i);

		value |= rescale(rgb[i], WHITE, field_max(field)) << field.offset;
	}
	if (fb->fix.visual == FB_VISUAL_MONO01)
		value ^= 1;

	for (unsigned int done = 0; done < fb->var.bits_per_pixel; done += 8)
		rows[(bit + done) / 8] |= value >> done << bit % 8;
}

static void load_pixel(const struct framebuffer *fb, const uint8_t *rows, size_t bit, uint8_t *rgb)
{
	uint32_t value = 0;

	for (unsigned int done = 0; done < fb->var.bits_per_pixel; done += 8)
		value |= (uint32_t)rows[(bit + done) / 8] >> bit % 8 << done;
	if (fb->fix.visual == FB_VISUAL_MONO01)
		value ^= 1;

	for (unsigned int i = 0; i < CHANNELS; i++) {
		struct fb_bitfield field = field_of(fb, i);

		rgb[i] = rescale(value >> field.offset & field_max(field), field_max(field), WHITE);
	}
}

/* All visible rows in one call, so that the glass never gets half a picture. */
static void transfer(const struct framebuffer *fb, uint8_t *rows, bool writing)
{
	off_t offset = (off_t)fb->var.yoffset * fb->fix.line_length;
	size_t size = (size_t)fb->size.height * fb->fix.line_length;
	ssize_t done = writing ? pwrite(fb->fd, rows, size, offset) :
				 pread(fb->fd, rows, size, offset);

	if (done < 0)
		die_errno(fb->path);
	if ((size_t)done != size)
		die("%s: its mode changed meanwhile", fb->path);
}

/* Returns when @picture, which has the framebuffer's size, is on the glass. */
void framebuffer_write(const struct framebuffer *fb, const struct picture *picture)
{
	uint8_t *rows = zalloc(fb->size.height, fb->fix.line_length);

	for (unsigned int y = 0; y < fb->size.height; y++)
		for (unsigned int x = 0; x < fb->size.width; x++)
			store_pixel(fb, rows, bit_position(fb, x, y), pixel_at(picture, x, y));

	transfer(fb, rows, true);
	free(rows);

	/* A kernel without deferred I/O has no fsync for framebuffers, and needs none. */
	if (fsync(fb->fd) && errno != EINVAL)
		die("%s: the picture did not reach the display: %s", fb->path, strerror(errno));
}

struct picture framebuffer_read(const struct framebuffer *fb)
{
	uint8_t *rows = zalloc(fb->size.height, fb->fix.line_length);
	struct picture picture = picture_new(fb->size, WHITE);

	transfer(fb, rows, false);
	for (unsigned int y = 0; y < fb->size.height; y++)
		for (unsigned int x = 0; x < fb->size.width; x++)
			load_pixel(fb, rows, bit_position(fb, x, y), pixel_at(&picture, x, y));
	free(rows);

	return picture;
}
