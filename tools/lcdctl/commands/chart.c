// SPDX-License-Identifier: GPL-2.0
/* lcdctl bar and graph */

#include <math.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "base/number.h"
#include "commands/drawing.h"
#include "draw/follow.h"
#include "draw/plain.h"

/**
 * struct chart - a bar or a graph
 * @canvas: the canvas
 * @area: the part of it
 * @label: text to go with it, or NULL
 * @min: the value of an empty one, or NAN for the lowest that is shown
 * @max: the same for a full one
 * @values: a ring of the latest numbers, one for each unit of width
 * @count: how many have come
 * @skipped: a line had no number
 */
struct chart {
	struct canvas *canvas;
	struct area area;
	const char *label;
	double min;
	double max;
	double *values;
	uint64_t count;
	bool skipped;
};

static double option_real(const struct request *request, const char *name, double otherwise)
{
	const char *text = option(request, name);

	return text ? parse_real(text, format("--%s", name)) : otherwise;
}

static struct chart open_chart(const struct request *request, double min, double max)
{
	const char *label = option(request, "label");
	struct chart chart = {
		.label = label ? make_plain(format("%s", label)) : NULL,
		.min = option_real(request, "min", min),
		.max = option_real(request, "max", max),
	};

	if (chart.min >= chart.max)
		die_usage("--min (%g) must be below --max (%g)", chart.min, chart.max);

	chart.canvas = open_canvas(request);
	chart.area = choose_area(request, chart.canvas, 1);
	chart.values = zalloc(chart.area.width, sizeof(*chart.values));

	return chart;
}

static void add_value(struct chart *chart, double value)
{
	chart->values[chart->count++ % chart->area.width] = value;
}

/* 0 is the latest. */
static double value_of(const struct chart *chart, unsigned int age)
{
	return chart->values[(chart->count - 1 - age) % chart->area.width];
}

static void take_value(void *data, const char *line, bool ended)
{
	double value = ended ? find_real(line) : NAN;
	struct chart *chart = data;

	if (!isnan(value)) {
		add_value(chart, value);
	} else if (ended && *line && !chart->skipped) {
		warnx("skipping the lines that have no number");
		chart->skipped = true;
	}
}

static int follow_values(struct chart *chart, bool (*draw)(void *data))
{
	if (isatty(STDIN_FILENO))
		warnx("type a number on each line, then Ctrl-D");
	follow(&(struct follower){ chart->canvas, take_value, draw, chart });
	if (!chart->count)
		die("the input had no number");

	return EXIT_SUCCESS;
}

/* With the space after it */
static unsigned int label_width(const struct chart *chart)
{
	return chart->label ? canvas_measure(chart->canvas, chart->label) +
			      chart->canvas->column_width : 0;
}

static bool draw_bar(void *data)
{
	const struct chart *chart = data;
	struct area bar = chart->area;

	if (!chart->count)
		return false;

	canvas_text(chart->canvas, bar, chart->label ?: "", ALIGN_LEFT);
	bar.x += label_width(chart);
	bar.width -= label_width(chart);
	canvas_bar(chart->canvas, bar,
		   (value_of(chart, 0) - chart->min) / (chart->max - chart->min));

	return false;
}

static int cmd_bar(const struct request *request)
{
	struct chart chart = open_chart(request, 0, 100);
	const char *text = request->args[0];
	int digits = text ? strcspn(text, "%") : 0;

	if (!option(request, "row")) {
		chart.area.row = chart.area.rows - 1;
		chart.area.rows = 1;
	}
	if (label_width(&chart) + chart.canvas->column_width > chart.area.width)
		die("the label leaves no room for the bar");
	if (!text)
		return follow_values(&chart, draw_bar);

	if (same(text + digits, "%")) {
		text = format("%.*s", digits, text);
		chart.min = 0;
		chart.max = 100;
	}
	add_value(&chart, parse_real(text, "the value"));
	draw_bar(&chart);
	canvas_show(chart.canvas);

	return EXIT_SUCCESS;
}

COMMAND(bar,
	.synopsis = "[N|N%]",
	.summary = "show a number as a bar",
	.max_args = 1,
	.flags = {
		DISPLAY_FLAG, ROW_FLAG, COLUMN_FLAG, FONT_FLAG, SIZE_FLAG,
		{ "label", 'l', "TEXT", "put this before the bar" },
		{ "min", 0, "N", "the value of an empty bar (0)" },
		{ "max", 0, "N", "the value of a full bar (100)" },
	},
	.run = cmd_bar);

/* The label, and the latest value on the right */
static void draw_heading(const struct chart *chart)
{
	struct area row = chart->area;
	char number[32];

	snprintf(number, sizeof(number), " %g", value_of(chart, 0));
	row.rows = 1;
	canvas_text(chart->canvas, row, number, ALIGN_RIGHT);
	row.width -= MIN(canvas_measure(chart->canvas, number), row.width);
	canvas_text(chart->canvas, row, chart->label, ALIGN_LEFT);
}

static bool draw_graph(void *data)
{
	const struct chart *chart = data;
	unsigned int count = MIN(chart->count, chart->area.width);
	double low = INFINITY, high = -INFINITY, dot;
	struct area column = chart->area;

	if (!count)
		return false;

	for (unsigned int age = 0; age < count; age++) {
		low = MIN(low, value_of(chart, age));
		high = MAX(high, value_of(chart, age));
	}
	low = isnan(chart->min) ? MIN(low, isnan(chart->max) ? low : chart->max) : chart->min;
	high = isnan(chart->max) ? MAX(high, low) : chart->max;

	canvas_blank(chart->canvas, column);
	if (chart->label) {
		draw_heading(chart);
		column.row++;
		column.rows--;
	}

	/* The lowest value keeps a dot, which tells it from no value. */
	dot = 1.0 / (column.rows * chart->canvas->row_height);
	column.x += column.width;
	column.width = 1;
	for (unsigned int age = 0; age < count; age++) {
		double value = value_of(chart, age);
		double fraction = high == low && value == low ? 0 : (value - low) / (high - low);

		column.x--;
		canvas_column(chart->canvas, column, MAX(fraction, dot));
	}

	return false;
}

static int cmd_graph(const struct request *request)
{
	struct chart chart = open_chart(request, NAN, NAN);

	if (chart.label && chart.area.rows < 2)
		die("a graph with a label needs two rows");
	return follow_values(&chart, draw_graph);
}

COMMAND(graph,
	.summary = "chart the numbers from a pipe as they come",
	.flags = {
		DISPLAY_FLAG, ROW_FLAG, COLUMN_FLAG, FONT_FLAG, SIZE_FLAG,
		{ "label", 'l', "TEXT", "put this and the latest number above the graph" },
		{ "min", 0, "N", "the value at the bottom (the lowest shown)" },
		{ "max", 0, "N", "the value at the top (the highest shown)" },
	},
	.run = cmd_graph);
