// SPDX-License-Identifier: GPL-2.0
/* PNG, through libpng. */

#include <png.h>

#include "base/util.h"
#include "picture/exif.h"
#include "picture/formats.h"

#define SIGNATURE_BYTES	8

static void on_error(png_structp png, png_const_charp message)
{
	const struct source *source = png_get_error_ptr(png);

	die("%s: damaged PNG: %s", source->name, message);
}

/* Warnings are about chunks that the picture can do without. */
static void on_warning(png_structp png, png_const_charp message)
{
}

static void on_read(png_structp png, png_bytep buffer, size_t size)
{
	read_exactly(png_get_io_ptr(png), buffer, size);
}

static struct orientation read_orientation(png_structp png, png_infop info)
{
	png_bytep exif = NULL;
	png_uint_32 size = 0;

	png_get_eXIf_1(png, info, &size, &exif);
	return exif_orientation(exif, size);
}

/* Adam7 passes go to the scaler as they come: to join them takes the whole picture. */
static void read_interlaced(png_structp png, struct scaler *scaler, uint8_t *row)
{
	for (int pass = 0; pass < PNG_INTERLACE_ADAM7_PASSES; pass++) {
		unsigned int x = PNG_PASS_START_COL(pass);
		unsigned int y = PNG_PASS_START_ROW(pass);

		if (x >= scaler->from.width)
			continue;

		for (; y < scaler->from.height; y += PNG_PASS_ROW_OFFSET(pass)) {
			png_read_row(png, row, NULL);
			scaler_add(scaler, row, y, x, PNG_PASS_COL_OFFSET(pass));
		}
	}
}

void decode_png(const struct source *source, struct scaler *scaler)
{
	uint8_t signature[SIGNATURE_BYTES], *row;
	struct orientation orientation;
	struct size size;
	png_structp png;
	png_infop info;

	read_exactly(source, signature, sizeof(signature));
	if (png_sig_cmp(signature, 0, sizeof(signature)))
		refuse_unknown(source);

	png = png_create_read_struct(PNG_LIBPNG_VER_STRING, (void *)source, on_error, on_warning);
	info = png_create_info_struct(png);
	if (!info)
		die("out of memory");

	png_set_read_fn(png, (void *)source, on_read);
	png_set_sig_bytes(png, sizeof(signature));
	/* check_size() has the limits, and a message that states them. */
	png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
	png_read_info(png, info);

	size.width = png_get_image_width(png, info);
	size.height = png_get_image_height(png, info);
	check_size(source, size);

	png_set_expand(png);
	png_set_scale_16(png);
	png_set_gray_to_rgb(png);
	png_set_add_alpha(png, OPAQUE, PNG_FILLER_AFTER);
	png_set_alpha_mode(png, PNG_ALPHA_PNG, PNG_DEFAULT_sRGB);
	png_read_update_info(png, info);

	orientation = read_orientation(png, info);
	scaler_start(scaler, size, size_to_fit(size, source->box, orientation), orientation);

	row = zalloc(size.width, RGBA);
	if (png_get_interlace_type(png, info) == PNG_INTERLACE_ADAM7) {
		read_interlaced(png, scaler, row);
	} else {
		for (unsigned int y = 0; y < size.height; y++) {
			png_read_row(png, row, NULL);
			scaler_add(scaler, row, y, 0, 1);
		}
	}
	free(row);

	png_read_end(png, NULL);
	png_destroy_read_struct(&png, &info, NULL);
}
