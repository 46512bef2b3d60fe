// SPDX-License-Identifier: GPL-2.0
/* lcdctl doctor: follow a display from the kernel's headers to its backlight. It only reads. */

#include "base/json.h"
#include "commands/commands.h"
#include "doctor/clashes.h"
#include "doctor/config.h"
#include "doctor/device.h"
#include "doctor/glass.h"
#include "doctor/kernel.h"
#include "doctor/needs.h"
#include "doctor/parameters.h"
#include "doctor/report.h"

static const char *check_system(const struct config *config)
{
	const struct display *displays;
	size_t count = display_find_all(&displays);

	check_headers();
	check_config(config);
	check_applied(config);
	for (size_t i = 0; i < count; i++)
		check_display(&displays[i]);
	check_device_nodes();
	note_left_out();

	if (report_worst() == NOTE)
		return "\nNothing is broken, but a note above may be why a display is blank.";
	return "\nThe software is in order. If a display is still blank, turn its contrast up and\n"
	       "check it against 'lcdctl wiring', or let 'sudo lcdctl setup' walk you through it.";
}

static const char *check_line(const struct config *config, char **words)
{
	struct overlay overlay = overlay_of_words(config, words, false);

	if (check_proposed(&overlay)) {
		check_clashes(config, &overlay, config_entry_for(config, &overlay));
		check_needs(&overlay);
	}

	return "The overlay takes these parameters, its pins are free, and its drivers are there.";
}

static int cmd_doctor(const struct request *request)
{
	struct config config = config_txt_read(NULL);
	const char *all_clear;
	enum verdict worst;

	all_clear = *request->args ? check_line(&config, request->args) : check_system(&config);

	if (option(request, "json")) {
		json_open(NULL, '{');
		worst = report_print_json();
		json_bool("ok", worst != PROBLEM);
		json_close('}');
	} else {
		worst = report_print(stdout);
		if (worst != PROBLEM)
			puts(all_clear);
	}

	return worst == PROBLEM ? EXIT_FAILURE : EXIT_SUCCESS;
}

COMMAND(doctor,
	.synopsis = "[OVERLAY,PARAM...]",
	.summary = "find out why a display is dark, or check a line",
	.max_args = ANY_NUMBER,
	.flags = { JSON_FLAG },
	.run = cmd_doctor);
