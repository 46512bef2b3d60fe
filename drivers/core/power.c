// SPDX-License-Identifier: GPL-2.0
/*
 * A display's supply and backlight
 */

#include <linux/backlight.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>

#include "compat.h"
#include "power.h"

int devm_lcdkit_power_get(struct lcdkit_display *display)
{
	struct device *dev = display->dev;

	/* Asking without the property would log a warning and yield a dummy. */
	if (device_property_present(dev, "vdd-supply")) {
		display->vdd = devm_regulator_get(dev, "vdd");
		if (IS_ERR(display->vdd))
			return dev_err_probe(dev, PTR_ERR(display->vdd), "cannot get vdd-supply\n");
	}

	display->backlight = devm_of_find_backlight(dev);
	if (IS_ERR(display->backlight))
		return dev_err_probe(dev, PTR_ERR(display->backlight), "cannot get backlight\n");

	display->backlight_gpio = devm_gpiod_get_optional(dev, "backlight", GPIOD_OUT_LOW);
	if (IS_ERR(display->backlight_gpio))
		return dev_err_probe(dev, PTR_ERR(display->backlight_gpio),
				     "cannot get backlight-gpios\n");

	display->lit = -1;

	return 0;
}

int lcdkit_power_on(struct lcdkit_display *display)
{
	return display->vdd ? regulator_enable(display->vdd) : 0;
}

void lcdkit_power_off(struct lcdkit_display *display)
{
	struct lcdkit_bus *bus = display->bus;

	if (!display->vdd)
		return;

	if (bus->ops->park)
		bus->ops->park(bus);
	regulator_disable(display->vdd);
}

/*
 * Only a change is passed on. A flush or a repair thus leaves alone a backlight
 * device that the user has turned off through its own sysfs folder.
 */
int lcdkit_power_light(struct lcdkit_display *display, bool on)
{
	struct lcdkit_bus *bus = display->bus;
	int ret;

	if (display->lit == on)
		return 0;

	/* A backlight device that has been unbound is no fault of the display's. */
	ret = on ? backlight_enable(display->backlight) : backlight_disable(display->backlight);
	if (ret == -ENOENT)
		ret = 0;
	if (!ret)
		ret = gpiod_set_value_cansleep(display->backlight_gpio, on);
	if (!ret && bus->ops->backlight)
		ret = bus->ops->backlight(bus, on);

	display->lit = ret ? -1 : on;

	return ret;
}
