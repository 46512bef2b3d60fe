// SPDX-License-Identifier: GPL-2.0
/*
 * Doctor's check for pins and addresses that config.txt gives away twice. What
 * another overlay takes is read from its file, so any overlay is understood.
 */

#include <fnmatch.h>
#include <string.h>

#include "base/util.h"
#include "boot/running.h"
#include "doctor/clashes.h"
#include "doctor/report.h"
#include "wiring/pinout.h"

#define SELECTS_FROM	3	/* in &pi_bus.lines */

/**
 * struct claim - something that a line takes
 * @thing: a GPIO or a place on a bus, in words
 * @purpose: what for
 * @where: the line
 * @bus: the bus whose pin it is; its devices share that
 * @select: it is one of that bus's usual chip selects
 */
struct claim {
	const char *thing, *purpose, *where;
	const struct pi_bus *bus;
	bool select;
};

/* @own_selects has a bit for each bus that an overlay gives other chip selects. */
struct claims {
	struct claim *all;
	size_t count;
	unsigned int own_selects;
};

static struct claim *claim_gpio(struct claims *claims, unsigned int gpio, const char *purpose,
				const char *where, const struct pi_bus *bus)
{
	struct claim *claim = append(claims->all, claims->count);

	*claim = (struct claim){ format("GPIO%u", gpio), bus ? bus->name : purpose, where, bus };
	if (header_pin_of(gpio))
		claim->thing = format("%s (header pin %u)", claim->thing, header_pin_of(gpio));
	return claim;
}

static void claim_bus(struct claims *claims, const struct pi_bus *bus, const char *where)
{
	for (unsigned int i = 0; i < bus->taken; i++)
		claim_gpio(claims, bus->lines[i], NULL, where, bus)->select =
			i >= SELECTS_FROM && skip_prefix(bus->label, "spi");
}

/* The bus that a planned node is, or holds the pins of: spi0, spi0_cs_pins, i2s_clk_producer */
static const struct pi_bus *bus_of(const char *node)
{
	for (const struct pi_bus *bus = pi_buses; bus->label; bus++)
		if (!fnmatch(format("%s?([_-]*)", bus->label), basename(node), FNM_EXTMATCH))
			return bus;

	return NULL;
}

/* The buses that an overlay turns on, and the devices that it puts on them */
static void claim_buses(struct claims *claims, const struct overlay *overlay,
			const struct plan *plan)
{
	for (const struct property *at = plan->all; at->name; at++) {
		const struct pi_bus *bus = bus_of(at->node);
		bool device = same(at->name, "reg") && bus_of(dt_parent(at->node));

		if (!dt_enabled(at->node))
			continue;

		if (bus && same(at->name, "status"))
			claim_bus(claims, bus, overlay->where);
		if (bus && same(at->name, "cs-gpios"))
			claims->own_selects |= 1 << (bus - pi_buses);
		if (same(at->node, plan->display.node) ? same(at->name, "compatible") : device)
			*append(claims->all, claims->count) =
				(struct claim){ place_of(at->node), overlay->name, overlay->where };
	}
}

static void claim_wires(struct claims *claims, const struct overlay *overlay,
			const struct plan *plan)
{
	struct wiring wiring = wiring_of(&plan->display);

	for (const struct wire *wire = wiring.wires; wire < wiring_end(&wiring); wire++)
		if (gpio_on_soc(&wire->gpio))
			claim_gpio(claims, wire->gpio.line,
				   format("%s of %s", wire->signal, overlay->name), overlay->where,
				   bus_of(wire->owner));
}

static void claim_properties(struct claims *claims, const struct overlay *overlay,
			     const struct plan *plan)
{
	for (const struct property *at = plan->all; at->name; at++) {
		const struct pi_bus *bus = bus_of(at->node);
		struct dt_gpio *gpios;
		uint32_t *pins;

		if (!dt_enabled(at->node))
			continue;

		if (same(at->name, "brcm,pins"))
			for (size_t i = dt_cells(at->node, at->name, &pins); i--;)
				claim_gpio(claims, pins[i], overlay->name, overlay->where, bus);
		if (!fnmatch("?(*-)gpio?(s)", at->name, FNM_EXTMATCH))
			for (size_t i = dt_gpios(at->node, at->name, &gpios); i--;)
				if (gpio_on_soc(&gpios[i]))
					claim_gpio(claims, gpios[i].line, overlay->name,
						   overlay->where, bus);
	}
}

