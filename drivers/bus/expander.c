// SPDX-License-Identifier: GPL-2.0
/*
 * A 4-bit bus through a PCF8574 "I2C backpack"
 *
 * Each byte of an I2C message sets all eight pins, so one message carries many
 * strobes. Where the wire is faster than the controller, repeated bytes fill
 * the time.
 */

#include <linux/export.h>
#include <linux/i2c.h>
#include <linux/property.h>

#include "bus.h"

/* A 16x2 screen at 400 kHz, and short enough not to starve the bus's other users */
#define PCF8574_MESSAGE_MAX	256

/* Eight bits and the acknowledge */
#define I2C_CLOCKS_PER_BYTE	9

/* In the order of sitronix,expander-pins */
enum pcf8574_signal { PCF8574_RS, PCF8574_RW, PCF8574_E, PCF8574_LIGHT, PCF8574_DB4 };

/**
 * struct pcf8574 - The bus
 * @bus: what the controller driver sees of it
 * @client: the expander
 * @pins: the port bit of each signal
 * @light_inverted: the backlight is on when its pin is low
 * @light: the backlight's pin as it should be, in place
 * @gap: bytes between two strobes that give the controller its execution time
 * @owed: how many of them the next strobe still has to wait for
 * @known: @port is valid
 * @port: the pins after the last byte queued
 * @max_len: the longest message that the adapter takes
 * @len: bytes in @queue
 * @queue: the next message
 */
struct pcf8574 {
	struct lcdkit_bus bus;
	struct i2c_client *client;
	u32 pins[BITS_PER_BYTE];
	bool light_inverted;
	u8 light;
	unsigned int gap, owed;
	bool known;
	u8 port;
	unsigned int max_len, len;
	u8 queue[PCF8574_MESSAGE_MAX];
};

static struct pcf8574 *to_pcf8574(struct lcdkit_bus *bus)
{
	return container_of(bus, struct pcf8574, bus);
}

static u8 pcf8574_pin(const struct pcf8574 *pcf, enum pcf8574_signal signal, bool high)
{
	return high << pcf->pins[signal];
}

static int pcf8574_commit(struct lcdkit_bus *bus)
{
	struct pcf8574 *pcf = to_pcf8574(bus);
	int ret;

	if (!pcf->len)
		return 0;

	lcdkit_bus_wait(bus);
	ret = i2c_master_send(pcf->client, pcf->queue, pcf->len);
	if (ret >= 0)
		ret = ret == pcf->len ? 0 : -EIO;

	/* Between two messages the clock does the waiting. */
	lcdkit_bus_busy(bus, bus->timing.cmd_ns);
	pcf->owed = 0;
	pcf->len = 0;
	pcf->known = !ret;

	return ret;
}

static int pcf8574_queue(struct pcf8574 *pcf, u8 port)
{
	int ret = pcf->len == pcf->max_len ? pcf8574_commit(&pcf->bus) : 0;

	if (ret)
		return ret;

	pcf->port = port;
	pcf->queue[pcf->len++] = port;

	return 0;
}

/* Queues the pins as they are, but for a low E and the wanted backlight. */
static int pcf8574_queue_idle(struct pcf8574 *pcf)
{
	u8 mask = pcf8574_pin(pcf, PCF8574_E, true) | pcf8574_pin(pcf, PCF8574_LIGHT, true);

	return pcf8574_queue(pcf, (pcf->port & ~mask) | pcf->light);
}

/*
 * After power-up, or a message that broke off, E may be high. It has to fall
 * before RS or R/W change, so find out what they are.
 */
static int pcf8574_recover(struct pcf8574 *pcf)
{
	int ret;

	if (pcf->known)
		return 0;

	ret = i2c_master_recv(pcf->client, &pcf->port, 1);
	if (ret != 1)
		return ret < 0 ? ret : -EIO;

	pcf->known = true;

	return pcf8574_queue_idle(pcf);
}

static int pcf8574_strobe(struct pcf8574 *pcf, enum lcdkit_reg reg, u8 nibble)
{
	u8 address = pcf8574_pin(pcf, PCF8574_RS, true) | pcf8574_pin(pcf, PCF8574_RW, true);
	u8 port = pcf8574_pin(pcf, PCF8574_RS, reg == LCDKIT_DATA) | pcf->light;
	unsigned int i, lead;
	int ret;

	for (i = 0; i < 4; i++)
		port |= pcf8574_pin(pcf, PCF8574_DB4 + i, nibble & BIT(i));

	ret = pcf8574_recover(pcf);

	/* RS and R/W must settle before E rises; the data only before it falls. */
	lead = max_t(unsigned int, pcf->owed, !!((port ^ pcf->port) & address));
	pcf->owed = 0;
	while (!ret && lead--)
		ret = pcf8574_queue(pcf, port);

	return ret ?: pcf8574_queue(pcf, port | pcf8574_pin(pcf, PCF8574_E, true)) ?:
	       pcf8574_queue(pcf, port);
}

