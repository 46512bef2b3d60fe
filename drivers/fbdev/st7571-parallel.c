// SPDX-License-Identifier: GPL-2.0
/*
 * Sitronix ST7571 on 8 GPIO data lines, as an 8080 or a 6800 bus
 */
#include <linux/gpio/consumer.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "st7571.h"

static int st7571_parallel_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	bool is_6800 = device_property_present(dev, "enable-gpios");
	const struct lcdkit_parallel_config config = {
		.timing = &st7571_timing,
		.strobe = is_6800 ? "enable" : "wr",
	};
	struct lcdkit_bus *bus;
	struct gpio_desc *cs;

	if (is_6800 == device_property_present(dev, "wr-gpios"))
		return dev_err_probe(dev, -EINVAL,
				     "needs either wr-gpios (8080) or enable-gpios (6800)\n");

	bus = devm_lcdkit_parallel_bus(dev, &config);
	if (IS_ERR(bus))
		return PTR_ERR(bus);

	/* The lines are this chip's alone, so it stays selected. */
	cs = devm_gpiod_get_optional(dev, "cs", GPIOD_OUT_HIGH);
	if (IS_ERR(cs))
		return dev_err_probe(dev, PTR_ERR(cs), "cannot get cs-gpios\n");

	return st7571_probe(bus, (struct st7571_framing){ });
}

struct platform_driver st7571_parallel_driver = {
	.driver		= LCDKIT_DRIVER(st7571_of_match, lcdkit_fb_groups),
	.probe		= st7571_parallel_probe,
	.shutdown	= lcdkit_platform_shutdown,
};
