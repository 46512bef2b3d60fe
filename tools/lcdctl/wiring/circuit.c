// SPDX-License-Identifier: GPL-2.0
/* All that goes on the breadboard: a display's wires, and the parts around them. */

#include <limits.h>
#include <string.h>

#include "base/util.h"
#include "wiring/circuit.h"

#define TRANSISTOR	"Q1, NPN transistor (BC337)"
#define LOAD_SWITCH	"Load switch, 3.3 V 400 mA"
#define TFT_LIGHT	"TFT-0163, backlight connector"

/**
 * struct module - what the device tree does not say of a module
 * @compatible: its compatible
 * @name: what it is sold as
 * @anode: the backlight's + pin, if that has a number
 * @cathode: its - pin
 * @supply: the rail that feeds it
 * @resistor: what gives it the datasheet's current from that; NULL to draw no backlight
 * @notes: as in &struct circuit
 */
struct module {
	const char *compatible, *name, *anode, *cathode, *supply, *resistor, *notes;
};

#define UNKNOWN_LIGHT	"The backlight's resistor is a cautious guess; less may do.\n"

static const struct module backpack = {
	NULL, "I2C backpack",
	.notes = "The backpack has the contrast trimmer, and a jumper for the backlight.\n",
};

static const struct module modules[] = {
	{ "gifar,gfc1602am", "GFC1602AM", NULL, NULL, "5V", "10 Ω",
	  "10 Ω is only for the GFC1602AM's 100 mA backlight, which is not on its connector.\n"
	  "Other 16x2 modules have A on pin 15 and K on pin 16: give those 220 Ω.\n" },
	{ "gifar,gfc2002p", "GFC2002P", "15", "16", "5V", "33 Ω",
	  "The 330 Ω resistors can go if the module has its own for the LEDs.\n" },
	{ "gifar,gfe144032e", "GFE144032E", "15", "16", "5V", "68 Ω", "" },
	{ "gifar,gfg128128da", "GFG128128DA", NULL, NULL, "5V", "33 Ω",
	  "The module takes 3.3 V, and only its backlight may get 5 V. Leave other pins open.\n"
	  "Use ceramic capacitors for 25 V or more, and an adapter for the flat cable.\n" },
	{ "gtk,tft-0163", "TFT-0163",
	  .notes = "The supplies, the Pi and all boards share one ground. Leave other pins open.\n"
		   "The LVDS pairs need a twisted-pair cable, and no breadboard.\n"
		   "Pull the load switch's EN to its off level with 100 kΩ.\n" },
	{ "sitronix,st7066u", "Character module", "15", "16", "5V", "220 Ω", UNKNOWN_LIGHT },
	{ "sitronix,st7920-fb", "ST7920 module", NULL, NULL, "5V", "220 Ω", UNKNOWN_LIGHT },
	{ NULL, "Graphic module", NULL, NULL, "3V3", "100 Ω", UNKNOWN_LIGHT },
};

/**
 * struct shifter - a level shifter
 * @name: what to buy
 * @channels: how many lines one takes
 * @own: the links of its other pins
 * @notes: as in &struct circuit
 */
static const struct shifter {
	const char *name;
	unsigned int channels;
	struct link own[6];
	const char *notes;
} one_way = {
	"74HCT245 level shifter", 8, {
		{ .pins = "1", "DIR", "5V" }, { .pins = "10", "GND", "GND" },
		{ .pins = "19", "/OE", "GND" }, { .pins = "20", "VCC", "5V" },
		{ .pins = "20", "VCC", "GND", VIA_CAPACITOR, "100 nF" },
	},
	"The 74HCT245 must be HCT or AHCT, not HC. With its notch up, pins 1 to 10 run down\n"
	"its left side, and 11 to 20 up its right.\n",
}, two_way = {
	"BSS138 level shifter board", 4, {
		{ .signal = "LV", "3V3" }, { .signal = "HV", "5V" }, { .signal = "GND", "GND" },
	},
	"Without the level shifter, the module would put 5 V on the Pi's pins.\n",
};