static int pcf8574_write(struct lcdkit_bus *bus, enum lcdkit_reg reg, const u8 *buf, size_t len)
{
	struct pcf8574 *pcf = to_pcf8574(bus);
	int ret = 0;

	for (; !ret && len; len--, buf++) {
		ret = pcf8574_strobe(pcf, reg, *buf >> 4) ?: pcf8574_strobe(pcf, reg, *buf & 0xf);
		pcf->owed = pcf->gap;
	}

	return ret;
}

static int pcf8574_write_nibble(struct lcdkit_bus *bus, u8 nibble)
{
	struct pcf8574 *pcf = to_pcf8574(bus);

	/* This is a resync, and whatever upset the controller may have reset the expander. */
	pcf->known = false;

	return pcf8574_strobe(pcf, LCDKIT_CMD, nibble);
}

static int pcf8574_backlight(struct lcdkit_port *port, bool on)
{
	struct pcf8574 *pcf = container_of(port, struct pcf8574, bus.port);

	pcf->light = pcf8574_pin(pcf, PCF8574_LIGHT, on != pcf->light_inverted);

	return (pcf->known ? pcf8574_queue_idle(pcf) : pcf8574_recover(pcf)) ?:
	       pcf8574_commit(&pcf->bus);
}

static const struct lcdkit_bus_ops pcf8574_ops = {
	.write		= pcf8574_write,
	.write_nibble	= pcf8574_write_nibble,
	.commit		= pcf8574_commit,
};

static int pcf8574_read_pins(struct pcf8574 *pcf, struct device *dev)
{
	static const char name[] = "sitronix,expander-pins";
	unsigned long used = 0;
	unsigned int i;

	for (i = 0; i < BITS_PER_BYTE; i++)
		pcf->pins[i] = i;

	if (device_property_present(dev, name) &&
	    (device_property_count_u32(dev, name) != BITS_PER_BYTE ||
	     device_property_read_u32_array(dev, name, pcf->pins, BITS_PER_BYTE)))
		return dev_err_probe(dev, -EINVAL, "%s must have 8 numbers\n", name);

	for (i = 0; i < BITS_PER_BYTE; i++)
		if (pcf->pins[i] >= BITS_PER_BYTE || __test_and_set_bit(pcf->pins[i], &used))
			return dev_err_probe(dev, -EINVAL,
					     "%s must have each of 0 to 7 once, but number %u is %u\n",
					     name, i + 1, pcf->pins[i]);

	pcf->light_inverted = device_property_read_bool(dev, "sitronix,backlight-active-low");

	return 0;
}

/* The clock of the adapter, or of the one behind a multiplexer; if none says, the fastest */
static u32 pcf8574_bus_hz(struct i2c_adapter *adapter)
{
	u32 hz;

	for (; adapter; adapter = i2c_parent_is_i2c_adapter(adapter))
		if (!device_property_read_u32(&adapter->dev, "clock-frequency", &hz))
			return clamp(hz, 1000U, I2C_MAX_HIGH_SPEED_MODE_FREQ);

	return I2C_MAX_FAST_MODE_FREQ;
}

/**
 * devm_lcdkit_expander_bus() - make a 4-bit bus of an I2C backpack
 * @client: Its expander.
 * @timing: The controller's times.
 *
 * Return: The bus, or an error pointer whose cause has been logged.
 */
struct lcdkit_bus *devm_lcdkit_expander_bus(struct i2c_client *client,
					    const struct lcdkit_timing *timing)
{
	struct i2c_adapter *adapter = client->adapter;
	struct device *dev = &client->dev;
	struct pcf8574 *pcf;
	u32 byte_ns;
	int ret;

	if (!i2c_check_functionality(adapter, I2C_FUNC_I2C))
		return ERR_PTR(dev_err_probe(dev, -EOPNOTSUPP, "%s can do only SMBus\n",
					     adapter->name));

	pcf = devm_kzalloc(dev, sizeof(*pcf), GFP_KERNEL);
	if (!pcf)
		return ERR_PTR(-ENOMEM);

	ret = lcdkit_bus_init(&pcf->bus, dev, &pcf8574_ops, timing) ?: pcf8574_read_pins(pcf, dev);
	if (ret)
		return ERR_PTR(ret);

	pcf->bus.port.backlight = pcf8574_backlight;
	pcf->bus.width = 4;
	pcf->client = client;
	pcf->max_len = min_not_zero(adapter->quirks ? adapter->quirks->max_write_len : 0,
				    PCF8574_MESSAGE_MAX);
	byte_ns = NSEC_PER_SEC / pcf8574_bus_hz(adapter) * I2C_CLOCKS_PER_BYTE;
	/* The byte that raises E is the last of the wait. */
	pcf->gap = DIV_ROUND_UP(pcf->bus.timing.cmd_ns, byte_ns) - 1;

	ret = pcf8574_backlight(&pcf->bus.port, false);
	if (ret)
		return ERR_PTR(dev_err_probe(dev, ret, "no answer at address 0x%02x on bus i2c-%d\n",
					     client->addr, i2c_adapter_id(adapter)));

	return &pcf->bus;
}
EXPORT_SYMBOL_GPL(devm_lcdkit_expander_bus);
