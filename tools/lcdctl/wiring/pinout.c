// SPDX-License-Identifier: GPL-2.0
/* The modules' end of the wires. Pin numbers are those of the modules' datasheets. */

#include <string.h>

#include "base/util.h"
#include "wiring/pinout.h"

#define DATA_LINES	8

enum bus_line { BUS_DATA, BUS_CLOCK, BUS_SELECT = 3 };

static struct wire *add(struct wiring *wiring, const char *signal, unsigned int pin)
{
	struct wire *wire = append(wiring->wires, wiring->count);

	wire->signal = signal;
	wire->pin = pin;
	return wire;
}

static void add_rail(struct wiring *wiring, const char *signal, unsigned int pin, enum rail rail)
{
	add(wiring, signal, pin)->rail = rail;
}

static size_t count_gpios(const char *node, const char *property)
{
	struct dt_gpio *gpios;

	return node ? dt_gpios(node, property, &gpios) : 0;
}

/* Entry @index of a list of GPIOs. Returns false if there is none. */
static bool add_gpio(struct wiring *wiring, const char *signal, unsigned int pin,
		     const char *node, const char *property, size_t index)
{
	struct dt_gpio *gpios;
	struct wire *wire;

	if (!node || !dt_enabled(node) || index >= dt_gpios(node, property, &gpios) ||
	    !gpios[index].controller)
		return false;

	wire = add(wiring, signal, pin);
	wire->gpio = gpios[index];
	wire->owner = node;
	return true;
}

static void add_gpio_or_rail(struct wiring *wiring, const char *signal, unsigned int pin,
			     const char *node, const char *property, enum rail rail)
{
	if (!add_gpio(wiring, signal, pin, node, property, 0))
		add_rail(wiring, signal, pin, rail);
}

/* A line that a controller of the Pi drives. */
static void add_pi_line(struct wiring *wiring, const char *signal, unsigned int pin,
			const char *controller, unsigned int line)
{
	struct wire *wire = add(wiring, signal, pin);

	wire->gpio = (struct dt_gpio){ dt_label_beside(controller, "gpio"), line };
	wire->owner = controller;
	wire->note = basename(controller);
}

/* A line of the SPI or I2C bus that @node is on: @property's if that is made of GPIOs. */
static void add_bus_line(struct wiring *wiring, const char *signal, unsigned int pin,
			 const char *node, const char *property, enum bus_line line)
{
	size_t index = line == BUS_SELECT ? MAX(dt_number(node, "reg"), 0) : 0;
	const char *bus = dt_parent(node);
	struct wire *wire;

	/* The Pi's i2c-gpio overlay has SDA and SCL in one list. */
	if (add_gpio(wiring, signal, pin, bus, property, index) ||
	    add_gpio(wiring, signal, pin, bus, "gpios", line))
		return;

	for (const struct pi_bus *pi = pi_buses; pi->label; pi++) {
		if (same(bus, dt_label_beside(bus, pi->label)) && line + index < pi->count) {
			add_pi_line(wiring, signal, pin, bus, pi->lines[line + index]);
			return;
		}
	}

	wire = add(wiring, signal, pin);
	wire->owner = bus;
	wire->note = basename(bus);
}

static void add_i2c(struct wiring *wiring, const char *node, enum rail supply)
{
	/* Adafruit's backpack also speaks SPI, and has other names on its terminals. */
	bool adafruit = same(dt_string(node, "sitronix,expander"), "mcp23008");

	add_rail(wiring, "GND", 0, RAIL_GND);
	add_rail(wiring, "VCC", 0, supply);
	add_bus_line(wiring, adafruit ? "SDA (DAT)" : "SDA", 0, node, "sda-gpios", BUS_DATA);
	add_bus_line(wiring, adafruit ? "SCL (CLK)" : "SCL", 0, node, "scl-gpios", BUS_CLOCK);

	if (dt_string(node, "sitronix,enable2-on-rw")) {
		add_rail(wiring, "R/W", 0, RAIL_GND);
		add(wiring, "E2", 0)->note = "the backpack's pin for R/W";
	}
}

/* The list ends with DB7. DB0 is on pin @db0, and the others follow it by @step. */
static void add_data(struct wiring *wiring, const char *node, int db0, int step)
{
	int count = MIN(count_gpios(node, "data-gpios"), DATA_LINES);

	for (int i = 0, bit = DATA_LINES - count; i < count; i++, bit++)
		add_gpio(wiring, format("DB%d", bit), db0 + bit * step, node, "data-gpios", i);
}

