/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A display's supply, reset line and backlight; private to the core
 */
#ifndef LCDKIT_POWER_H
#define LCDKIT_POWER_H

#include "display.h"

int devm_lcdkit_power_get(struct lcdkit_display *display);
int lcdkit_power_on(struct lcdkit_display *display);
int lcdkit_power_reset(struct lcdkit_display *display);
void lcdkit_power_off(struct lcdkit_display *display);
int lcdkit_power_light(struct lcdkit_display *display, bool on);

#endif /* LCDKIT_POWER_H */
