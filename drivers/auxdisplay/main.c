// SPDX-License-Identifier: GPL-2.0
/*
 * Character displays with a Sitronix ST7066U, or another HD44780 compatible
 *
 *   devlcd.c, sysfs.c -> edit.c -> screen.c -> frame.c -> diff.c -> controller.c
 *   bytes                          characters  RAM codes  instructions
 */

#include <linux/module.h>
#include <linux/platform_device.h>

#include "driver.h"
#include "property.h"
#include "rom.h"
#include "st7066u.h"

/* The size that a module's own compatible implies */
struct st7066u_model {
	u32 cols, rows;
};

const struct devlcd_api *st7066u_devlcd;

static int st7066u_read_size(struct lcdkit_bus *bus, struct st7066u_model *size)
{
	const struct st7066u_model *model = device_get_match_data(bus->dev);
	struct device *dev = bus->dev;
	int ret;

	*size = model ? *model : (struct st7066u_model){ };
	ret = lcdkit_property_u32(dev, "display-width-chars", 1, ST7066U_MAX_COLS, &size->cols) ?:
	      lcdkit_property_u32(dev, "display-height-chars", 1, ST7066U_MAX_ROWS, &size->rows);
	if (ret)
		return ret;

	if (bus->nr_chips > 1 && size->rows <= 2)
		return dev_err_probe(dev, -EINVAL,
				     "enable-gpios has two lines, but display-height-chars is %u\n",
				     size->rows);
	if (bus->nr_chips == 1 && size->rows > 2 && size->cols > ST7066U_LINE_SIZE / 2)
		return dev_err_probe(dev, -EINVAL,
				     "display-width-chars is %u: %u such rows need two enable-gpios\n",
				     size->cols, size->rows);

	return 0;
}

static int st7066u_read_glass(struct lcdkit_bus *bus, const struct st7066u_model *size,
			      struct st7066u_glass *glass)
{
	struct device *dev = bus->dev;
	const char *rom = "0a";

	glass->chips = bus->nr_chips;
	glass->eight_bit = bus->width == 8;

	if (device_property_present(dev, "sitronix,rom") &&
	    device_property_read_string(dev, "sitronix,rom", &rom))
		rom = "";
	glass->rom = st7066u_rom_find(rom);
	if (!glass->rom)
		return dev_err_probe(dev, -EINVAL, "sitronix,rom is \"%s\", but must be 0a or 0r\n",
				     rom);

	glass->split = device_property_read_bool(dev, "sitronix,split-row");
	if (glass->split && (size->rows > 1 || size->cols % 2))
		return dev_err_probe(dev, -EINVAL,
				     "sitronix,split-row needs one row of even width, not %ux%u\n",
				     size->cols, size->rows);

	if (size->rows <= 2 || glass->chips > 1)
		return 0;

	glass->fold = size->cols;
	return lcdkit_property_u32(dev, "internal-buffer-width", size->cols,
				   ST7066U_LINE_SIZE - size->cols, &glass->fold);
}

static void st7066u_release_devlcd(void *client)
{
	st7066u_devlcd->release(client);
}

/* A display works without /dev/lcd, so not getting it is only worth a note. */
static int st7066u_offer_devlcd(struct st7066u *lcd)
{
	struct device *dev = lcd->display.dev;
	const char *note = "no /dev/lcd without the charlcd and st7066u-charlcd modules";
	int ret;

	if (st7066u_devlcd) {
		ret = devm_add_action(dev, st7066u_release_devlcd, &lcd->client) ?:
		      st7066u_devlcd->claim(&lcd->client, false);
		if (!ret)
			note = "on /dev/lcd";
		else if (ret == -EEXIST)
			note = "/dev/lcd belongs to another display";
		else if (ret == -EBUSY)
			note = "/dev/lcd belongs to a different driver";
		else
			return dev_err_probe(dev, ret, "cannot register /dev/lcd\n");
	}

	dev_info(dev, "%ux%u characters, %s\n", lcd->screen.cols, lcd->screen.rows, note);

	return 0;
}

int st7066u_probe(struct lcdkit_bus *bus)
{
	struct device *dev = bus->dev;
	struct st7066u_model size;
	struct st7066u *lcd;
	int ret;

	lcd = devm_kzalloc(dev, sizeof(*lcd), GFP_KERNEL);
	if (!lcd)
		return -ENOMEM;

	ret = st7066u_read_size(bus, &size) ?: st7066u_read_glass(bus, &size, &lcd->glass) ?:
	      devm_lcdkit_display_init(&lcd->display, bus, &st7066u_display_ops);
	if (ret)
		return ret;

	st7066u_edit_init(lcd, size.cols, size.rows);
	lcd->screen.raw = device_property_read_bool(dev, "sitronix,raw");
	lcdkit_display_set_backlight(&lcd->display,
				     device_property_read_bool(dev, "sitronix,backlight-on"));

	return devm_lcdkit_display_start(&lcd->display) ?: st7066u_offer_devlcd(lcd);
}

static const struct st7066u_model gfc1602am = { .cols = 16, .rows = 2 };
static const struct st7066u_model gfc2002p = { .cols = 20, .rows = 2 };

const struct of_device_id st7066u_of_match[] = {
	{ .compatible = "gifar,gfc1602am", .data = &gfc1602am },
	{ .compatible = "gifar,gfc2002p", .data = &gfc2002p },
	{ .compatible = "sitronix,st7066u" },
	{ }
};
MODULE_DEVICE_TABLE(of, st7066u_of_match);

static int st7066u_gpio_probe(struct platform_device *pdev)
{
	static const struct lcdkit_parallel_config config = {
		.timing = &st7066u_timing,
		.strobe = "enable",
		.has_two_chips = true,
		.has_4bit = true,
	};
	struct lcdkit_bus *bus = devm_lcdkit_parallel_bus(&pdev->dev, &config);

	return IS_ERR(bus) ? PTR_ERR(bus) : st7066u_probe(bus);
}

static struct platform_driver st7066u_gpio_driver = {
	.driver = LCDKIT_DRIVER(st7066u_of_match, st7066u_groups),
	.probe = st7066u_gpio_probe,
	.shutdown = lcdkit_platform_shutdown,
};

static const struct lcdkit_drivers st7066u_drivers = {
	.parallel = &st7066u_gpio_driver,
	.i2c = PTR_IF(IS_REACHABLE(CONFIG_I2C), &st7066u_i2c_driver),
};

static void st7066u_put_devlcd(void)
{
	if (st7066u_devlcd)
		symbol_put(st7066u_devlcd_api);
}

static int __init st7066u_module_init(void)
{
	int ret;

	/* Not a hard dependency: charlcd may be missing or blacklisted. */
	st7066u_devlcd = symbol_request(st7066u_devlcd_api);

	ret = lcdkit_drivers_register(&st7066u_drivers);
	if (ret)
		st7066u_put_devlcd();

	return ret;
}
module_init(st7066u_module_init);

static void __exit st7066u_module_exit(void)
{
	lcdkit_drivers_unregister(&st7066u_drivers);
	st7066u_put_devlcd();
}
module_exit(st7066u_module_exit);

MODULE_AUTHOR("The lcdkit maintainers");
MODULE_DESCRIPTION("Sitronix ST7066U character displays");
MODULE_LICENSE("GPL");
