// SPDX-License-Identifier: GPL-2.0
/* Doctor's checks of config.txt: does it name an overlay, and did the firmware apply it? */

#include <ctype.h>
#include <string.h>

#include "base/devicetree.h"
#include "base/util.h"
#include "display/display.h"
#include "doctor/config.h"
#include "doctor/needs.h"
#include "doctor/report.h"

#define MAX_LINE	98	/* the firmware ignores the rest of a line */
#define MAX_INCLUDES	8

/**
 * struct config - config.txt, while it is read
 * @dir: the firmware's folder
 * @filter: the section that the line in hand is under; NULL for [all]
 * @overlay: the overlay of lcdkit's that dtparam= lines now add to, if it has a dtbo
 * @overlay_filter: the section that it is under
 * @claimed: for each display, whether a line so far accounts for it
 * @named: how many lines name an overlay of lcdkit's
 * @includes: how many other files have been read
 */
struct config {
	const char *dir;
	const char *filter;
	struct overlay overlay;
	const char *overlay_filter;
	bool *claimed;
	unsigned int named;
	unsigned int includes;
};

static const char *firmware_dir(void)
{
	/* Where there are both, /boot/config.txt only says that the file has moved. */
	if (exists("/boot", "config.txt") && !exists("/boot/firmware", "config.txt"))
		return "/boot";
	return "/boot/firmware";
}

static void check_length(const char *where, const char *line)
{
	if (strlen(line) > MAX_LINE)
		report(PROBLEM, format("%s is longer than the firmware's %d characters",
				       where, MAX_LINE),
		       "Move some of its parameters to dtparam= lines right below it.");
}

/* @text is what follows "dtoverlay=". The overlay has no dtbo if that cannot be read. */
static struct overlay open_overlay(const char *where, const char *text)
{
	int length = strcspn(text, ",: \t");
	struct overlay overlay = { format("%.*s", length, text), where };
	const char *dir = format("%s/overlays", firmware_dir());
	const char *file = format("%s.dtbo", overlay.name);

	overlay.dtbo = dtbo_read(dir, file);
	if (!overlay.dtbo)
		report(PROBLEM, format("%s names the overlay %s, which is %s %s", where,
				       overlay.name,
				       exists(dir, file) ? "unreadable in" : "missing from", dir),
		       "Check the spelling against 'dtoverlay -a', or install lcdkit again.");
	else if (text[length])
		add_parameters(&overlay, text + length + 1, true);

	return overlay;
}

/* All of its parameters are known now. */
static void close_overlay(struct overlay *overlay)
{
	if (overlay->dtbo) {
		check_parameters(overlay);
		check_needs(overlay);
	}
	overlay->dtbo = NULL;
}

/* Whether a display is left for a line. One under a filter, maybe for another Pi, takes none. */
static bool claim_display(struct config *config, const struct chip *chip)
{
	const struct display *displays;

	for (size_t i = display_find_all(&displays); i--;) {
		if (displays[i].chip == chip && (config->filter || !config->claimed[i])) {
			config->claimed[i] |= !config->filter;
			return true;
		}
	}

	return false;
}

static void check_dtoverlay(struct config *config, const char *where, const char *line,
			    const char *text)
{
	const struct chip *chip = chip_of_overlay(text);
	struct overlay *overlay = &config->overlay;

	close_overlay(overlay);
	if (!chip)
		return;

	config->named++;
	check_length(where, line);
	*overlay = open_overlay(where, text);
	config->overlay_filter = config->filter;
	if (!overlay->dtbo || claim_display(config, chip))
		return;

	if (config->filter)
		report(NOTE, format("the overlay %s is not applied; %s is under %s",
				    overlay->name, where, config->filter),
		       "If it is meant for this Pi, put the line under [all] and reboot.");
	else
		report(PROBLEM, format("the overlay %s is in %s but is not applied",
				       overlay->name, where),
		       format("Reboot. If that does not help, %s.",
			      overlay_declares(overlay, "mcp23008") ?
			      "two such lines for one bus each need an addr= of their own" :
			      "'sudo vclog --msg' shows the firmware's objection"));
}

static void check_dtparam(struct config *config, const char *where, const char *line,
			  const char *text)
{
	if (!config->overlay.dtbo || (config->filter && config->filter != config->overlay_filter))
		return;

	check_length(where, line);
	add_parameters(&config->overlay, text, false);
}

static char *trim(char *line)
{
	char *end = line + strlen(line);

	while (end > line && isspace((unsigned char)end[-1]))
		*--end = '\0';

	return line + strspn(line, " \t");
}

static void check_file(struct config *config, const char *name)
{
	char *text = read_attr(config->dir, name);

	for (unsigned int number = 1; text; number++) {
		char *line = trim(strsep(&text, "\n"));
		const char *overlay = skip_prefix(line, "dtoverlay=");
		const char *parameters = skip_prefix(line, "dtparam=");
		const char *include = skip_prefix(line, "include ");
		const char *where = format("%s/%s:%u", config->dir, name, number);

		if (*line == '[')
			config->filter = strncasecmp(line, "[all]", 5) ? line : NULL;
		else if (include && config->includes++ < MAX_INCLUDES)
			check_file(config, include);
		else if (overlay)
			check_dtoverlay(config, where, line, overlay);
		else if (parameters)
			check_dtparam(config, where, line, parameters);
	}
}

static bool mainline_is_applied(void)
{
	for (const char *const *node = dt_nodes(); *node; node++)
		if (dt_compatible(*node, "hit,hd44780") && dt_enabled(*node))
			return true;

	return false;
}

void check_config(void)
{
	const struct display *displays;
	size_t count = display_find_all(&displays);
	struct config config = { firmware_dir(), .claimed = zalloc(count + 1, sizeof(bool)) };

	check_file(&config, "config.txt");
	close_overlay(&config.overlay);

	if (count)
		return;

	if (mainline_is_applied())
		report(PROBLEM, "the display is set up for the kernel's own hd44780 driver",
		       "In config.txt, change dtoverlay=hd44780-lcd to dtoverlay=st7066u-16x2 and reboot.");
	else
		report(PROBLEM, "no overlay of lcdkit's is applied", config.named ? NULL :
		       format("Add yours, say dtoverlay=st7066u-16x2, to %s/config.txt and reboot.",
			      config.dir));
}

/* @words are an overlay and its parameters, as config.txt or the dtoverlay command has them. */
void check_proposal(char **words)
{
	const char *text = skip_prefix(*words, "dtoverlay=") ?: *words;
	struct overlay overlay;

	if (!chip_of_overlay(text))
		die_usage("'%s' is no overlay of lcdkit's", text);

	while (*++words)
		text = format("%s,%s", text, *words);
	overlay = open_overlay("the line", text);
	close_overlay(&overlay);
}
