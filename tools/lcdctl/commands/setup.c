// SPDX-License-Identifier: GPL-2.0
/* lcdctl setup: from the choice of a module to its line in config.txt. */

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "boot/edit.h"
#include "commands/commands.h"
#include "doctor/clashes.h"
#include "doctor/needs.h"
#include "doctor/parameters.h"
#include "doctor/report.h"
#include "setup/ask.h"
#include "setup/symptoms.h"
#include "setup/trial.h"
#include "wiring/circuit.h"

/* An overlay, and what it is for. A module's name there stands for its first overlay. */
static const char *const offers[] = {
	"st7066u-i2c      characters, with an I2C backpack (4 wires)",
	"st7066u-16x2     GFC1602AM, or other characters (HD44780, 1602, 2004) on GPIOs",
	"st7066u-20x2     GFC2002P, 20x2 characters with keys and LEDs",
	"st7920           GFE144032E, 144x32 dots, or another ST7920 on GPIOs",
	"st7920-spi       ST7920, 128x64 dots, on SPI",
	"st7571           GFG128128DA, 128x128 dots in four grays, on SPI",
	"st7571-parallel  the same on GPIOs",
	"st7571-i2c       ST7571 on I2C",
	"st7567           ST7565 or ST7567, 128x64 dots, on SPI",
	"tft0163-dpi      TFT-0163, through an LVDS transmitter on DPI",
	"tft0163-dsi      the same through an SN65DSI83 on DSI",
};

/**
 * struct setup - one run
 * @config: config.txt
 * @entry: the lines there that are for this display, or NULL
 * @overlay: what they are to say
 * @asks: there is somebody to ask
 * @dry: nothing is to change
 */
struct setup {
	struct config config;
	struct entry *entry;
	struct overlay overlay;
	bool asks, dry;
};

static char *overlay_offered(const char *offer)
{
	return format("%.*s", (int)strcspn(offer, " "), offer);
}

static struct overlay choose(const struct setup *setup, char **args)
{
	int length;

	if (!*args && !setup->asks)
		die_usage("--yes needs an overlay, such as st7066u-i2c");
	if (!*args) {
		args = zalloc(2, sizeof(*args));
		*args = overlay_offered(offers[ask_choice("Which display is it?", offers,
							  ARRAY_SIZE(offers), NULL)]);
	}

	length = strcspn(*args, ",");
	for (size_t i = 0; i < ARRAY_SIZE(offers) && !chip_of_overlay(*args); i++)
		if (strcasestr(offers[i], format("  %.*s,", length, *args)))
			*args = format("%s%s", overlay_offered(offers[i]), *args + length);

	return overlay_of_words(&setup->config, args, setup->dry);
}

/* Tells what is wrong with @overlay in the place of the setup's entry. */
static bool is_sound(const struct setup *setup, const struct overlay *overlay)
{
	if (check_proposed(overlay)) {
		check_clashes(&setup->config, overlay, setup->entry);
		if (setup->config.own)
			check_needs(overlay);
	}

	return report_print(stdout) != PROBLEM;
}

/* What the lines say already stays, unless @given says otherwise. */
static void take_entry(struct setup *setup, const struct overlay *given)
{
	setup->entry = config_entry_for(&setup->config, given);
	setup->overlay = *given;
	if (setup->entry) {
		setup->overlay = overlay_merge(&setup->entry->overlay, given);
	} else if (overlay_declares(given, "backlight_on") &&
		   !overlay_value(given, "backlight_on") &&
		   (overlay_is_on(given, "pin_bl") || overlay_is_on(given, "pin_pwm"))) {
		overlay_set(&setup->overlay, "backlight_on");
	}
}

/* A display that was applied by hand has a driver, and so a search would pass it over. */
static bool take_running(struct setup *setup)
{
	const struct display *all;

	for (size_t i = display_find_all(&all); i--;) {
		const char *node = all[i].node;

		if (all[i].chip != setup->overlay.chip || !dt_on_bus(node, "i2c") ||
		    config_entry_at(&setup->config, NULL, place_of(node)) ||
		    !display_answers(&all[i]))
			continue;

		overlay_set(&setup->overlay, format("addr=%#lx,%s", dt_number(node, "reg"),
						    dt_string(node, "sitronix,expander") ?: ""));
		return true;
	}

	return false;
}

