// SPDX-License-Identifier: GPL-2.0
/* Doctor's checks of config.txt: are its lines sound, and is that what the Pi runs with? */

#include <string.h>

#include "base/util.h"
#include "boot/running.h"
#include "doctor/clashes.h"
#include "doctor/config.h"
#include "doctor/needs.h"
#include "doctor/parameters.h"
#include "doctor/report.h"
#include "wiring/difference.h"

static bool is_ours(const struct overlay *overlay)
{
	return overlay->chip || (*overlay->name && overlay_meant(overlay));
}

/* One that is meant to load an overlay of ours, but that the firmware takes for something else */
static void check_line(const struct line *line)
{
	const char *text = line->text, *value = text + strcspn(text, "= \t");

	value += strspn(value, "= \t\"'");
	if (line->entry && is_ours(&line->entry->overlay)) {
		if (strlen(line->indent) + strlen(text) > MAX_LINE)
			report(PROBLEM, format("%s is longer than the firmware's %d characters",
					       line->where, MAX_LINE),
			       "Move some of its parameters to dtparam= lines right below it.");
	} else if (*text != '#' && !skip_prefix(text, "include ") &&
		   (chip_of_overlay(text) || chip_of_overlay(value))) {
		text = chip_of_overlay(text) ? text : value;
		report(PROBLEM, format("%s loads no overlay: '%s'", line->where, line->text),
		       format("Write it as dtoverlay=%.*s", (int)strcspn(text, "\"'"), text));
	}
}

/* What can be told from the files alone */
void check_config(const struct config *config)
{
	if (config->unreadable)
		report(PROBLEM, config->unreadable, NULL);

	for (size_t i = 0; i < config->count; i++)
		check_line(config->lines[i]);

	for_each_entry(entry, config)
		if (is_ours(&entry->overlay) && check_overlay(&entry->overlay) &&
		    entry->line->applies != APPLIES_NOT)
			check_clashes(config, &entry->overlay, entry);
}

static bool any_runs(const struct chip *chip)
{
	const struct display *displays;

	for (size_t i = display_find_all(&displays); i--;)
		if (displays[i].chip == chip)
			return true;

	return false;
}

static void check_entry(const struct entry *entry)
{
	const struct overlay *overlay = &entry->overlay;
	struct plan plan = plan_overlay(overlay);
	const struct display *running = plan_running(&plan);
	const char *difference = running ? difference_of(&plan.display, running) : NULL;

	if (entry->line->applies != APPLIES_NOT)
		check_needs(overlay);

	if (entry->line->applies != APPLIES) {
		if (!any_runs(overlay->chip))
			report(NOTE, format("the overlay %s is not applied; %s is under %s",
					    overlay->name, overlay->where, entry->line->filter),
			       "If it is meant for this Pi, put the line under [all] and reboot.");
	} else if (!running) {
		report(PROBLEM, format("the overlay %s is in %s but is not applied",
				       overlay->name, overlay->where),
		       format("Reboot. If that does not help, %s.",
			      overlay_declares(overlay, "mcp23008") ?
			      "two such lines for one bus each need an addr= of their own" :
			      "'sudo vclog --msg' shows the firmware's objection"));
	} else if (difference) {
		report(PROBLEM, format("%s is not what %s runs with: %s", overlay->where,
				       running->name, difference),
		       "Reboot, for the line to take effect.");
	}
}

static bool mainline_is_applied(void)
{
	for (const char *const *node = dt_nodes(); *node; node++)
		if (dt_compatible(*node, "hit,hd44780") && dt_enabled(*node))
			return true;

	return false;
}

void check_applied(const struct config *config)
{
	const struct display *displays;
	bool named = false;

	for_each_entry(entry, config) {
		named |= is_ours(&entry->overlay);
		if (entry->overlay.chip && entry->overlay.dtbo)
			check_entry(entry);
	}
	if (display_find_all(&displays))
		return;

	if (mainline_is_applied())
		report(PROBLEM, "the display is set up for the kernel's own hd44780 driver",
		       "In config.txt, change dtoverlay=hd44780-lcd to dtoverlay=st7066u-16x2 and reboot.");
	else
		report(PROBLEM, "no overlay of lcdkit's is applied", named ? NULL :
		       format("Run 'sudo lcdctl setup', or add a dtoverlay= line to %s and reboot.",
			      config->path));
}
