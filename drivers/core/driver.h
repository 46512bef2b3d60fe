/* SPDX-License-Identifier: GPL-2.0 */
/*
 * One controller's drivers, for each kind of bus that it can be on
 *
 * This is all inline, so that a module depends only on the buses that it uses.
 */
#ifndef LCDKIT_DRIVER_H
#define LCDKIT_DRIVER_H

#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/spi/spi.h>

#include "compat.h"
#include "display.h"

/* The &struct device_driver within each of them */
#define LCDKIT_DRIVER(of_table, groups) {			\
	.name		= KBUILD_MODNAME,			\
	.of_match_table	= of_table,				\
	.dev_groups	= groups,				\
	.pm		= pm_sleep_ptr(&lcdkit_display_pm_ops),	\
}

static inline void lcdkit_platform_shutdown(struct platform_device *pdev)
{
	lcdkit_display_shutdown(&pdev->dev);
}

static inline void lcdkit_spi_shutdown(struct spi_device *spi)
{
	lcdkit_display_shutdown(&spi->dev);
}

static inline void lcdkit_i2c_shutdown(struct i2c_client *client)
{
	lcdkit_display_shutdown(&client->dev);
}

/**
 * struct lcdkit_drivers - what a module registers; to be const
 * @parallel: The driver for GPIO lines, or NULL.
 * @spi: The one for SPI, or NULL.
 * @i2c: The one for I2C, or NULL.
 */
struct lcdkit_drivers {
	struct platform_driver *parallel;
	struct spi_driver *spi;
	struct i2c_driver *i2c;
};

static __always_inline int lcdkit_drivers_register(const struct lcdkit_drivers *drivers)
{
	int ret;

	ret = drivers->parallel ? platform_driver_register(drivers->parallel) : 0;
	if (ret)
		return ret;

	ret = drivers->spi ? spi_register_driver(drivers->spi) : 0;
	if (ret)
		goto unregister_parallel;

	ret = drivers->i2c ? i2c_add_driver(drivers->i2c) : 0;
	if (ret)
		goto unregister_spi;

	return 0;

unregister_spi:
	if (drivers->spi)
		spi_unregister_driver(drivers->spi);
unregister_parallel:
	if (drivers->parallel)
		platform_driver_unregister(drivers->parallel);
	return ret;
}

static __always_inline void lcdkit_drivers_unregister(const struct lcdkit_drivers *drivers)
{
	if (drivers->i2c)
		i2c_del_driver(drivers->i2c);
	if (drivers->spi)
		spi_unregister_driver(drivers->spi);
	if (drivers->parallel)
		platform_driver_unregister(drivers->parallel);
}

#define module_lcdkit_drivers(drivers) \
	module_driver(drivers, lcdkit_drivers_register, lcdkit_drivers_unregister)

#endif /* LCDKIT_DRIVER_H */