static void find_address(struct setup *setup)
{
	char **found;
	size_t count = 0;

	if (display_answers(trial_display(&setup->overlay)) || take_running(setup))
		return;

	found = trial_scan(&setup->overlay, !setup->dry);
	if (!found) {
		printf("The I2C bus cannot be searched: %s. The address is not checked.\n",
		       strerror(errno));
		return;
	}

	while (found[count])
		count++;
	if (!count)
		die("no display answers on the I2C bus; check its supply, SDA and SCL");
	if (count > 1 && !setup->asks)
		die("%zu chips answer, such as at %s and %s; give the display's", count, found[0],
		    found[1]);
	if (count > 1)
		found += ask_choice("Several chips answer. Which is the display?",
				    (const char *const *)found, count, NULL);

	printf("Found it: %s\n", *found);
	if (overlay_is_on(&setup->overlay, "mcp23008"))
		(*found)[strcspn(*found, ",")] = '\0';
	overlay_set(&setup->overlay, *found);
}

/* Returns once the overlay is worth writing down. */
static void try_out(struct setup *setup)
{
	for (;;) {
		enum outcome outcome = trial_show(&setup->overlay);
		struct overlay next = setup->overlay;
		const char *parameters;

		if (outcome == NEEDS_REBOOT) {
			puts("It cannot be tried without a reboot. Run this again after one.");
			return;
		}
		if (outcome == FAILED) {
			report_print(stdout);
			die("the display does not start, so nothing is written");
		}

		puts("The display has been sent a test picture.");
		parameters = setup->asks ? ask_symptom(&next, trial_display(&next)) : NULL;
		if (!parameters)
			return;
		if (same(parameters, "q"))
			die("stopped, so nothing is written");

		overlay_set(&next, replace(parameters, ' ', ','));
		if (*parameters && is_sound(setup, &next)) {
			printf("Trying %s\n", overlay_spell(&next));
			setup->overlay = next;
		}
	}
}

/* Returns whether config.txt is now as wanted. */
static bool write_change(const struct setup *setup)
{
	putchar('\n');
	if (!config_show_change(&setup->config)) {
		printf("%s needs no change.\n", setup->config.path);
		return true;
	}
	if (setup->dry || (setup->asks && !ask_yes("Write this?", true))) {
		puts("Nothing is written.");
		return false;
	}

	config_save(&setup->config);
	return true;
}

static void set_up(struct setup *setup, char **args)
{
	struct overlay given = choose(setup, args);
	struct circuit circuit;
	struct plan plan;

	if (!check_proposed(&given) || report_worst() == PROBLEM) {
		report_print(stdout);
		die("nothing is written");
	}

	take_entry(setup, &given);
	plan = plan_overlay(&setup->overlay);
	circuit = circuit_of(&plan.display, overlay_spell(&setup->overlay));
	circuit_print(&circuit);
	printf("For a picture of this: lcdctl wiring --svg %s >wiring.svg\n\n", circuit.title);

	if (setup->config.own && setup->asks && !ask_yes("Is it wired like this?", true))
		die("switch the Pi off, wire the display, and run this again");
	if (setup->config.own && dt_on_bus(plan.display.node, "i2c") &&
	    !overlay_value(&given, "addr"))
		find_address(setup);

	if (!is_sound(setup, &setup->overlay) && !(setup->asks && ask_yes("Go on anyway?", false)))
		die("nothing is written");
	if (setup->config.own && !setup->dry)
		try_out(setup);

	config_put(&setup->config, setup->entry, &setup->overlay);
}

static bool settled;

/* A display that config.txt does not have would be gone after a reboot. */
static void clean_up(void)
{
	if (!settled)
		trial_end();
}

static int cmd_setup(const struct request *request)
{
	bool undo = option(request, "undo");
	struct setup setup = {
		.config = config_txt_read(option(request, "config")),
		.asks = !option(request, "yes"),
		.dry = option(request, "dry-run"),
	};

	if (undo && *request->args)
		die_usage("--undo takes no overlay");
	config_require(&setup.config);
	if (!setup.dry && access(setup.config.dir, W_OK))
		die("%s: %s%s", setup.config.dir, strerror(errno), geteuid() ? "; use sudo" : "");

	atexit(clean_up);
	if (undo)
		config_undo(&setup.config);
	else
		set_up(&setup, request->args);

	settled = write_change(&setup);
	if (settled && undo)
		puts("That takes effect at the next boot.");

	return EXIT_SUCCESS;
}

COMMAND(setup,
	.synopsis = "[OVERLAY,PARAM...]",
	.summary = "wire a display, try it, and add it to config.txt",
	.max_args = ANY_NUMBER,
	.flags = {
		{ "yes", 'y', NULL, "ask no questions" },
		{ "dry-run", 'n', NULL, "show the change, and make none" },
		{ "undo", 'u', NULL, "take the last change to config.txt back" },
		{ "config", 'c', "FILE", "only edit this file, as on another Pi's card" },
	},
	.run = cmd_setup);