static const struct link gfg128128da[] = {
	{ .pins = "7", "VG", "GND", VIA_CAPACITOR, "1 µF" },
	{ .pins = "8", "VD1", "GND", VIA_CAPACITOR, "1 µF" },
	{ .pins = "13", "V0", "its pin 12, XV0", VIA_CAPACITOR, "1 µF" },
	{ .pins = "16", "VM", "GND", VIA_CAPACITOR, "1 µF" },
	{ .pins = "21-26", "DB5-DB0", "3V3" },
	{}
};

static const struct link tft0163[] = {
	{ .pins = "3,4,7,10,13,16", "ground", "GND" },
	{ .pins = "5,6", "RXIN0 -,+", "LVDS pair 0" },
	{ .pins = "8,9", "RXIN1 -,+", "LVDS pair 1" },
	{ .pins = "11,12", "RXIN2 -,+", "LVDS pair 2" },
	{ .pins = "14,15", "RXCLK -,+", "LVDS clock" },
	{ .pins = "17,18", "RXIN3 -,+", "LVDS pair 3" },
	{ TFT_LIGHT, "1", "VLED", "12 V, 650 mA supply" },
	{ TFT_LIGHT, "2", "ground", "GND" },
	{ TFT_LIGHT, "3", "LED_EN", "3V3" },
	{ TFT_LIGHT, "4", "LED_PWM", "3V3" },
	{}
};

/* Where the TFT's wires end, by their signals, which are in the place of @from here */
static const struct link tft0163_ends[] = {
	{ NULL, "20", "SEL", "SEL" },
	{ TFT_LIGHT, "3", "LED_EN", "backlight enable" },
	{ TFT_LIGHT, "3", "LED_EN", "backlight switch" },
	{ TFT_LIGHT, "4", "LED_PWM", "backlight PWM" },
	{ TFT_LIGHT, "4", "LED_PWM", "LED_PWM (high)" },
	{ LOAD_SWITCH, NULL, "EN", "supply switch" },
	{ "SN65DSI83 board", NULL, "EN", "bridge enable" },
	{}
};

static struct link *find(const struct circuit *circuit, const char *signal)
{
	for (size_t i = 0; i < circuit->count; i++)
		if (same(circuit->links[i].signal, signal))
			return &circuit->links[i];

	return NULL;
}

/* Unless a wire has taken its first pin. Without a part, it is the module's. */
static void add(struct circuit *circuit, struct link new)
{
	new.part = new.part ?: circuit->module;
	for_each_link(link, circuit)
		if (link->wire && new.pins && link->pins && same(link->part, new.part) &&
		    atoi(link->pins) == atoi(new.pins))
			return;

	*append(circuit->links, circuit->count) = new;
}

static void add_all(struct circuit *circuit, const char *part, const struct link *links)
{
	for (; links->signal; links++) {
		struct link link = *links;

		link.part = link.part ?: part;
		add(circuit, link);
	}
}

static void add_notes(struct circuit *circuit, const char *notes)
{
	circuit->notes = format("%s%s", circuit->notes, notes);
}

static void put_in_series(struct link *link, enum via via, const char *value)
{
	if (link) {
		link->via = via;
		link->value = value;
	}
}

/* The first @count links are those of the controller. */
static void add_shifters(struct circuit *circuit, size_t count, const struct shifter *shifter)
{
	const char *part = NULL, *spare;
	unsigned int used = 0, last;

	for (size_t i = 0; i < count; i++) {
		struct link *link = &circuit->links[i];
		unsigned int channel = used % shifter->channels + 1;

		if (!link->wire->owner ||
		    (link->wire->gpio.controller && !gpio_on_soc(&link->wire->gpio)))
			continue;

		part = format("U%u, %s", used++ / shifter->channels + 1, shifter->name);
		put_in_series(link, VIA_SHIFTER, part);
		link->in = shifter == &one_way ? format("%u", 1 + channel) :
						 format("LV%u", channel);
		link->out = shifter == &one_way ? format("%u", 19 - channel) :
						  format("HV%u", channel);
		if (channel == 1)
			add_all(circuit, part, shifter->own);
	}

	/* No CMOS input may float. */
	last = used % shifter->channels;
	spare = last == 7 ? "9" : format("%u-9", last + 2);
	if (shifter == &one_way && last)
		add(circuit, (struct link){ part, spare, "spare inputs", "GND" });
	if (used)
		add_notes(circuit, shifter->notes);
}

