// SPDX-License-Identifier: GPL-2.0
/* I2C adapters whose transfers take their wire time: nine clocks a byte, one to start and stop. */
#include <linux/debugfs.h>
#include <linux/i2c.h>
#include <linux/of.h>

#include "board.h"
#include "posted.h"

struct sim_i2c {
	struct i2c_adapter adapter;
	u32 hz;
};

static LIST_HEAD(targets);

struct lcdsim_i2c_target *lcdsim_i2c_find(int bus, int address)
{
	struct lcdsim_i2c_target *target;

	list_for_each_entry(target, &targets, node)
		if (target->bus == bus && target->address == address)
			return target;
	return NULL;
}

int lcdsim_i2c_add(struct lcdsim_i2c_target *target)
{
	guard(raw_spinlock_irqsave)(&lcdsim_lock);
	if (lcdsim_i2c_find(target->bus, target->address))
		return -EBUSY;
	list_add_tail(&target->node, &targets);
	return 0;
}
EXPORT_SYMBOL_GPL(lcdsim_i2c_add);

void lcdsim_i2c_remove(struct lcdsim_i2c_target *target)
{
	guard(raw_spinlock_irqsave)(&lcdsim_lock);
	list_del(&target->node);
}
EXPORT_SYMBOL_GPL(lcdsim_i2c_remove);

/* Byte -1 is the address. A missing acknowledgment is -EREMOTEIO, as on a Pi. */
static int transfer_byte(int bus, struct i2c_msg *msg, int index, u64 time)
{
	struct lcdsim_i2c_target *target;
	bool read = msg->flags & I2C_M_RD;

	guard(raw_spinlock_irqsave)(&lcdsim_lock);
	target = lcdsim_i2c_find(bus, msg->addr);
	if (!target || target->mute)
		return -EREMOTEIO;
	if (index < 0)
		return target->start ? target->start(target, read, msg->len, time) : 0;
	if (!read)
		return target->write(target, msg->buf[index], time);
	msg->buf[index] = target->read ? target->read(target, time) : 0xff;
	return 0;
}

/*
 * As with i2c-bcm2835, only the last message can be a read, and a NAK ends the transfer.
 * I2C_M_IGNORE_NAK is advertised, but merely hides the error, and not if only the last has it.
 */
static int sim_xfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int count)
{
	struct sim_i2c *i2c = container_of(adapter, struct sim_i2c, adapter);
	u32 clock_ns = DIV_ROUND_UP(NSEC_PER_SEC, READ_ONCE(i2c->hz) ?: 1);
	u64 time, caught_up;
	bool ignore_nak = false;
	int ret = 0;

	for (int i = 0; i < count - 1; i++) {
		if (msgs[i].flags & I2C_M_RD)
			return -EOPNOTSUPP;
		ignore_nak |= msgs[i].flags & I2C_M_IGNORE_NAK;
	}

	lcdsim_posted_flush();
	time = ktime_get_ns();
	caught_up = time;
	for (struct i2c_msg *msg = msgs; msg < msgs + count && !ret; msg++) {
		time += clock_ns;
		for (int i = -1; i < msg->len && !ret; i++) {
			if (time > caught_up + LCDSIM_LEAD_NS) {
				lcdsim_wait_until(time);
				caught_up = time;
			}
			time += 9ULL * clock_ns;
			ret = transfer_byte(adapter->nr, msg, i, time);
		}
	}
	lcdsim_wait_until(time + clock_ns);
	return !ret || (ret == -EREMOTEIO && ignore_nak) ? count : ret;
}

static u32 sim_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL | I2C_FUNC_PROTOCOL_MANGLING;
}

static const struct i2c_algorithm sim_algorithm = {
	.xfer = sim_xfer,
	.functionality = sim_functionality,
};

static int sim_i2c_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct sim_i2c *i2c;
	char name[24];
	int ret;

	i2c = devm_kzalloc(dev, sizeof(*i2c), GFP_KERNEL);
	if (!i2c)
		return -ENOMEM;

	i2c->hz = I2C_MAX_STANDARD_MODE_FREQ;
	i2c->adapter.owner = THIS_MODULE;
	i2c->adapter.algo = &sim_algorithm;
	i2c->adapter.dev.parent = dev;
	i2c->adapter.dev.of_node = dev->of_node;
	strscpy(i2c->adapter.name, "lcdsim");
	ret = devm_i2c_add_adapter(dev, &i2c->adapter);
	if (ret)
		return ret;

	snprintf(name, sizeof(name), "i2c-%d-hz", i2c->adapter.nr);
	debugfs_create_u32(name, 0600, lcdsim_debugfs, &i2c->hz);
	return 0;
}

static const struct of_device_id sim_i2c_ids[] = {
	{ .compatible = "lcdsim,i2c" },
	{ }
};

struct platform_driver lcdsim_i2c_driver = {
	.driver = {
		.name = "lcdsim-i2c",
		.of_match_table = sim_i2c_ids,
		.suppress_bind_attrs = true,
	},
	.probe = sim_i2c_probe,
};
