// SPDX-License-Identifier: GPL-2.0
/*
 * Sitronix ST7571 on SPI
 *
 * With four lines, a pin tells data from instructions. With three, an
 * instruction announces how many bytes of data follow it.
 */
#include <linux/gpio/consumer.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/spi/spi.h>

#include "core/compat.h"
#include "st7571-ram.h"
#include "st7571.h"

#define ST7571_SET_DATA_LENGTH	0xe8
#define ST7571_LENGTH_SIZE	2

/* A clock period of 200 ns */
#define ST7571_MAX_HZ		5000000

/**
 * struct st7571_spi - the bus
 * @bus: What the controller driver sees of it.
 * @dc: The RS pin of the 4-line interface.
 * @implied: On the 3-line interface, the chip takes this many more bytes than
 *	are announced.
 * @buf: Memory that DMA can read.
 */
struct st7571_spi {
	struct lcdkit_bus bus;
	struct gpio_desc *dc;
	unsigned int implied;
	u8 *buf;
};

static struct st7571_spi *to_st7571_spi(struct lcdkit_bus *bus)
{
	return container_of(bus, struct st7571_spi, bus);
}

static int st7571_spi_write(struct lcdkit_bus *bus, enum lcdkit_reg reg, const u8 *buf, size_t len)
{
	struct st7571_spi *serial = to_st7571_spi(bus);
	struct spi_device *spi = to_spi_device(bus->dev);
	size_t head = !serial->dc && reg == LCDKIT_DATA ? ST7571_LENGTH_SIZE : 0;
	size_t longest = min_t(size_t, head ? U8_MAX + serial->implied : ST7571_PAGE_SIZE,
			       spi_max_transfer_size(spi) - head);
	int ret = gpiod_set_value_cansleep(serial->dc, reg);

	/* No instruction comes between the two bytes of a column. */
	longest = round_down(longest, ST7571_MAX_PLANES);

	while (!ret && len) {
		size_t count = min(len, longest);

		if (head) {
			serial->buf[0] = ST7571_SET_DATA_LENGTH;
			serial->buf[1] = count - serial->implied;
		}
		memcpy(serial->buf + head, buf, count);
		ret = spi_write(spi, serial->buf, head + count);
		buf += count;
		len -= count;
	}

	return ret;
}

static void st7571_spi_park(struct lcdkit_bus *bus)
{
	gpiod_set_value_cansleep(to_st7571_spi(bus)->dc, 0);
}

static const struct lcdkit_bus_ops st7571_spi_ops = {
	.write	= st7571_spi_write,
	.park	= st7571_spi_park,
};

static int st7571_spi_limit_clock(struct spi_device *spi)
{
	int ret;

	if (spi->max_speed_hz > ST7571_MAX_HZ)
		dev_notice(&spi->dev, "spi-max-frequency lowered from %u Hz to the chip's %u Hz\n",
			   spi->max_speed_hz, ST7571_MAX_HZ);
	spi->max_speed_hz = min_not_zero(spi->max_speed_hz, (u32)ST7571_MAX_HZ);

	ret = spi_setup(spi);

	return ret ? dev_err_probe(&spi->dev, ret, "cannot set the SPI bus up\n") : 0;
}

static int st7571_spi_probe(struct spi_device *spi)
{
	struct st7571_framing framing = { };
	struct device *dev = &spi->dev;
	struct st7571_spi *serial;

	serial = devm_kzalloc(dev, sizeof(*serial), GFP_KERNEL);
	if (!serial)
		return -ENOMEM;

	serial->buf = devm_kmalloc(dev, ST7571_LENGTH_SIZE + ST7571_PAGE_SIZE, GFP_KERNEL);
	if (!serial->buf)
		return -ENOMEM;

	/* Never guessed from a missing pin: a 4-line chip would execute the picture. */
	if (device_property_read_bool(dev, "sitronix,three-line")) {
		serial->implied = !device_property_read_bool(dev, "sitronix,exact-data-length");
		framing.overhead = ST7571_LENGTH_SIZE;
		framing.max_pending = U8_MAX + 1;
	} else {
		serial->dc = devm_gpiod_get(dev, "dc", GPIOD_OUT_LOW);
		if (IS_ERR(serial->dc))
			return dev_err_probe(dev, PTR_ERR(serial->dc), "cannot get dc-gpios\n");
	}

	return lcdkit_bus_init(&serial->bus, dev, &st7571_spi_ops, &st7571_timing) ?:
	       st7571_spi_limit_clock(spi) ?: st7571_probe(&serial->bus, framing);
}

static const struct spi_device_id st7571_spi_ids[] = {
	{ "gfg128128da" },
	{ "st7571-fb" },
	{ }
};
MODULE_DEVICE_TABLE(spi, st7571_spi_ids);

struct spi_driver st7571_spi_driver = {
	.driver		= LCDKIT_DRIVER(st7571_of_match, lcdkit_fb_groups),
	.id_table	= st7571_spi_ids,
	.probe		= st7571_spi_probe,
	.shutdown	= lcdkit_spi_shutdown,
};
