/* SPDX-License-Identifier: GPL-2.0 */
/* The wires of a display, as its device-tree node implies them. */
#ifndef LCDCTL_PINOUT_H
#define LCDCTL_PINOUT_H

#include "display/display.h"
#include "wiring/wire.h"

struct wiring wiring_of(const struct display *display);

#endif
