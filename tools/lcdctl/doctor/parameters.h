/* SPDX-License-Identifier: GPL-2.0 */
/* An overlay with the user's parameters, and whether it can honour them. */
#ifndef LCDCTL_PARAMETERS_H
#define LCDCTL_PARAMETERS_H

#include <stdbool.h>

#include "doctor/dtbo.h"

/**
 * struct setting - a parameter that the user gives
 * @declared: its entry in the overlay's __overrides__
 * @value: what it is set to
 */
struct setting {
	const struct property *declared;
	const char *value;
};

/**
 * struct overlay - an overlay and its parameters
 * @name: as config.txt has it
 * @where: what messages call its line
 * @dtbo: the compiled overlay
 * @settings: the parameters, in their order
 * @count: their number
 */
struct overlay {
	const char *name;
	const char *where;
	const struct property *dtbo;
	struct setting *settings;
	size_t count;
};

const struct property *overlay_declares(const struct overlay *overlay, const char *parameter);
const char *overlay_value(const struct overlay *overlay, const char *parameter);
bool overlay_is_on(const struct overlay *overlay, const char *parameter);
const char *overlay_condition(const struct overlay *overlay, const struct property *rule);

void add_parameters(struct overlay *overlay, const char *list, bool must_be_its_own);
void check_parameters(const struct overlay *overlay);

#endif
