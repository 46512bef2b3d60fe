// SPDX-License-Identifier: GPL-2.0
/* lcdctl qr */

#include <fcntl.h>
#include <qrencode.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "commands/drawing.h"
#include "display/framebuffer.h"

/* The largest code holds this many digits, and fewer of anything else. */
#define MAX_BYTES	7089
/* The clear margin that the standard asks for, in modules. The glass has a rim that adds to it. */
#define QUIET_ZONE	4

/* Without the line end that echo adds */
static const char *read_content(void)
{
	static char text[MAX_BYTES + sizeof("\r\n") + 1];
	size_t size = fread(text, 1, sizeof(text) - 1, stdin);

	if (ferror(stdin))
		die_errno("standard input");
	if (strlen(text) < size)
		die("the text has a NUL byte");
	if (size && text[size - 1] == '\n')
		text[--size] = '\0';
	if (size && text[size - 1] == '\r')
		text[--size] = '\0';

	return text;
}

/* The smallest code, with as much error correction as that size has room for */
static const QRcode *encode(const char *text)
{
	const QRcode *best = NULL;

	for (QRecLevel level = QR_ECLEVEL_L; level <= QR_ECLEVEL_H; level++) {
		const QRcode *code = QRcode_encodeString(text, 0, level, QR_MODE_8, true);

		if (!code || (best && code->width > best->width))
			break;
		best = code;
	}
	if (!best)
		die("the text is too long for any QR code, which holds up to 2953 bytes");

	return best;
}

static int cmd_qr(const struct request *request)
{
	enum align align = choose_align(request, ALIGN_CENTER);
	unsigned int modules, room, scale, spare, margin, left, top;
	const struct display *display;
	struct picture picture;
	struct framebuffer fb;
	const QRcode *code;
	const char *text;

	display = display_choose(request->display, HAS_PIXELS, "graphic display");
	if (!request->args[0] && isatty(STDIN_FILENO))
		die_usage("qr needs a text: give it, or pipe it in");
	text = request->args[0] ?: read_content();
	if (!*text)
		die("the text is empty");

	code = encode(text);
	modules = code->width;
	fb = framebuffer_open(display, O_WRONLY);
	room = MIN(fb.size.width, fb.size.height);
	if (modules + 2 > room)
		die("%zu bytes need %u dots a side with a margin, and %s has %u: shorten them",
		    strlen(text), modules + 2, display->name, room);

	/* Whole dots for each module, and a margin of one module at least */
	scale = room / (modules + 2);
	spare = fb.size.width - modules * scale;
	margin = MIN(QUIET_ZONE * scale, spare / 2);
	left = margin + (spare - 2 * margin) * align / ALIGN_RIGHT;
	top = (fb.size.height - modules * scale) / 2;

	picture = picture_new(fb.size, WHITE);
	for (unsigned int y = 0; y < modules; y++)
		for (unsigned int x = 0; x < modules; x++)
			if (code->data[y * modules + x] & 1)
				picture_fill(&picture, left + x * scale, top + y * scale,
					     scale, scale, BLACK);
	framebuffer_write(&fb, &picture);

	return EXIT_SUCCESS;
}

COMMAND(qr,
	.synopsis = "[TEXT]",
	.summary = "show a QR code",
	.max_args = 1,
	.flags = { DISPLAY_FLAG, ALIGN_FLAG },
	.run = cmd_qr);
