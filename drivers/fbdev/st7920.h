/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Sitronix ST7920: between the controller and its buses
 */
#ifndef LCDKIT_FBDEV_ST7920_H
#define LCDKIT_FBDEV_ST7920_H

#include <linux/mod_devicetable.h>

#include "core/driver.h"
#include "fb.h"

extern const struct of_device_id st7920_of_match[];
extern struct platform_driver st7920_parallel_driver;
extern struct spi_driver st7920_spi_driver;

struct lcdkit_timing st7920_timing(struct device *dev);
int st7920_probe(struct lcdkit_bus *bus);

#endif
