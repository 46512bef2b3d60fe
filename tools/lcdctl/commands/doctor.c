// SPDX-License-Identifier: GPL-2.0
/* lcdctl doctor: follow a display from the kernel's headers to its backlight. It only reads. */

#include <stdio.h>

#include "base/util.h"
#include "commands/commands.h"
#include "doctor/config.h"
#include "doctor/device.h"
#include "doctor/kernel.h"
#include "doctor/report.h"

static const char *check_system(void)
{
	const struct display *displays;
	size_t count = display_find_all(&displays);

	check_headers();
	check_config();
	for (size_t i = 0; i < count; i++)
		check_display(&displays[i]);
	note_left_out();

	return "\nThe software is in order. If a display is still blank, try 'lcdctl pattern',\n"
	       "turn its contrast up, and check it against 'lcdctl wiring'.";
}

static int cmd_doctor(const struct request *request)
{
	const char *all_clear = "The overlay takes these parameters, and its drivers are there.";

	if (*request->args)
		check_proposal(request->args);
	else
		all_clear = check_system();

	if (found_problem())
		return EXIT_FAILURE;

	puts(all_clear);
	return EXIT_SUCCESS;
}

COMMAND(doctor,
	.synopsis = "[OVERLAY,PARAM...]",
	.summary = "find out why a display is dark, or check a line",
	.max_args = ANY_NUMBER,
	.run = cmd_doctor);
