// SPDX-License-Identifier: GPL-2.0
/* The Pi's end of a wire: its pin on the header, and the name of its line. */

#include <string.h>

#include "base/util.h"
#include "wiring/wire.h"

/* The place of GPIO0 to GPIO27 on the 40-pin header */
static const unsigned char header_pins[] = {
	27, 28, 3, 5, 7, 29, 31, 26, 24, 21, 19, 23, 32, 33,
	8, 10, 36, 11, 12, 35, 38, 40, 15, 16, 18, 22, 37, 13,
};

static const struct {
	const char *name;
	const char *header_pin;
} rails[] = {
	[RAIL_NONE] = { "-", "-" },
	[RAIL_GND] = { "GND", "6" },
	[RAIL_3V3] = { "3V3", "1" },
	[RAIL_5V] = { "5V", "2" },
};

static bool on_soc(const struct wire *wire)
{
	return same(wire->gpio.controller, dt_label("gpio"));
}

const char *wire_header_pin(const struct wire *wire)
{
	if (on_soc(wire) && wire->gpio.line < ARRAY_SIZE(header_pins))
		return format("%u", header_pins[wire->gpio.line]);

	return rails[wire->rail].header_pin;
}

/* "GPIO20", "pcf8574@20:3" or "GND" */
const char *wire_line(const struct wire *wire)
{
	if (on_soc(wire))
		return format("GPIO%u", wire->gpio.line);
	if (wire->gpio.controller)
		return format("%s:%u", basename(wire->gpio.controller), wire->gpio.line);

	return rails[wire->rail].name;
}
