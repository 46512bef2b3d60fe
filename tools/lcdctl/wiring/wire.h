/* SPDX-License-Identifier: GPL-2.0 */
/* The wires between the Pi and a display. */
#ifndef LCDCTL_WIRE_H
#define LCDCTL_WIRE_H

#include "base/devicetree.h"

/* Where a wire comes from if it is not a GPIO */
enum rail { RAIL_NONE, RAIL_GND, RAIL_3V3, RAIL_5V };

/**
 * struct wire - one connection
 * @signal: its name on the module
 * @pin: its pin on the module; 0 if it has none, or the module is not known
 * @gpio: the line that drives it, if that has a controller
 * @owner: the node whose driver takes that line
 * @rail: what it is tied to otherwise
 * @note: advice in place of a holder, or NULL
 */
struct wire {
	const char *signal;
	unsigned int pin;
	struct dt_gpio gpio;
	const char *owner;
	enum rail rail;
	const char *note;
};

struct wiring {
	struct wire *wires;
	size_t count;
};

static inline const struct wire *wiring_end(const struct wiring *wiring)
{
	return wiring->wires + wiring->count;
}

const char *wire_header_pin(const struct wire *wire);
const char *wire_line(const struct wire *wire);

#endif
