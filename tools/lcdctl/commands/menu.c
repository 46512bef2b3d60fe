// SPDX-License-Identifier: GPL-2.0
/* lcdctl menu */

#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "base/json.h"
#include "base/util.h"
#include "base/wait.h"
#include "commands/drawing.h"
#include "display/keys.h"
#include "draw/follow.h"
#include "draw/layout.h"
#include "draw/plain.h"

#define EXIT_CANCELLED	4

#define MAX_BYTES	(1024 * 1024)
#define POINTER		">"
#define COLUMN_MS	300

/**
 * struct menu - choices on a display
 * @canvas: the display
 * @choices: as they were given
 * @count: how many there are
 * @first_row: of those that the choices have
 * @top: the choice in that row
 * @current: the choice that is pointed at
 */
struct menu {
	struct canvas *canvas;
	char **choices;
	size_t count;
	unsigned int first_row;
	size_t top;
	size_t current;
};

/* The lines of standard input that are not empty */
static void read_choices(struct menu *menu)
{
	char *input = zalloc(MAX_BYTES + 1, 1);
	size_t size = fread(input, 1, MAX_BYTES + 1, stdin);

	if (ferror(stdin))
		die_errno("standard input");
	if (size > MAX_BYTES)
		die("the choices are over the limit of 1 MiB");
	if (strlen(input) != size)
		die("the choices have a NUL byte; give one a line, in UTF-8");

	for (char *line = strtok(input, "\r\n"); line; line = strtok(NULL, "\r\n"))
		*append(menu->choices, menu->count) = line;
}

static size_t find_choice(const struct menu *menu, const char *choice)
{
	for (size_t i = 0; i < menu->count; i++)
		if (same(menu->choices[i], choice))
			return i;

	die_usage("--select '%s' is not among the choices", choice);
}

/* The current choice scrolls if it is too long; returns whether it does. */
static bool draw(struct menu *menu, int64_t age_ms)
{
	struct canvas *canvas = menu->canvas;
	unsigned int indent = MIN(canvas_measure(canvas, POINTER " "), canvas->width - 1);
	size_t rows = canvas->rows - menu->first_row;
	bool moves = false;

	menu->top = MIN(MAX(menu->top + rows, menu->current + 1) - rows, menu->current);
	for (size_t i = menu->top; i < MIN(menu->top + rows, menu->count); i++) {
		char *text = make_plain(format("%.*s", MAX_LINE, menu->choices[i]));
		struct layout layout = {
			.canvas = canvas,
			.area = canvas_row(canvas, menu->first_row + i - menu->top),
			.overflow = i == menu->current ? OVERFLOW_SCROLL : OVERFLOW_CUT,
			.column_ms = COLUMN_MS,
		};

		canvas_text(canvas, layout.area, i == menu->current ? POINTER : "", ALIGN_LEFT);
		layout.area.x += indent;
		layout.area.width -= indent;
		moves |= lay_out(&layout, &text, 1, age_ms).moves;
		free(text);
	}
	canvas_show(canvas);

	return moves;
}

/* Returns the exit status. Only Up and Down repeat, or one press would run through submenus. */
static int run_menu(struct menu *menu, struct keys *keys, int timeout_ms)
{
	int64_t since = now_ms(), deadline = in_ms(timeout_ms);

	while (now_ms() < deadline) {
		int64_t frame = in_ms(draw(menu, now_ms() - since) ? FRAME_MS : -1);
		int code = keys_wait(keys, MIN(frame, deadline));

		if (!code)
			continue;
		since = now_ms();
		deadline = in_ms(timeout_ms);

		if (code == KEY_UP || code == KEY_DOWN)
			menu->current = (menu->current + (code == KEY_UP ? menu->count - 1 : 1)) %
					menu->count;
		else if (!keys->repeat && (code == KEY_ENTER || code == KEY_RIGHT))
			return EXIT_SUCCESS;
		else if (!keys->repeat && (code == KEY_ESC || code == KEY_LEFT))
			return EXIT_CANCELLED;
	}

	return EXIT_TIMEOUT;
}

static int cmd_menu(const struct request *request)
{
	int timeout_ms = option_ms(request, "timeout", -1);
	const char *title = option(request, "title");
	struct menu menu = {};
	struct keys keys;
	int status;

	for (char **choice = request->args; *choice; choice++)
		*append(menu.choices, menu.count) = *choice;
	if (!menu.count && !isatty(STDIN_FILENO))
		read_choices(&menu);
	if (!menu.count)
		die_usage("there are no choices; give them as arguments, or on standard input");
	if (option(request, "select"))
		menu.current = find_choice(&menu, option(request, "select"));

	menu.canvas = open_canvas(request);
	keys = keys_need(option(request, "keys"));

	canvas_clear(menu.canvas);
	menu.first_row = title && menu.canvas->rows > 1;
	if (menu.first_row)
		canvas_text(menu.canvas, canvas_row(menu.canvas, 0),
			    make_plain(format("%s", title)), ALIGN_LEFT);

	status = run_menu(&menu, &keys, timeout_ms);
	if (status == EXIT_SUCCESS && option(request, "json")) {
		json_open(NULL, '{');
		json_string("choice", menu.choices[menu.current]);
		json_number("index", menu.current);
		json_close('}');
	} else if (status == EXIT_SUCCESS) {
		puts(menu.choices[menu.current]);
	}

	return status;
}

COMMAND(menu,
	.synopsis = "[CHOICE...]",
	.summary = "show choices, and print the one that is picked with the keys",
	.max_args = ANY_NUMBER,
	.flags = {
		DISPLAY_FLAG, KEYS_FLAG, FONT_FLAG, SIZE_FLAG,
		{ "title", 'T', "TEXT", "keep this in the top row" },
		{ "select", 'S', "CHOICE", "start on this choice" },
		{ "timeout", 't', "SECONDS", "give up after so long without a key" },
		JSON_FLAG,
	},
	.run = cmd_menu);