static void forget_pin_numbers(struct wiring *wiring)
{
	for (size_t i = 0; i < wiring->count; i++)
		wiring->wires[i].pin = 0;
}

/* ST7066U and ST7920 modules share the classic 14- or 16-pin connector. */
static void add_classic(struct wiring *wiring, const char *node)
{
	bool two_chips = count_gpios(node, "enable-gpios") > 1;

	add_rail(wiring, "VSS", 1, RAIL_GND);
	add_rail(wiring, "VDD", 2, RAIL_5V);
	add(wiring, "VO", 3)->note = "contrast: a potentiometer from VDD to VSS";

	if (dt_on_bus(node, "spi")) {
		add_bus_line(wiring, "RS (CS)", 4, node, "cs-gpios", BUS_SELECT);
		add_bus_line(wiring, "R/W (SID)", 5, node, "mosi-gpios", BUS_DATA);
		add_bus_line(wiring, "E (SCLK)", 6, node, "sck-gpios", BUS_CLOCK);
		add_rail(wiring, "PSB", 0, RAIL_GND);
	} else {
		add_gpio(wiring, "RS", 4, node, "rs-gpios", 0);
		add_gpio_or_rail(wiring, "R/W", 5, node, "rw-gpios", RAIL_GND);
		add_gpio(wiring, two_chips ? "E1" : "E", 6, node, "enable-gpios", 0);
		add_gpio(wiring, "E2", 0, node, "enable-gpios", 1);
		add_data(wiring, node, 7, 1);
	}
	add_gpio(wiring, "RST", 0, node, "reset-gpios", 0);

	/* 40x4 modules have another connector. */
	if (two_chips)
		forget_pin_numbers(wiring);
}

/* The GFC2002P's keys and LEDs are nodes of their own, found by the overlay's names. */
static void add_keys_and_leds(struct wiring *wiring, const char *root)
{
	static const struct {
		const char *signal;
		unsigned int pin;
		const char *node;
	} leds[] = {
		{ "D2 blue", 21, "led-1" },
		{ "D1", 23, "led-0" },
		{ "D2 red", 24, "led-2" },
	};
	const char *keys = format("%s/gfc2002p-keys", root);
	const char *parent = format("%s/gfc2002p-leds", root);

	for (unsigned int i = 0; i < 4; i++)
		add_gpio(wiring, format("KAP%u", i + 1), 17 + i, keys,
			 i % 2 ? "col-gpios" : "row-gpios", i / 2);

	for (size_t i = 0; i < ARRAY_SIZE(leds); i++)
		if (add_gpio(wiring, leds[i].signal, leds[i].pin,
			     format("%s/%s", parent, leds[i].node), "gpios", 0))
			wiring->wires[wiring->count - 1].owner = parent;
}

static void add_st7571(struct wiring *wiring, const char *node)
{
	bool serial = dt_on_bus(node, "spi");
	bool c68 = count_gpios(node, serial ? "dc-gpios" : "enable-gpios");

	add_rail(wiring, "VSS", 17, RAIL_GND);
	add_rail(wiring, "VDD", 18, RAIL_3V3);
	if (serial) {
		add_bus_line(wiring, "DB7 (SID)", 19, node, "mosi-gpios", BUS_DATA);
		add_bus_line(wiring, "DB6 (SCLK)", 20, node, "sck-gpios", BUS_CLOCK);
	} else {
		add_data(wiring, node, 26, -1);
	}

	add_gpio_or_rail(wiring, "E_/RD", 27, node, "enable-gpios", RAIL_3V3);
	if (!add_gpio(wiring, "RW_/WR", 28, node, "wr-gpios", 0))
		add_gpio_or_rail(wiring, "RW_/WR", 28, node, "rw-gpios",
				 serial ? RAIL_3V3 : RAIL_GND);
	add_gpio_or_rail(wiring, "RS", 29, node, serial ? "dc-gpios" : "rs-gpios", RAIL_3V3);
	add_gpio_or_rail(wiring, "/RESET", 30, node, "reset-gpios", RAIL_3V3);
	if (serial)
		add_bus_line(wiring, "/CS", 31, node, "cs-gpios", BUS_SELECT);
	else
		add_gpio_or_rail(wiring, "/CS", 31, node, "cs-gpios", RAIL_GND);

	/* These two select 8080, 6800, 3-line or 4-line SPI. */
	add_rail(wiring, "C68", 32, c68 ? RAIL_3V3 : RAIL_GND);
	add_rail(wiring, "PS", 33, serial ? RAIL_GND : RAIL_3V3);

	if (!dt_compatible(node, "gifar,gfg128128da"))
		forget_pin_numbers(wiring);
}