/* One GPIO that is high for light gets a transistor. Anything else is the user's own design. */
static void add_backlight(struct circuit *circuit, const struct module *module)
{
	struct link *on = find(circuit, "backlight switch"), *pwm = find(circuit, "backlight PWM");
	struct link *base = on && pwm ? NULL : on ?: pwm;
	const char *sink = on || pwm ? "your switch, to GND" : "GND";

	if (base && !base->wire->gpio.active_low) {
		base->part = TRANSISTOR;
		base->signal = "base";
		put_in_series(base, VIA_RESISTOR, "1 kΩ");
		add(circuit, (struct link){ TRANSISTOR, NULL, "emitter", "GND" });
		add(circuit, (struct link){ TRANSISTOR, NULL, "collector", "the backlight's K" });
		sink = "Q1's collector";
	}

	add(circuit, (struct link){ NULL, module->anode, "A (light +)", module->supply });
	put_in_series(find(circuit, "A (light +)"), VIA_RESISTOR, module->resistor);
	add(circuit, (struct link){ NULL, module->cathode, "K (light -)", sink });
}

static void add_classic(struct circuit *circuit, const char *node)
{
	struct link *contrast = find(circuit, "VO");
	bool numbered = contrast->pins;

	contrast->from = "5V and GND";
	put_in_series(contrast, VIA_TRIMMER, "10 kΩ");
	put_in_series(find(circuit, "D1"), VIA_RESISTOR, "330 Ω");
	put_in_series(find(circuit, "D2 red"), VIA_RESISTOR, "330 Ω");
	add_notes(circuit,
		  "Turn the trimmer until the dots show. Near its 5V end the glass is blank.\n");

	if (dt_on_bus(node, "spi"))
		add(circuit, (struct link){ NULL, "7-14", "DB0-DB7" });
	else if (!find(circuit, "DB0"))
		add(circuit, (struct link){ NULL, numbered ? "7-10" : NULL, "DB0-DB3" });

	if (dt_compatible(node, "sitronix,st7920-fb") && !find(circuit, "PSB"))
		add(circuit, (struct link){ NULL, NULL, "PSB", "5V" });
	if (dt_compatible(node, "sitronix,st7920-fb") && !find(circuit, "RST"))
		add(circuit, (struct link){ NULL, NULL, "RST", "5V" });
}

static void add_tft0163(struct circuit *circuit, const char *node)
{
	bool six_bits = same(dt_string(node, "data-mapping"), "jeida-18");
	bool switched = find(circuit, "supply switch"), dsi = find(circuit, "bridge enable");
	const char *vcc = switched ? "the load switch's OUT" : "3.3 V, 400 mA supply";

	for (struct link *link = circuit->links; link < circuit->links + circuit->count; link++) {
		const char *input = skip_prefix(link->signal, "encoder ");

		if (input) {
			link->part = "LVDS transmitter";
			link->signal = input;
		}
		for (const struct link *end = tft0163_ends; end->signal; end++) {
			if (same(link->signal, end->from)) {
				link->part = end->part ?: circuit->module;
				link->pins = end->pins;
				link->signal = end->signal;
			}
		}
	}

	add(circuit, (struct link){ NULL, "1,2", "VCC", vcc });
	add(circuit, (struct link){ NULL, "20", "SEL", six_bits ? vcc : "GND" });
	add_all(circuit, NULL, tft0163);
	if (switched)
		add(circuit, (struct link){ LOAD_SWITCH, NULL, "IN", "3.3 V supply" });
	add_notes(circuit, dsi ?
		  "The LVDS pairs come from the bridge, which is on the display connector.\n" :
		  "The LVDS pairs come from the transmitter. With 6 bits a colour, wire those to\n"
		  "the top six of its inputs, and tie the rest to GND.\n");
}

