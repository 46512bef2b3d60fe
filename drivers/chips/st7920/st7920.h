/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDKIT_CHIPS_ST7920_H
#define LCDKIT_CHIPS_ST7920_H

#include <linux/mod_devicetable.h>

#include "bus/bus.h"

/* st7920.c */
extern const struct of_device_id st7920_of_match[];
struct lcdkit_timing st7920_timing(struct device *dev);
int st7920_probe(struct lcdkit_bus *bus);

/* serial.c */
struct lcdkit_bus *devm_st7920_serial_bus(struct spi_device *spi,
					  const struct lcdkit_timing *timing);

#endif
