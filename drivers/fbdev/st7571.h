/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Sitronix ST7571: between the controller and its buses
 */
#ifndef LCDKIT_FBDEV_ST7571_H
#define LCDKIT_FBDEV_ST7571_H

#include <linux/mod_devicetable.h>

#include "core/driver.h"
#include "fb.h"

/**
 * struct st7571_framing - how a bus tells data from instructions, if not by a pin
 * @overhead: Bytes that this adds to a run of instructions and data.
 * @max_pending: Bytes that the chip may still take for data after a broken transfer.
 */
struct st7571_framing {
	unsigned int overhead;
	unsigned int max_pending;
};

extern const struct of_device_id st7571_of_match[];
extern const struct lcdkit_timing st7571_timing;
extern struct platform_driver st7571_parallel_driver;
extern struct spi_driver st7571_spi_driver;
extern struct i2c_driver st7571_i2c_driver;

int st7571_probe(struct lcdkit_bus *bus, struct st7571_framing framing);

#endif
