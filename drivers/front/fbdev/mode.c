// SPDX-License-Identifier: GPL-2.0
/*
 * The modes of a framebuffer: one size, at four depths
 */
#include "fbdev.h"

struct lcdkit_format {
	unsigned int bpp;
	u32 visual;
	bool gray;
	struct fb_bitfield red, green, blue;
};

static const struct lcdkit_format formats[] = {
	{  1, FB_VISUAL_MONO01,    false, {  0, 1 }, { 0, 1 }, { 0, 1 } },
	{  8, FB_VISUAL_TRUECOLOR, true,  {  0, 8 }, { 0, 8 }, { 0, 8 } },
	{ 16, FB_VISUAL_TRUECOLOR, false, { 11, 5 }, { 5, 6 }, { 0, 5 } },
	{ 32, FB_VISUAL_TRUECOLOR, false, { 16, 8 }, { 8, 8 }, { 0, 8 } },
};

/* The fbdev API has drivers round a depth up to one that they support. */
static const struct lcdkit_format *find_format(unsigned int bpp)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(formats); i++)
		if (formats[i].bpp >= bpp)
			return &formats[i];

	return NULL;
}

static void set_format(struct fb_var_screeninfo *var, const struct lcdkit_format *format)
{
	var->bits_per_pixel = format->bpp;
	var->grayscale = format->gray;
	var->red = format->red;
	var->green = format->green;
	var->blue = format->blue;
}

/*
 * All but the depth is fixed. That includes the timings, which mean nothing here
 * and would each add an entry to the list of modes.
 */
int lcdkit_fb_check_var(struct fb_var_screeninfo *var, struct fb_info *info)
{
	const struct lcdkit_format *format = find_format(var->bits_per_pixel);
	u32 activate = var->activate;

	if (!format || var->xres > info->var.xres || var->yres > info->var.yres ||
	    var->xres_virtual > info->var.xres || var->yres_virtual > info->var.yres)
		return -EINVAL;

	*var = info->var;
	var->activate = activate;
	set_format(var, format);

	return 0;
}

int lcdkit_fb_set_par(struct fb_info *info)
{
	struct lcdkit_matrix *matrix = lcdkit_fb_matrix(info);

	lcdkit_matrix_set_depth(matrix, info->var.bits_per_pixel);
	info->fix.visual = find_format(matrix->picture.bpp)->visual;
	info->fix.line_length = lcdkit_picture_pitch(&matrix->picture);
	info->screen_size = lcdkit_picture_size(&matrix->picture);

	return 0;
}

static u32 to_field(u16 value, const struct fb_bitfield *field)
{
	return value >> (16 - field->length) << field->offset;
}

int lcdkit_fb_setcolreg(unsigned int index, unsigned int red, unsigned int green,
			unsigned int blue, unsigned int transp, struct fb_info *info)
{
	const struct fb_var_screeninfo *var = &info->var;
	struct lcdkit_fb *fb = info->par;

	if (index >= ARRAY_SIZE(fb->palette))
		return -EINVAL;

	if (var->grayscale)
		fb->palette[index] = lcdkit_luminance(red >> 8, green >> 8, blue >> 8);
	else
		fb->palette[index] = to_field(red, &var->red) | to_field(green, &var->green) |
				     to_field(blue, &var->blue);

	return 0;
}

int lcdkit_fb_init_mode(struct fb_info *info, unsigned int bpp)
{
	const struct lcdkit_matrix *matrix = lcdkit_fb_matrix(info);
	const struct lcdkit_format *format = find_format(bpp);
	struct fb_var_screeninfo *var = &info->var;

	if (!format || format->bpp != bpp)
		return -EINVAL;

	var->xres = matrix->picture.width;
	var->yres = matrix->picture.height;
	var->xres_virtual = var->xres;
	var->yres_virtual = var->yres;
	var->width = matrix->width_mm;
	var->height = matrix->height_mm;
	set_format(var, format);

	return lcdkit_fb_set_par(info);
}
