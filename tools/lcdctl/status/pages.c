// SPDX-License-Identifier: GPL-2.0
/* The status screen's lines, laid out on pages of any size. */

#include <stdio.h>

#include "draw/layout.h"
#include "status/pages.h"

/* In columns: wide glass has several panes side by side, and a bar has words at both ends. */
#define MIN_PANE	19
#define GUTTER		2
#define BAR_MARGIN	5
#define MIN_BAR		4

/* Enough for an IPv6 address on 8 columns */
#define MAX_WRAPS	5

/**
 * struct flow - lines that run down one pane after another
 * @canvas: the canvas
 * @panes: how many make a page
 * @width: of a pane, in units
 * @page: the one page that is drawn
 * @used: the rows so far, over all panes and pages
 */
struct flow {
	struct canvas *canvas;
	unsigned int panes;
	unsigned int width;
	unsigned int page;
	unsigned int used;
};

/* On any other page it is an empty area, in which drawing does nothing. */
static struct area next_row(struct flow *flow)
{
	const struct canvas *canvas = flow->canvas;
	unsigned int pane = flow->used / canvas->rows;

	return (struct area){
		.row = flow->used++ % canvas->rows,
		.rows = pane / flow->panes == flow->page,
		.x = pane % flow->panes * (flow->width + GUTTER * canvas->column_width),
		.width = flow->width,
	};
}

static struct area inset(struct area area, unsigned int left, unsigned int right)
{
	area.x += left;
	area.width -= left + right;
	return area;
}

/* Label on the left, text on the right */
static void flow_pair(struct flow *flow, const struct line *line, bool has_bar)
{
	struct canvas *canvas = flow->canvas;
	unsigned int margin = BAR_MARGIN * canvas->column_width;
	struct area row = next_row(flow);

	canvas_text(canvas, row, line->label, ALIGN_LEFT);
	canvas_text(canvas, inset(row, canvas_measure(canvas, line->label), 0), line->text,
		    ALIGN_RIGHT);
	if (has_bar && row.width >= 2 * margin + MIN_BAR * canvas->column_width)
		canvas_bar(canvas, inset(row, margin, margin), line->value / 100);
}

/* Rows that would fit in one pane are not split between two. */
static void flow_wrapped(struct flow *flow, const char *label, const char *text)
{
	struct canvas *canvas = flow->canvas;
	unsigned int left = canvas->rows - flow->used % canvas->rows, count = 0;
	char rows[1 + MAX_WRAPS][MAX_OUTPUT + 1];

	if (*label)
		snprintf(rows[count++], sizeof(*rows), "%s", label);
	for (int i = 0; i < MAX_WRAPS && *text; i++) {
		const char *start = text;
		int length = wrap_line(canvas, &text, flow->width);

		snprintf(rows[count++], sizeof(*rows), "%.*s", length, start);
	}

	if (count > left && count <= canvas->rows)
		flow->used += left;
	for (unsigned int i = 0; i < count; i++)
		canvas_text(canvas, next_row(flow), rows[i], ALIGN_LEFT);
}

/* Where room is short, a fact does without its label. */
static void flow_line(struct flow *flow, const struct item *item, const struct line *line)
{
	struct canvas *canvas = flow->canvas;

	if (*line->label && canvas_measure(canvas, line->label) + canvas_measure(canvas, " ") +
			    canvas_measure(canvas, line->text) <= flow->width)
		flow_pair(flow, line, item->has_bar);
	else
		flow_wrapped(flow, item_is_command(item) ? line->label : "", line->text);
}

/* Draws the page, counting from 0, and returns how many there are. */
unsigned int draw_page(struct canvas *canvas, const struct config *config, unsigned int page)
{
	unsigned int panes = MAX((canvas->columns + GUTTER) / (MIN_PANE + GUTTER), 1);
	struct flow flow = {
		.canvas = canvas,
		.panes = panes,
		.width = (canvas->width - (panes - 1) * GUTTER * canvas->column_width) / panes,
		.page = page,
	};

	canvas_clear(canvas);
	for (const struct item *item = config->items; item < config->items + config->count; item++)
		for (size_t i = 0; i < item->count; i++)
			flow_line(&flow, item, &item->lines[i]);

	return MAX(howmany(flow.used, panes * canvas->rows), 1);
}
