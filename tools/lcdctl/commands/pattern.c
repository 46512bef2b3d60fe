// SPDX-License-Identifier: GPL-2.0
/* lcdctl pattern: test pictures that show up a wrong size, rotation, contrast or ROM. */

#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>

#include "base/util.h"
#include "commands/commands.h"
#include "display/charscreen.h"
#include "display/framebuffer.h"

enum {
	BORDER		= 1 << 0,
	ORIENTATION	= 1 << 1,
	GRAY		= 1 << 2,
	CHARSET		= 1 << 3,
	ROM		= 1 << 4,
};

#define MARGIN		2	/* the border, and a gap inside it */
#define MAX_GRAY_STEPS	16
#define FIRST_CODE	0x20
#define LAST_CODE	0xff
#define PAGE_MS		3000

static unsigned int parse_pattern(const char *name)
{
	if (!name || same(name, "card"))
		return BORDER | ORIENTATION | GRAY;
	if (same(name, "border"))
		return BORDER;
	if (same(name, "orientation"))
		return ORIENTATION;
	if (same(name, "gray") || same(name, "grey"))
		return GRAY;
	if (same(name, "charset"))
		return CHARSET;
	if (same(name, "rom"))
		return ROM;

	die_usage("unknown pattern '%s'; try card, border, orientation, gray, charset or rom",
		  name);
}

/* An F in the top left corner: no turn or mirror leaves it looking the same. */
static void draw_mark(struct picture *picture)
{
	unsigned int stroke = MAX(MIN(picture->width, picture->height) / 12, 1);

	picture_fill(picture, MARGIN, MARGIN, stroke, 5 * stroke, BLACK);
	picture_fill(picture, MARGIN, MARGIN, 4 * stroke, stroke, BLACK);
	picture_fill(picture, MARGIN, MARGIN + 2 * stroke, 3 * stroke, stroke, BLACK);
}

/* One band for each shade, darkest on the left, from row @top down. */
static void draw_steps(struct picture *picture, unsigned int top, unsigned int steps)
{
	for (unsigned int i = 0; i < steps; i++)
		picture_fill(picture, i * picture->width / steps, top, picture->width,
			     picture->height, rescale(i, steps - 1, WHITE));
}

static void draw_border(struct picture *picture)
{
	picture_fill(picture, 0, 0, picture->width, 1, BLACK);
	picture_fill(picture, 0, picture->height - 1, picture->width, 1, BLACK);
	picture_fill(picture, 0, 0, 1, picture->height, BLACK);
	picture_fill(picture, picture->width - 1, 0, 1, picture->height, BLACK);
}

static void show_graphic(const struct display *display, unsigned int parts)
{
	struct framebuffer fb = framebuffer_open(display, O_WRONLY);
	struct picture picture = picture_new(fb.size, WHITE);

	if (parts & GRAY)
		draw_steps(&picture, parts == GRAY ? 0 : picture.height / 2,
			   MIN(fb.levels[0], MAX_GRAY_STEPS));
	if (parts & ORIENTATION)
		draw_mark(&picture);
	if (parts & BORDER)
		draw_border(&picture);

	framebuffer_write(&fb, &picture);
}

/* The border is a ring of blocks; the orientation is each row's letter, then column numbers. */
static const char *cell(struct size size, unsigned int x, unsigned int y, unsigned int parts)
{
	bool side = !x || x == size.width - 1;
	bool top_or_bottom = !y || y == size.height - 1;

	if (parts == BORDER)
		return side || top_or_bottom ? "█" : " ";
	if (parts & BORDER && side)
		return "█";
	if (x == (parts & BORDER ? 1 : 0))
		return format("%c", 'A' + y);

	return format("%u", (x + 1) % 10);
}

static void show_cells(const struct display *display, unsigned int parts)
{
	struct size size = display_size(display);
	const char *text = "";

	for (unsigned int y = 0; y < size.height; y++) {
		for (unsigned int x = 0; x < size.width; x++)
			text = format("%s%s", text, cell(size, x, y, parts));
		text = format("%s\n", text);
	}

	charscreen_write(display, text);
}

/* Fill the screen with ROM codes from @first on, and return the next code. */
static unsigned int show_codes(const struct display *display, unsigned int first)
{
	struct size size = display_size(display);
	char *text = zalloc(size.height + 1, size.width + 1), *end = text;
	unsigned int code = first;

	for (unsigned int y = 0; y < size.height; y++) {
		for (unsigned int x = 0; x < size.width && code <= LAST_CODE; x++)
			*end++ = code++;
		*end++ = '\n';
	}

	charscreen_write(display, charscreen_spell_codes(text));
	printf("0x%02x to 0x%02x\n", first, code - 1);
	fflush(stdout);

	return code;
}

static void show_charset(const struct display *display, const char *start, int interval_ms)
{
	unsigned int code = FIRST_CODE;

	if (start)
		code = parse_number(start, FIRST_CODE, LAST_CODE, "the code");

	while ((code = show_codes(display, code)) <= LAST_CODE && !start)
		poll(NULL, 0, interval_ms);
}

/* Four codes that the ROMs have different characters for, and the key to them */
static void show_rom(const struct display *display)
{
	charscreen_write(display, charscreen_spell_codes("\x5c \xe0 \xf4 \xf7"));
	puts("If the glass shows   the overlay needs\n"
	     "¥ α Ω π              rom=0a (the default)\n"
	     "\\ β ω ◀              rom=0b\n"
	     "\\ à ô ÷              rom=0r");
}

static int cmd_pattern(const struct request *request)
{
	unsigned int parts = parse_pattern(request->args[0]);
	const char *name = request->display;
	const struct display *display;

	if (parts == CHARSET) {
		display = display_choose(name, HAS_TEXT, "character display");
		show_charset(display, request->args[1], option_ms(request, "interval", PAGE_MS));
		return EXIT_SUCCESS;
	}
	if (request->args[0] && request->args[1])
		die_usage("only the charset pattern takes a code");

	if (parts == ROM)
		display = display_choose(name, HAS_TEXT, "character display");
	else if (parts == GRAY)
		display = display_choose(name, HAS_PIXELS, "graphic display");
	else
		display = display_choose(name, HAS_TEXT | HAS_PIXELS,
					 "character or graphic display");

	if (parts == ROM)
		show_rom(display);
	else if (display->features & HAS_TEXT)
		show_cells(display, parts);
	else
		show_graphic(display, parts);

	return EXIT_SUCCESS;
}

COMMAND(pattern,
	.synopsis = "[card|border|orientation|gray|rom|charset [CODE]]",
	.summary = "show a test pattern",
	.max_args = 2,
	.flags = {
		DISPLAY_FLAG,
		{ "interval", 'i', "SECONDS", "the time for each page of charset" },
	},
	.run = cmd_pattern);
