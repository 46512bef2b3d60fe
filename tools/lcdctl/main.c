// SPDX-License-Identifier: GPL-2.0
/* lcdctl: use, test and troubleshoot lcdkit's displays. This file reads the command line. */

#include <getopt.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>

#include "base/util.h"
#include "commands/commands.h"

#define MAX_INTERVAL_S	3600

/**
 * struct command - one of lcdctl's commands
 * @name: as it is typed
 * @run: its function
 * @options: the letters of the options that it takes
 * @max_args: how many arguments it takes at most
 * @synopsis: its options and arguments, for the help
 * @summary: what it does, for the help
 */
static const struct command {
	const char *name;
	int (*run)(const struct request *request);
	const char *options;
	int max_args;
	const char *synopsis;
	const char *summary;
} commands[] = {
	{ "list", cmd_list, "", 0, "", "list the displays" },
	{ "text", cmd_text, "dr", INT_MAX, "[-r] [ROW...]", "write a screen of UTF-8 text" },
	{ "show", cmd_show, "dn", 1, "[-n] [FILE]", "show a PNG, JPEG or Netpbm picture" },
	{ "screenshot", cmd_screenshot, "d", 1, "[FILE]", "save what is shown, as PNG or text" },
	{ "pattern", cmd_pattern, "di", 2, "[NAME [CODE]]",
	  "card, border, orientation, gray, charset or rom" },
	{ "contrast", cmd_contrast, "d", 1, "[N|N%]", "read or set the contrast" },
	{ "backlight", cmd_backlight, "d", 1, "[on|off|N|N%]", "read or set the backlight" },
	{ "repair", cmd_repair, "d", 0, "", "restore a garbled display" },
	{ "doctor", cmd_doctor, "", INT_MAX, "[OVERLAY,PARAM...]",
	  "find out why a display is dark, or check a line" },
	{ "wiring", cmd_wiring, "diw", 0, "[-w]", "show which pin goes where" },
};

static const struct option options[] = {
	{ "display", required_argument, NULL, 'd' },
	{ "help", no_argument, NULL, 'h' },
	{ "interval", required_argument, NULL, 'i' },
	{ "no-dither", no_argument, NULL, 'n' },
	{ "raw", no_argument, NULL, 'r' },
	{ "walk", no_argument, NULL, 'w' },
	{}
};

static int usage(FILE *out)
{
	fputs("Usage: lcdctl [-d DISPLAY] COMMAND [ARGUMENT...]\n\n", out);
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		fprintf(out, "  %-26s%s\n", format("%s %s", commands[i].name, commands[i].synopsis),
			commands[i].summary);
	fputs("\n"
	      "  -d, --display DISPLAY     a name, chip or device from 'lcdctl list'\n"
	      "  -r, --raw                 take the text's bytes as ROM codes\n"
	      "  -n, --no-dither           use the nearest shade for each pixel\n"
	      "  -w, --walk                drive the lines one at a time\n"
	      "  -i, --interval SECONDS    time for each line of a walk or page of charset\n"
	      "  -h, --help                show this help\n"
	      "\n"
	      "Without ROW or FILE, text and show read standard input. See lcdctl(1).\n", out);

	return out == stdout ? EXIT_SUCCESS : EXIT_USAGE;
}

static int parse_interval(const char *text)
{
	char *end;
	double seconds = strtod(text, &end);

	if (end == text || *end || !(seconds >= 0 && seconds <= MAX_INTERVAL_S))
		die_usage("the interval must be from 0 to %d seconds, not '%s'",
			  MAX_INTERVAL_S, text);
	return seconds * 1000;
}

static const struct command *find_command(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		if (same(name, commands[i].name))
			return &commands[i];

	die_usage("unknown command '%s'; 'lcdctl --help' lists them", name);
}

static int run(int argc, char **argv)
{
	struct request request = { .interval_ms = -1 };
	bool given[UCHAR_MAX + 1] = {};
	const struct command *command;
	int letter;

	while ((letter = getopt_long(argc, argv, "d:hi:nrw", options, NULL)) != -1) {
		given[letter] = true;
		if (letter == 'd')
			request.display = optarg;
		else if (letter == 'i')
			request.interval_ms = parse_interval(optarg);
		else if (letter == '?')
			die_usage("see 'lcdctl --help'; put -- before text that starts with -");
	}
	if (given['h'] || same(argv[optind], "help"))
		return usage(stdout);
	if (optind == argc)
		return usage(stderr);

	command = find_command(argv[optind++]);
	for (const struct option *option = options; option->name; option++)
		if (given[option->val] && !strchr(command->options, option->val))
			die_usage("%s does not take --%s", command->name, option->name);
	if (argc - optind > command->max_args)
		die_usage("too many arguments; usage: lcdctl %s %s",
			  command->name, command->synopsis);

	request.args = argv + optind;
	request.no_dither = given['n'];
	request.raw = given['r'];
	request.walk = given['w'];

	return command->run(&request);
}

int main(int argc, char **argv)
{
	int status = run(argc, argv);

	if (fflush(stdout) || ferror(stdout))
		die_errno("standard output");
	return status;
}
