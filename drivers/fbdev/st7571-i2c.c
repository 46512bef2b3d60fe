// SPDX-License-Identifier: GPL-2.0
/*
 * Sitronix ST7571 on I2C
 *
 * A control byte at the start of a message says whether all the rest is data or
 * instructions.
 */
#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/property.h>

#include "core/compat.h"
#include "st7571-ram.h"
#include "st7571.h"

#define ST7571_CONTROL_A0	BIT(6)

/* The address and the control byte, once for the instructions and once for the data */
#define ST7571_I2C_OVERHEAD	4

/**
 * struct st7571_i2c - the bus
 * @bus: What the controller driver sees of it.
 * @flags: Those of every message.
 * @longest: Bytes that may follow one control byte.
 * @buf: The message.
 */
struct st7571_i2c {
	struct lcdkit_bus bus;
	u16 flags;
	size_t longest;
	u8 buf[1 + ST7571_PAGE_SIZE];
};

static int st7571_i2c_write(struct lcdkit_bus *bus, enum lcdkit_reg reg, const u8 *buf, size_t len)
{
	struct st7571_i2c *i2c = container_of(bus, struct st7571_i2c, bus);

	i2c->buf[0] = reg == LCDKIT_DATA ? ST7571_CONTROL_A0 : 0;

	while (len) {
		size_t count = min(len, i2c->longest);
		int ret;

		memcpy(i2c->buf + 1, buf, count);
		ret = i2c_transfer_buffer_flags(to_i2c_client(bus->dev), i2c->buf, 1 + count,
						i2c->flags);
		if (ret != 1 + count)
			return ret < 0 ? ret : -EIO;
		buf += count;
		len -= count;
	}

	return 0;
}

static const struct lcdkit_bus_ops st7571_i2c_ops = {
	.write = st7571_i2c_write,
};

static int st7571_i2c_probe(struct i2c_client *client)
{
	const struct i2c_adapter_quirks *quirks = client->adapter->quirks;
	struct device *dev = &client->dev;
	struct st7571_i2c *i2c;

	if (!i2c_check_functionality(client->adapter, I2C_FUNC_I2C))
		return dev_err_probe(dev, -EOPNOTSUPP, "the adapter cannot do plain I2C\n");

	i2c = devm_kzalloc(dev, sizeof(*i2c), GFP_KERNEL);
	if (!i2c)
		return -ENOMEM;

	i2c->longest = ST7571_PAGE_SIZE;
	if (quirks && quirks->max_write_len > 1)
		i2c->longest = min_t(size_t, i2c->longest, quirks->max_write_len - 1);

	if (device_property_read_bool(dev, "sitronix,ignore-nak")) {
		if (!i2c_check_functionality(client->adapter, I2C_FUNC_PROTOCOL_MANGLING))
			return dev_err_probe(dev, -EOPNOTSUPP,
					     "the adapter cannot do sitronix,ignore-nak; i2c-gpio can\n");
		i2c->flags = I2C_M_IGNORE_NAK;
	}

	return lcdkit_bus_init(&i2c->bus, dev, &st7571_i2c_ops, &st7571_timing) ?:
	       st7571_probe(&i2c->bus, (struct st7571_framing){ .overhead = ST7571_I2C_OVERHEAD });
}

static const struct i2c_device_id st7571_i2c_ids[] = {
	{ "st7571-fb" },
	{ }
};
MODULE_DEVICE_TABLE(i2c, st7571_i2c_ids);

struct i2c_driver st7571_i2c_driver = {
	.driver			= LCDKIT_DRIVER(st7571_of_match, lcdkit_fb_groups),
	.id_table		= st7571_i2c_ids,
	.lcdkit_i2c_probe	= st7571_i2c_probe,
	.shutdown		= lcdkit_i2c_shutdown,
};
