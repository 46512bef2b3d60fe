// SPDX-License-Identifier: GPL-2.0
/* JPEG, through libjpeg-turbo. */

#include <stdio.h>
#include <string.h>

#include <jpeglib.h>
#include <jerror.h>

#include "base/util.h"
#include "picture/exif.h"
#include "picture/formats.h"

#define EXIF_MARKER	(JPEG_APP0 + 1)
#define EXIF_HEADER	"Exif\0"	/* and the string's own NUL */
#define MAX_MARKER_SIZE	0xffff

static void on_error(j_common_ptr jpeg)
{
	const struct source *source = jpeg->client_data;
	char message[JMSG_LENGTH_MAX];

	switch (jpeg->err->msg_code) {
	case JERR_NO_SOI:
		refuse_unknown(source);
	case JWRN_JPEG_EOF:
		refuse_truncated(source);
	}

	jpeg->err->format_message(jpeg, message);
	die("%s: cannot decode this JPEG: %s", source->name, message);
}

/* Where data is missing or corrupt, libjpeg only warns and makes up the rest. */
static void on_message(j_common_ptr jpeg, int level)
{
	switch (jpeg->err->msg_code) {
	/* Common in cameras' files, and no pixel is lost. */
	case JWRN_ADOBE_XFORM:
	case JWRN_EXTRANEOUS_DATA:
	case JWRN_JFIF_MAJOR:
	case JWRN_NOT_SEQUENTIAL:
		return;
	}

	if (level < 0)
		on_error(jpeg);
}

static struct orientation read_orientation(j_decompress_ptr jpeg)
{
	const size_t header = sizeof(EXIF_HEADER);

	/* XMP uses the same marker. */
	for (jpeg_saved_marker_ptr app = jpeg->marker_list; app; app = app->next)
		if (app->data_length >= header && !memcmp(app->data, EXIF_HEADER, header))
			return exif_orientation(app->data + header, app->data_length - header);

	return (struct orientation){};
}

/* Let the DCT shrink the picture, while twice the wanted size remains to average. */
static unsigned int dct_reduction(struct size from, struct size to)
{
	unsigned int factor = DCTSIZE;

	while (factor > 1 && (from.width / factor < 2 * to.width ||
			      from.height / factor < 2 * to.height))
		factor /= 2;

	return factor;
}

/* Adobe's programs store the inks inverted: 255 is none. */
static void cmyk_to_rgba(uint8_t *pixel, unsigned int count, bool inverted)
{
	uint8_t flip = inverted ? 0 : WHITE;

	for (; count; count--, pixel += RGBA) {
		for (unsigned int i = 0; i < CHANNELS; i++)
			pixel[i] = rescale(pixel[i] ^ flip, WHITE, pixel[CHANNELS] ^ flip);
		pixel[ALPHA] = OPAQUE;
	}
}

void decode_jpeg(const struct source *source, struct scaler *scaler)
{
	struct jpeg_decompress_struct jpeg = { .client_data = (void *)source };
	struct orientation orientation;
	struct jpeg_error_mgr errors;
	struct size size, fitted;
	uint8_t *row;

	jpeg.err = jpeg_std_error(&errors);
	errors.error_exit = on_error;
	errors.emit_message = on_message;
	jpeg_create_decompress(&jpeg);
	jpeg_stdio_src(&jpeg, source->file);
	jpeg_save_markers(&jpeg, EXIF_MARKER, MAX_MARKER_SIZE);
	jpeg_read_header(&jpeg, TRUE);

	size = (struct size){ jpeg.image_width, jpeg.image_height };
	check_size(source, size);
	orientation = read_orientation(&jpeg);
	fitted = size_to_fit(size, source->box, orientation);

	jpeg.scale_num = 1;
	jpeg.scale_denom = dct_reduction(size, fitted);
	if (jpeg.out_color_space != JCS_CMYK)
		jpeg.out_color_space = JCS_EXT_RGBA;
	jpeg_start_decompress(&jpeg);

	size = (struct size){ jpeg.output_width, jpeg.output_height };
	scaler_start(scaler, size, fitted, orientation);

	row = zalloc(size.width, RGBA);
	for (unsigned int y = 0; y < size.height; y++) {
		jpeg_read_scanlines(&jpeg, &row, 1);
		if (jpeg.out_color_space == JCS_CMYK)
			cmyk_to_rgba(row, size.width, jpeg.saw_Adobe_marker);
		scaler_add(scaler, row, y, 0, 1);
	}
	free(row);

	jpeg_finish_decompress(&jpeg);
	jpeg_destroy_decompress(&jpeg);
}
