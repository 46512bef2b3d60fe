// SPDX-License-Identifier: GPL-2.0
/*
 * An overlay with the user's parameters, and whether it can honour them. The
 * overlay itself says how; dts/parameters.dtsi has the rules.
 */

#include <string.h>

#include "base/devicetree.h"
#include "base/util.h"
#include "doctor/parameters.h"
#include "doctor/report.h"

#define PHANDLE_SIZE	4

static bool is_among(const char *words, const char *value)
{
	return strstr(words, format(" %s ", value));
}

static bool is_off(const char *value)
{
	return is_among(" 0 0x0 n no off false ", value);
}

const struct property *overlay_declares(const struct overlay *overlay, const char *parameter)
{
	const struct property *declared = dtbo_find(overlay->dtbo, "/__overrides__", parameter);

	return declared && declared->size > PHANDLE_SIZE ? declared : NULL;
}

/* A declaration starts with a node's phandle and a string that says what it sets there. */
static const char *first_target(const struct property *declared)
{
	return declared->value + PHANDLE_SIZE;
}

static bool switches_fragments(const struct property *declared)
{
	return !memcmp(declared->value, "\0\0\0", PHANDLE_SIZE);
}

static bool say_one_thing(const struct property *a, const struct property *b)
{
	const char *ends = switches_fragments(a) ? "" : "?![{=";
	size_t length = strcspn(first_target(a), ends);

	return length == strcspn(first_target(b), ends) &&
	       !memcmp(a->value, b->value, PHANDLE_SIZE + length);
}

/* The setting that counts for what a parameter sets, under whichever name, or NULL. */
static const struct setting *last_setting(const struct overlay *overlay,
					  const struct property *declared)
{
	for (size_t i = overlay->count; declared && i--;)
		if (say_one_thing(overlay->settings[i].declared, declared))
			return &overlay->settings[i];

	return NULL;
}

/* NULL if the parameter is not given, or is overruled. */
const char *overlay_value(const struct overlay *overlay, const char *parameter)
{
	const struct property *declared = overlay_declares(overlay, parameter);
	const struct setting *last = last_setting(overlay, declared);

	if (!last || last->declared->size != declared->size ||
	    memcmp(last->declared->value, declared->value, declared->size))
		return NULL;
	return last->value;
}

static bool is_switch(const struct property *declared)
{
	const char *target = first_target(declared);

	return switches_fragments(declared) || strpbrk(target, "?!") || strstr(target, "{0=");
}

/* GPIO 0 is a pin like any other, but no expander has the address 0. */
bool overlay_is_on(const struct overlay *overlay, const char *parameter)
{
	const char *value = overlay_value(overlay, parameter);

	return value && (!is_off(value) || skip_prefix(parameter, "pin_"));
}

/* The first of a rule's conditions that holds, in words, or NULL. */
const char *overlay_condition(const struct overlay *overlay, const struct property *rule)
{
	for (const char *at = rule->value; at < rule->value + rule->size; at += strlen(at) + 1) {
		const char *negated = skip_prefix(at, "!");

		if (overlay_is_on(overlay, negated ?: at) == !negated)
			return format("%s %s", negated ? "without" : "with", negated ?: at);
	}

	return NULL;
}

static void complain(const struct overlay *overlay, const char *finding, const char *remedy)
{
	report(PROBLEM, format("%s: %s", overlay->where, finding), remedy);
}

/* What the overlay lacks, the firmware looks for in the Pi's own tree. */
void add_parameters(struct overlay *overlay, const char *list, bool must_be_its_own)
{
	for (char *rest = format("%s", list); rest;) {
		char *value = strsep(&rest, ",");
		const char *name = strsep(&value, "=");
		const struct property *declared = overlay_declares(overlay, name);

		if (declared)
			*append(overlay->settings, overlay->count) =
				(struct setting){ declared, value ?: "on" };
		else if (*name && must_be_its_own && !exists(DT_ROOT "/__overrides__", name))
			complain(overlay, format("%s has no parameter '%s'", overlay->name, name),
				 format("'dtoverlay -h %s' lists them.", overlay->name));
	}
}

/* What a parameter takes, in words, if its value is something else; otherwise NULL. */
static const char *wanted_instead(const struct setting *setting)
{
	const char *target = first_target(setting->declared), *value = setting->value;
	const char *table = strchr(target, '{');
	char *end;

	if (is_switch(setting->declared))
		return is_off(value) || is_among(" 1 y yes on true ", value) ? NULL : "on or off";
	if (table)
		return strstr(replace(table, '{', ','), format(",%s=", value)) ?
		       NULL : "only the values in its help";
	if (!strpbrk(target, ".;:#"))
		return NULL;

	return strtol(value, &end, 0) >= 0 && end != value && !*end ? NULL : "a number";
}

static void check_setting(const struct overlay *overlay, const struct setting *setting)
{
	const struct setting *last = last_setting(overlay, setting->declared);
	const char *name = setting->declared->name, *wanted = wanted_instead(setting);

	if (wanted)
		complain(overlay, format("%s takes %s, not '%s'", name, wanted, setting->value),
			 "Correct it, or leave it out.");
	if (last != setting && (last->declared != setting->declared ||
				!same(last->value, setting->value)))
		complain(overlay, format("%s is overruled by the %s after it", name,
					 last->declared->name), "Keep one of the two.");
}

void check_parameters(const struct overlay *overlay)
{
	for (size_t i = 0; i < overlay->count; i++)
		check_setting(overlay, &overlay->settings[i]);

	for (const struct property *rule = overlay->dtbo; rule->name; rule++) {
		const char *condition;

		if (!same(rule->node, "/lcdkit/ignored") || !overlay_is_on(overlay, rule->name))
			continue;

		condition = overlay_condition(overlay, rule);
		if (condition)
			complain(overlay, format("%s has no effect %s", rule->name, condition),
				 format("Leave it out, or see 'dtoverlay -h %s'.", overlay->name));
	}
}
