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

/* The first @connector wires are the controller's own; keys, LEDs and switches follow. */
struct wiring {
	struct wire *wires;
	size_t count, connector;
};

#define HEADER_GPIOS	28

/**
 * struct pi_bus - a controller of the Pi's that has pins on the header
 * @label: its label in the device tree
 * @name: what people call it
 * @switches: the dtparam= names that turn it on, each between spaces
 * @lines: its GPIOs: MOSI or SDA, the clock, MISO, and the chip selects
 * @count: their number
 * @taken: how many of them it takes unless an overlay gives it other chip selects
 */
struct pi_bus {
	const char *label, *name, *switches;
	unsigned char lines[6];
	unsigned int count, taken;
};

/* The last has no label. */
extern const struct pi_bus pi_buses[];

static inline const struct wire *wiring_end(const struct wiring *wiring)
{
	return wiring->wires + wiring->count;
}

bool gpio_on_soc(const struct dt_gpio *gpio);
unsigned int header_pin_of(unsigned int gpio);
const char *wire_header_pin(const struct wire *wire);
const char *wire_line(const struct wire *wire);

#endif
