// SPDX-License-Identifier: GPL-2.0
/* Choose the decoder for a file by its content. */

#include <unistd.h>

#include "base/util.h"
#include "picture/decode.h"
#include "picture/formats.h"

/* The picture in a file, or "-" for standard input, upright and scaled to fit @box. */
struct picture decode_file(const char *path, struct size box)
{
	struct source source;
	struct scaler scaler;

	source_open(&source, path, box);

	/* One byte tells the formats apart, and is all that a pipe can take back. */
	switch (ungetc(getc(source.file), source.file)) {
	case 0x89:
		decode_png(&source, &scaler);
		break;
	case 0xff:
		decode_jpeg(&source, &scaler);
		break;
	case 'P':
		decode_netpbm(&source, &scaler);
		break;
	case EOF:
		die("%s: the file is empty", source.name);
	default:
		refuse_unknown(&source);
	}
	fclose(source.file);
	close(source.fd);

	return scaler_finish(&scaler, box);
}