static void add_serial(struct wiring *wiring, const char *node)
{
	add_rail(wiring, "VSS", 0, RAIL_GND);
	add_rail(wiring, "VDD", 0, RAIL_3V3);
	add_bus_line(wiring, "SDA (SI)", 0, node, "mosi-gpios", BUS_DATA);
	add_bus_line(wiring, "SCL", 0, node, "sck-gpios", BUS_CLOCK);
	add_gpio(wiring, "A0 (RS)", 0, node, "dc-gpios", 0);
	add_gpio_or_rail(wiring, "/RESET", 0, node, "reset-gpios", RAIL_3V3);
	add_bus_line(wiring, "/CS", 0, node, "cs-gpios", BUS_SELECT);
}

/* DPI's lines go to the inputs of an LVDS encoder, not to the panel. */
static void add_dpi(struct wiring *wiring, const char *dpi)
{
	static const char *const timing[] = { "clock", "DE", "VSYNC", "HSYNC" };
	const char *pins = dt_follow(dpi, "pinctrl-0");
	unsigned int line, bits = same(pins, dt_label_beside(dpi, "dpi_gpio0")) ? 8 : 6;

	for (line = 0; line < ARRAY_SIZE(timing); line++)
		add_pi_line(wiring, format("encoder %s", timing[line]), 0, dpi, line);

	for (const char *colour = "BGR"; *colour; colour++, line += 8)
		for (unsigned int bit = 0; bit < bits; bit++)
			add_pi_line(wiring, format("encoder %c%u", *colour, bit), 0, dpi,
				    line + bit);
}

static void add_tft0163(struct wiring *wiring, const char *node)
{
	const char *host = dt_follow(format("%s/port/endpoint", node), "remote-endpoint");
	const char *dpi = dt_label_beside(node, "dpi");

	if (host && dpi && skip_prefix(host, format("%s/", dpi)))
		add_dpi(wiring, dpi);
	else if (host)	/* BRIDGE/ports/port@2/endpoint */
		add_gpio(wiring, "bridge enable", 0, dt_parent(dt_parent(dt_parent(host))),
			 "enable-gpios", 0);
	add_gpio(wiring, "encoder enable", 0, node, "gtk,lvds-enable-gpios", 0);
	add_gpio(wiring, "SEL", 0, node, "gtk,sel-gpios", 0);
	add_gpio(wiring, "LED_PWM (high)", 0, format("%s/tft0163-led-pwm", dt_root(node)),
		 "gpio", 0);
}

/* The supply and the backlight may each be switched by a device of their own. */
static void add_switches(struct wiring *wiring, const char *node)
{
	const char *supply = dt_follow(node, "vdd-supply") ?: dt_follow(node, "power-supply");
	const char *backlight = dt_follow(node, "backlight");
	const char *pwm = backlight ? dt_follow(backlight, "pwms") : NULL;

	add_gpio(wiring, "supply switch", 0, supply, "gpio", 0);
	add_gpio(wiring, "supply switch", 0, supply, "gpios", 0);
	add_gpio(wiring, "backlight switch", 0, node, "backlight-gpios", 0);
	add_gpio(wiring, "backlight switch", 0, backlight, "gpios", 0);
	add_gpio(wiring, "backlight enable", 0, backlight, "enable-gpios", 0);
	add_gpio(wiring, "backlight PWM", 0, pwm, "gpios", 0);
}

struct wiring wiring_of(const struct display *display)
{
	enum connector connector = display->chip->connector;
	const char *node = display->node;
	struct wiring wiring = {};

	if (connector == CONNECTOR_LVDS) {
		add_tft0163(&wiring, node);
	} else if (dt_on_bus(node, "i2c")) {
		add_i2c(&wiring, node, connector == CONNECTOR_CLASSIC ? RAIL_5V : RAIL_3V3);
		add_gpio(&wiring, "/RESET", 0, node, "reset-gpios", 0);
	} else if (connector == CONNECTOR_ST7571) {
		add_st7571(&wiring, node);
	} else if (connector == CONNECTOR_SERIAL) {
		add_serial(&wiring, node);
	} else {
		add_classic(&wiring, node);
	}

	wiring.connector = wiring.count;
	if (dt_compatible(node, "gifar,gfc2002p"))
		add_keys_and_leds(&wiring, dt_root(node));
	add_switches(&wiring, node);

	return wiring;
}
