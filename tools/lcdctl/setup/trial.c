// SPDX-License-Identifier: GPL-2.0
/* Try an overlay in the running system, with Raspberry Pi's dtoverlay command. */

#include <poll.h>
#include <spawn.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/util.h"
#include "doctor/device.h"
#include "setup/trial.h"
#include "wiring/difference.h"
#include "wiring/scan.h"

#define PROBE_STEP_MS	100
#define PROBE_LIMIT_MS	3000

/* The overlay that this run has applied */
static const char *applied;

static void look_again(void)
{
	dt_forget();
	display_forget();
}

/* @words have commas between them, and reach no shell. Returns whether the program succeeded. */
static bool run(const char *words)
{
	char *rest = format("%s", words), **argv = NULL;
	size_t count = 0;
	int status;
	pid_t pid;

	while (rest)
		*append(argv, count) = strsep(&rest, ",");
	append(argv, count);

	fflush(stdout);
	if (posix_spawnp(&pid, *argv, NULL, NULL, argv, environ) || waitpid(pid, &status, 0) < 0)
		status = -1;
	look_again();

	return !status;
}

/* As scan_i2c(). A Pi starts with its bus off, and without the bus's device node. */
char **trial_scan(const struct overlay *overlay, bool may_enable)
{
	struct plan plan = plan_overlay(overlay);
	const char *bus = dt_bus(plan.display.node);
	char **found = scan_i2c(&plan.display);

	if (found || !may_enable)
		return found;

	if (same(bus, dt_label("i2c_arm")) && !dt_enabled(bus))
		run("dtparam,i2c_arm=on");
	run("modprobe,i2c-dev");
	for (int waited = 0; !found && dt_enabled(bus) && waited < PROBE_LIMIT_MS;
	     waited += PROBE_STEP_MS) {
		poll(NULL, 0, PROBE_STEP_MS);
		found = scan_i2c(&plan.display);
	}

	return found;
}

const struct display *trial_display(const struct overlay *overlay)
{
	struct plan plan = plan_overlay(overlay);

	return plan_running(&plan);
}

/* dtoverlay removes by name, so it must be plain which display that takes away. */
static bool take_away(const struct overlay *overlay)
{
	const struct display *displays;
	size_t alike = 0;

	for (size_t i = display_find_all(&displays); i--;)
		alike += displays[i].chip == overlay->chip;

	return (applied || alike == 1) && run(format("dtoverlay,-r,%s", overlay->name));
}

static bool apply(const struct overlay *overlay)
{
	struct plan plan = plan_overlay(overlay);
	const struct display *running = plan_running(&plan);

	if (running && !difference_of(&plan.display, running))
		return true;
	if (running && !take_away(overlay))
		return false;

	applied = run(format("dtoverlay,%s", overlay_spell(overlay))) ? overlay->name : NULL;
	return applied;
}

/* The TFT is never tried: on a Pi 4 or older, applying it would stop the desktop. */
enum outcome trial_show(const struct overlay *overlay)
{
	const char *contrast = overlay_value(overlay, "contrast");
	const struct display *display;

	if (overlay->chip->connector == CONNECTOR_LVDS || !apply(overlay))
		return NEEDS_REBOOT;

	/* It takes udev a moment to load the driver. */
	for (int waited = 0; waited < PROBE_LIMIT_MS; waited += PROBE_STEP_MS) {
		display = trial_display(overlay);
		if (display && display->features & HAS_REPAIR)
			break;
		poll(NULL, 0, PROBE_STEP_MS);
		look_again();
	}
	if (!display)
		return NEEDS_REBOOT;

	if (contrast && display->features & HAS_CONTRAST)
		write_number(display->sysfs, "contrast",
			     MIN(strtol(contrast, NULL, 0),
				 read_number(display->sysfs, "max_contrast")));
	if (display->bound && run(format("/proc/self/exe,pattern,-d,%s", display->name)))
		return SHOWN;

	check_display(display);
	return FAILED;
}

/* Takes back what this run has applied. */
void trial_end(void)
{
	if (applied)
		run(format("dtoverlay,-r,%s", applied));
	applied = NULL;
}
