/* SPDX-License-Identifier: GPL-2.0 */
/* What an overlay with its parameters would add to the device tree. */
#ifndef LCDCTL_PLAN_H
#define LCDCTL_PLAN_H

#include "boot/overlay.h"
#include "display/display.h"

/**
 * struct plan - a planned tree; see base/devicetree.h
 * @all: its properties
 * @display: the display in it, which has a node only if the overlay is lcdkit's
 */
struct plan {
	const struct property *all;
	struct display display;
};

struct plan plan_overlay(const struct overlay *overlay);

#endif
