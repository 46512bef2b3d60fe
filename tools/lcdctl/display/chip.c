// SPDX-License-Identifier: GPL-2.0
/* The controllers that lcdkit has a driver for. A new one needs only its line here. */

#include "base/devicetree.h"
#include "base/util.h"
#include "display/chip.h"

const struct chip chips[] = {
	{ "st7066u", "st7066u", CONNECTOR_CLASSIC,
	  { "gifar,gfc1602am", "gifar,gfc2002p", "sitronix,st7066u" } },
	{ "st7920", "st7920fb", CONNECTOR_CLASSIC, { "gifar,gfe144032e", "sitronix,st7920-fb" } },
	{ "st7571", "st7571fb", CONNECTOR_ST7571, { "gifar,gfg128128da", "sitronix,st7571-fb" } },
	{ "st7567", "st7567fb", CONNECTOR_SERIAL, { "sitronix,st7567-fb" } },
	{ "tft0163", "panel-gtk-tft0163", CONNECTOR_LVDS, { "gtk,tft-0163" } },
	{}
};

const struct chip *chip_of_node(const char *node)
{
	size_t size = 0;
	const char *list = dt_read(node, "compatible", &size);

	for (const struct chip *chip = chips; chip->name; chip++)
		for (const char *const *name = chip->compatibles; *name; name++)
			if (dt_list_has(list, size, *name))
				return chip;

	return NULL;
}

const struct chip *chip_of_overlay(const char *overlay)
{
	for (const struct chip *chip = chips; chip->name; chip++)
		if (skip_prefix(overlay, chip->name))
			return chip;

	return NULL;
}