/* The module comes first, by its pins' numbers, and then each other part as it first appears. */
static void sort(struct circuit *circuit)
{
	struct link *sorted = zalloc(circuit->count, sizeof(*sorted));
	const char *part = circuit->module;

	for (size_t done = 0; done < circuit->count;) {
		struct link *best = NULL, *other = NULL;
		int lowest = INT_MAX;

		for (size_t i = circuit->count; i--;) {
			struct link *link = &circuit->links[i];
			int number = link->pins ? atoi(link->pins) : INT_MAX;

			if (same(link->part, part) && number <= lowest) {
				best = link;
				lowest = number;
			}
			other = link->part ? link : other;
		}

		if (best) {
			sorted[done++] = *best;
			best->part = NULL;
		} else {
			part = other->part;
		}
	}
	circuit->links = sorted;
}

static const struct module *module_of(const struct display *display)
{
	const struct module *module = modules;
	const char *node = display->node;
	long columns = dt_number(node, "display-width-chars");
	long rows = dt_number(node, "display-height-chars");
	/* The overlays of the character modules keep their compatible for glass of any size. */
	bool other = dt_compatible(node, "gifar,gfc1602am") &&
		     ((columns > 0 && columns != 16) || (rows > 0 && rows != 2));

	if (display->chip->connector == CONNECTOR_CLASSIC && dt_on_bus(node, "i2c"))
		return &backpack;

	while (module->compatible && !(other ? same(module->compatible, "sitronix,st7066u") :
					       dt_compatible(node, module->compatible)))
		module++;
	return module;
}

struct circuit circuit_of(const struct display *display, const char *title)
{
	struct module module = *module_of(display);
	struct circuit circuit = { title, module.name, .notes = module.notes };
	struct wiring wiring = wiring_of(display);
	const char *node = display->node;

	for (const struct wire *wire = wiring.wires; wire < wiring_end(&wiring); wire++)
		*append(circuit.links, circuit.count) = (struct link){
			module.name, wire->pin ? format("%u", wire->pin) : NULL, wire->signal,
			wire->gpio.controller || wire->rail ? wire_line(wire) : wire->note,
			.wire = wire,
		};
	if (!wiring.count || !wiring.wires->pin) {
		module.anode = NULL;
		module.cathode = NULL;
	}

	if (display->chip->connector == CONNECTOR_CLASSIC)
		add_shifters(&circuit, wiring.connector,
			     dt_on_bus(node, "i2c") || dt_string(node, "sitronix,busy-poll") ?
			     &two_way : &one_way);
	if (find(&circuit, "VO"))
		add_classic(&circuit, node);
	if (dt_compatible(node, "gifar,gfg128128da"))
		add_all(&circuit, NULL, gfg128128da);
	if (display->chip->connector == CONNECTOR_LVDS)
		add_tft0163(&circuit, node);
	if (module.resistor)
		add_backlight(&circuit, &module);

	add_notes(&circuit,
		  "Wire with the Pi switched off. Any of its GND, 5V or 3V3 pins will do.\n");
	sort(&circuit);
	return circuit;
}

bool link_starts_part(const struct circuit *circuit, const struct link *link)
{
	return link == circuit->links || !same(link->part, link[-1].part);
}

enum rail link_rail(const struct link *link)
{
	for (struct wire wire = { .rail = RAIL_GND }; wire.rail <= RAIL_5V; wire.rail++)
		if (same(link->from, wire_line(&wire)))
			return wire.rail;

	return RAIL_NONE;
}

/* 0 if it does not come from the header. */
unsigned int link_header_pin(const struct link *link)
{
	return atoi(wire_header_pin(link->wire ?: &(struct wire){ .rail = link_rail(link) }));
}

/* What is in the link, in words, or NULL. */
const char *link_through(const struct link *link)
{
	switch (link->via) {
	case VIA_SHIFTER:
		return format("%.*s: in at %s, out at %s", (int)strcspn(link->value, ","),
			      link->value, link->in, link->out);
	case VIA_RESISTOR:
		return format("%s resistor", link->value);
	case VIA_CAPACITOR:
		return format("%s capacitor", link->value);
	case VIA_TRIMMER:
		return format("the wiper of a %s trimmer between them", link->value);
	default:
		return NULL;
	}
}