static void claim_overlay(struct claims *claims, const struct overlay *overlay)
{
	struct plan plan = plan_overlay(overlay);

	(plan.display.node ? claim_wires : claim_properties)(claims, overlay, &plan);
	claim_buses(claims, overlay, &plan);
}

/* Of two lines that may each be for another Pi, only those of one section go together. */
static bool go_together(const struct line *line, const struct entry *own)
{
	return line->applies == APPLIES ||
	       (line->applies == APPLIES_MAYBE &&
		(!own || own->line->applies == APPLIES || own->line->filter == line->filter));
}

/* The last dtparam= or setting that switches @bus counts. */
static void claim_switched(struct claims *claims, const struct config *config,
			   const struct entry *own, const struct pi_bus *bus)
{
	const char *where = NULL;

	for (size_t i = 0; i < config->count; i++) {
		const struct line *line = config->lines[i];
		const struct overlay *scope = line->entry ? &line->entry->overlay : NULL;
		const char *list = skip_prefix(line->text, "dtparam=");
		struct overlay words = {};

		if (go_together(line, own) && (list || skip_prefix(line->text, "enable_uart=")))
			overlay_add(&words, NULL, list ?: line->text);

		for_each_setting(setting, &words)
			if (!(scope && overlay_declares(scope, setting->name)) &&
			    strstr(bus->switches, format(" %s ", setting->name)))
				where = value_is_off(setting->value) ? NULL : line->where;
	}

	if (where)
		claim_bus(claims, bus, where);
}

static bool stands(const struct claims *claims, const struct claim *claim)
{
	return !claim->select || !(claims->own_selects & 1 << (claim->bus - pi_buses));
}

static void report_clash(const struct claim *a, const struct claim *b)
{
	if ((strverscmp(a->where, b->where) ?: strcmp(a->purpose, b->purpose)) > 0) {
		report_clash(b, a);
		return;
	}

	report(PROBLEM, format("%s is taken twice: for %s (%s), and for %s (%s)", a->thing,
			       a->purpose, a->where, b->purpose, b->where),
	       format("%s, or take out the line that is not needed.",
		      skip_prefix(a->thing, "GPIO") ? "Choose another GPIO with a pin_ parameter" :
		      skip_prefix(a->thing, "address") ? "Give one another addr=" :
		      skip_prefix(a->thing, "chip") ? "Move one, as with spi0-1" :
						      "Use another overlay for one of them"));
}

/* A number from the header's print is the usual cause. Only a Compute Module has more GPIOs. */
static void check_on_header(const struct claim *claim)
{
	const char *number = skip_prefix(claim->thing, "GPIO");
	const char *remedy = "The parameters take GPIO numbers, from 0 to 27.";

	if (!number || atol(number) < HEADER_GPIOS || claim->bus ||
	    strstr(dt_string(DT_ROOT, "model") ?: "", "Compute Module"))
		return;

	for (unsigned int gpio = 0; gpio < HEADER_GPIOS; gpio++)
		if (header_pin_of(gpio) == atol(number))
			remedy = format("%s Header pin %s is GPIO%u.", remedy, number, gpio);
	report(PROBLEM, format("%s: %s, for %s, is not on the header", claim->where, claim->thing,
			       claim->purpose), remedy);
}

/* Those of @overlay with itself, and with all of @config but @own, whose place it takes. */
void check_clashes(const struct config *config, const struct overlay *overlay,
		   const struct entry *own)
{
	struct claims claims = {};
	size_t mine;

	claim_overlay(&claims, overlay);
	mine = claims.count;
	for_each_entry(entry, config)
		if (entry != own && go_together(entry->line, own))
			claim_overlay(&claims, &entry->overlay);
	for (const struct pi_bus *bus = pi_buses; bus->label; bus++)
		claim_switched(&claims, config, own, bus);

	for (const struct claim *a = claims.all; a < claims.all + mine; a++) {
		check_on_header(a);
		for (const struct claim *b = a + 1; b < claims.all + claims.count; b++)
			if (same(a->thing, b->thing) && !(a->bus && a->bus == b->bus) &&
			    stands(&claims, a) && stands(&claims, b))
				report_clash(a, b);
	}
}
