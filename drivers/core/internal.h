/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Private to the core
 */
#ifndef LCDKIT_CORE_INTERNAL_H
#define LCDKIT_CORE_INTERNAL_H

#include "display.h"

/* power.c */
int devm_lcdkit_power_get(struct lcdkit_display *display);
int lcdkit_power_on(struct lcdkit_display *display);
int lcdkit_power_reset(struct lcdkit_display *display);
void lcdkit_power_off(struct lcdkit_display *display);
int lcdkit_power_light(struct lcdkit_display *display, bool on);

/* worker.c */
int lcdkit_worker(void *data);
int lcdkit_display_drive(struct lcdkit_display *display, bool blank, bool light);
void lcdkit_display_update(struct lcdkit_display *display);
int lcdkit_display_repair(struct lcdkit_display *display);
void lcdkit_display_set_repair_interval(struct lcdkit_display *display, unsigned int ms);

#endif
