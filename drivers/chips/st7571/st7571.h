/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDKIT_CHIPS_ST7571_H
#define LCDKIT_CHIPS_ST7571_H

#include <linux/mod_devicetable.h>

struct lcdkit_bus;

extern const struct of_device_id st7571_of_match[];

int st7571_probe(struct lcdkit_bus *bus);

#endif
