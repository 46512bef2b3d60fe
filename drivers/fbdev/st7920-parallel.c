// SPDX-License-Identifier: GPL-2.0
/*
 * Sitronix ST7920 on 4 or 8 GPIO data lines
 */
#include <linux/platform_device.h>

#include "st7920.h"

static int st7920_parallel_probe(struct platform_device *pdev)
{
	const struct lcdkit_timing timing = st7920_timing(&pdev->dev);
	const struct lcdkit_parallel_config config = {
		.timing = &timing,
		.strobe = "enable",
		.has_4bit = true,
	};
	struct lcdkit_bus *bus = devm_lcdkit_parallel_bus(&pdev->dev, &config);

	return PTR_ERR_OR_ZERO(bus) ?: st7920_probe(bus);
}

struct platform_driver st7920_parallel_driver = {
	.driver		= LCDKIT_DRIVER(st7920_of_match, lcdkit_fb_groups),
	.probe		= st7920_parallel_probe,
	.shutdown	= lcdkit_platform_shutdown,
};
