// SPDX-License-Identifier: GPL-2.0
/*
 * Doctor's checks of an overlay's name, and whether it can honour its parameters.
 * The overlay itself says how; dts/parameters.dtsi has the rules.
 */

#include <ctype.h>
#include <string.h>

#include "base/util.h"
#include "doctor/parameters.h"
#include "doctor/report.h"

#define MAX_SLIPS	2
#define PI_PARAMETERS	DT_ROOT "/__overrides__"

/* Whether adding, dropping or changing at most @slips letters turns @a into @b */
static bool is_near(const char *a, const char *b, int slips)
{
	for (; *a && tolower((unsigned char)*a) == *b; b++)
		a++;

	return (!*a && !*b) ||
	       (slips && ((*a && is_near(a + 1, b, slips - 1)) ||
			  (*b && is_near(a, b + 1, slips - 1)) ||
			  (*a && *b && is_near(a + 1, b + 1, slips - 1))));
}

/* The overlay of lcdkit's that one without a file is a slip of the pen for, or NULL. */
const char *overlay_meant(const struct overlay *overlay)
{
	char **files = find_paths(overlay->dir, "*.dtbo");
	const char *typed = format("%.*s", (int)strcspn(overlay->name, "."), overlay->name);

	for (int slips = 0; slips <= MAX_SLIPS && !overlay->dtbo; slips++) {
		for (char **file = files; *file; file++) {
			const char *name = basename(*file);

			name = format("%.*s", (int)strcspn(name, "."), name);
			if (chip_of_overlay(name) && is_near(typed, name, slips) &&
			    !same(name, overlay->name))
				return name;
		}
	}

	return NULL;
}

static const char *parameter_meant(const struct overlay *overlay, const char *typed)
{
	for (int slips = 0; slips <= MIN(MAX_SLIPS, (int)strlen(typed) / 3); slips++)
		for (const struct property *at = overlay->dtbo; at->name; at++)
			if (same(at->node, "/__overrides__") && is_near(typed, at->name, slips))
				return at->name;

	return NULL;
}

/*
 * What the overlay lacks, the firmware looks for in the Pi's own tree. Where that
 * is not at hand, a dtparam= line gets the benefit of the doubt.
 */
static void check_stray(const struct overlay *overlay, const struct setting *setting)
{
	const char *meant = parameter_meant(overlay, setting->name);
	bool doubt = setting->where != overlay->where && !(meant && strchr(meant, '_'));

	if (exists(PI_PARAMETERS, ".") ? exists(PI_PARAMETERS, setting->name) : doubt)
		return;

	report_on(setting->where, PROBLEM,
		  format("%s has no parameter '%s'", overlay->name, setting->name),
		  strchr(setting->word, '#') ? "A comment needs a line of its own." :
		  meant ? format("Did you mean %s?", meant) :
			  format("'dtoverlay -h %s' lists them.", overlay->name));
}

/* What a parameter takes, in words, if its value is something else; otherwise NULL. */
static const char *wanted_instead(const struct setting *setting)
{
	const char *target = setting->declared->value + PHANDLE_SIZE, *value = setting->value;
	const char *table = strchr(target, '{');
	char *end;

	for (const char *at = value; *at; at++)
		if (!isgraph((unsigned char)*at) && !strpbrk(target, ".;:#?!"))
			return "no space or control character";

	if (is_switch(setting->declared))
		return value_is_off(value) || strstr(" 1 y yes on true ", format(" %s ", value)) ?
		       NULL : "on or off";
	if (table)
		return strstr(replace(table, '{', ','), format(",%s=", value)) ?
		       NULL : "only the values in its help";
	if (!strpbrk(target, ".;:#"))
		return NULL;

	return isdigit((unsigned char)*value) && strtol(value, &end, 0) >= 0 && !*end ?
	       NULL : "a number";
}

static void check_setting(const struct overlay *overlay, const struct setting *setting)
{
	const struct setting *last = overlay_last(overlay, setting->declared);
	const char *wanted = wanted_instead(setting);

	if (wanted)
		report_on(setting->where, PROBLEM,
			  format("%s takes %s, not '%s'", setting->name, wanted, setting->value),
			  "Correct it, or leave it out.");
	if (last != setting && (last->declared != setting->declared ||
				!same(last->value, setting->value)))
		report_on(setting->where, PROBLEM,
			  format("%s is overruled by the %s after it", setting->name, last->name),
			  "Keep one of the two.");
}

static void check_rules(const struct overlay *overlay)
{
	for (const struct property *rule = overlay->dtbo; rule->name; rule++) {
		const char *condition;

		if (!same(rule->node, "/lcdkit/ignored") || !overlay_is_on(overlay, rule->name))
			continue;

		condition = overlay_condition(overlay, rule);
		if (condition)
			report_on(overlay->where, PROBLEM,
				  format("%s has no effect %s", rule->name, condition),
				  format("Leave it out, or see 'dtoverlay -h %s'.", overlay->name));
	}
}

/* Returns whether the overlay's file can be read. */
bool check_overlay(const struct overlay *overlay)
{
	const char *meant = overlay_meant(overlay);

	if (!overlay->dtbo) {
		bool damaged = exists(overlay->dir, format("%s.dtbo", overlay->name));

		report(PROBLEM, format("%s names the overlay %s, which is %s %s", overlay->where,
				       overlay->name, damaged ? "unreadable in" : "missing from",
				       overlay->dir),
		       meant && !damaged ? format("Did you mean %s?", meant) :
		       "Check the spelling against 'dtoverlay -a', or install lcdkit again.");
		return false;
	}

	for_each_setting(setting, overlay)
		(setting->declared ? check_setting : check_stray)(overlay, setting);
	check_rules(overlay);

	return true;
}

/* The same for one on the command line. */
bool check_proposed(const struct overlay *overlay)
{
	if (!overlay->chip && !overlay_meant(overlay))
		die_usage("'%s' is no overlay of lcdkit's", overlay->name);

	return check_overlay(overlay);
}
