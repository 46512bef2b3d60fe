// SPDX-License-Identifier: GPL-2.0
/*
 * A 4- or 8-bit parallel bus on GPIO lines, which may sleep
 */

#include <linux/bitops.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/export.h>
#include <linux/gpio/consumer.h>
#include <linux/property.h>

#include "bus.h"
#include "compat.h"

/* RS and R/W to the strobe: the HD44780's figure at 3 V, the longest of all */
#define ADDRESS_SETUP_NS	60
/* The strobe to any other line: the ST7571's figure, likewise */
#define HOLD_NS			30

/* A busy flag is read back to back at first, and then with pauses. */
#define POLL_SPIN_US		25
#define POLL_PAUSE_US		20
/* Four times the slowest instruction of any controller */
#define POLL_TIMEOUT_US		10000
/* The first read moves this far past one that found the chip busy, and creeps back. */
#define POLL_MARGIN_NS		1000
#define POLL_CREEP_NS		50

/* Strobes that leave the data lines as they are */
enum { STROBE_ONLY = -1, STROBE_READ_DB7 = -2 };

/**
 * struct lcdkit_parallel - the bus
 * @bus: What controllers see of it.
 * @lines: The data lines, lowest first, and then a strobe for each controller.
 * @control: RS and R/W. The latter need not be wired, and is high only while the
 *	busy flag is read.
 * @rs: The level of RS, or negative if that is not known.
 * @strobe_end: When the last strobe ended.
 * @next_strobe: When its cycle is over, and a pause as long as a pulse.
 * @first_poll_ns: For each register, how long after a byte the flag is first read.
 * @last_reg: The register of the last byte.
 * @polling: Pace by the busy flag, not by the clock.
 * @answered: The flag has been seen clear at some time, so it is wired right.
 * @stuck: The last poll timed out.
 * @synced: The controller knows the bus's width, so its flag can be read.
 * @reading: The data lines may be inputs.
 */
struct lcdkit_parallel {
	struct lcdkit_bus bus;
	struct gpio_desc **lines;
	struct gpio_desc *control[2];
	int rs;
	ktime_t strobe_end;
	ktime_t next_strobe;
	u32 first_poll_ns[2];
	enum lcdkit_reg last_reg;
	bool polling;
	bool answered;
	bool stuck;
	bool synced;
	bool reading;
};

static struct lcdkit_parallel *to_parallel(struct lcdkit_bus *bus)
{
	return container_of(bus, struct lcdkit_parallel, bus);
}

static int set_lines(struct gpio_desc **lines, unsigned int count, unsigned long levels)
{
	return gpiod_set_array_value_cansleep(count, lines, NULL, &levels);
}

static int parallel_set_control(struct lcdkit_parallel *par, enum lcdkit_reg reg, bool read)
{
	int ret;

	ndelay(HOLD_NS);
	ret = set_lines(par->control, par->control[1] ? 2 : 1, read << 1 | reg);
	par->rs = ret ?: reg;
	ndelay(ADDRESS_SETUP_NS);

	return ret;
}

/* Each side lets go of the data lines before the other may drive them. */
static int parallel_begin_read(struct lcdkit_parallel *par)
{
	unsigned int i;
	int ret;

	ndelay(HOLD_NS);
	par->reading = true;
	for (i = 0; i < par->bus.width; i++) {
		ret = gpiod_direction_input(par->lines[i]);
		if (ret)
			return ret;
	}

	return parallel_set_control(par, LCDKIT_CMD, true);
}

/* The data lines start out at @bits. */
static int parallel_end_read(struct lcdkit_parallel *par, enum lcdkit_reg reg, u8 bits)
{
	unsigned int i;
	int ret;

	ret = parallel_set_control(par, reg, false);
	for (i = 0; !ret && i < par->bus.width; i++)
		ret = gpiod_direction_output(par->lines[i], bits >> i & 1);
	par->reading = ret;

	return ret;
}

static int parallel_begin_write(struct lcdkit_parallel *par, enum lcdkit_reg reg, u8 bits)
{
	if (par->reading)
		return parallel_end_read(par, reg, bits);

	return par->rs == reg ? 0 : parallel_set_control(par, reg, false);
}

static int parallel_set_strobes(struct lcdkit_parallel *par, unsigned long chips, bool active)
{
	struct gpio_desc **strobe = par->lines + par->bus.width;
	int ret = 0;

	for (; !ret && chips; chips >>= 1, strobe++)
		if (chips & 1)
			ret = gpiod_set_value_cansleep(*strobe, active);

	return ret;
}

/*
 * Pulse the strobes of @chips. @data is the bits to write, or a STROBE_* value.
 * Returns DB7 if that is asked for, else 0, or an error.
 *
 * Setting lines is most of what a byte costs. So the data, which has to be there
 * only when the pulse ends, is set as it begins; and the cycle is kept by the clock.
 */
static int parallel_strobe(struct lcdkit_parallel *par, unsigned long chips, int data)
{
	const struct lcdkit_bus *bus = &par->bus;
	s64 left = ktime_to_ns(ktime_sub(par->next_strobe, ktime_get()));
	int ret, db7 = 0;
	ktime_t start;

	if (left > 0)
		ndelay((unsigned long)left);

	if (data < 0)
		ret = parallel_set_strobes(par, chips, true);
	else
		ret = set_lines(par->lines, bus->width + bus->nr_chips, chips << bus->width | data);
	if (ret)
		return ret;

	start = ktime_get();
	ndelay(bus->timing.pulse_ns);
	if (data == STROBE_READ_DB7)
		db7 = gpiod_get_value_cansleep(par->lines[bus->width - 1]);

	ret = parallel_set_strobes(par, chips, false);
	par->strobe_end = ktime_get();
	par->next_strobe = max(ktime_add_ns(start, bus->timing.cycle_ns),
			       ktime_add_ns(par->strobe_end, bus->timing.pulse_ns));

	return ret ?: db7;
}

static int parallel_read_busy(struct lcdkit_parallel *par, unsigned int chip)
{
	int busy, ret = 0;

	busy = parallel_strobe(par, BIT(chip), STROBE_READ_DB7);
	if (busy >= 0 && par->bus.width == 4)
		ret = parallel_strobe(par, BIT(chip), STROBE_ONLY);

	return ret ?: busy;
}

/*
 * With R/W miswired, the reads were writes; or else noise has upset the controller.
 * Either way the sequence has to start afresh, and goes by the clock.
 */
static int parallel_give_up(struct lcdkit_parallel *par)
{
	if (!par->stuck)
		dev_warn(par->bus.dev, "busy flag is stuck, using timed writes\n");
	par->stuck = true;
	par->polling = false;
	par->synced = false;

	return -EAGAIN;
}

/* Moves @last_busy on to the start of each read that finds the chip busy. */
static int parallel_poll_chip(struct lcdkit_parallel *par, unsigned int chip, ktime_t *last_busy)
{
	ktime_t start = ktime_get(), now = start;
	int busy;

	/* The time is taken before each read, so that preemption is no time-out. */
	while ((busy = parallel_read_busy(par, chip)) > 0) {
		s64 waited = ktime_us_delta(now, start);

		if (waited > POLL_TIMEOUT_US)
			return parallel_give_up(par);
		if (waited > POLL_SPIN_US)
			usleep_range(POLL_PAUSE_US, 2 * POLL_PAUSE_US);
		*last_busy = now;
		now = ktime_get();
	}

	return busy;
}

/* Learn when the chip gets ready, so as to sleep until then and read just once. */
static void parallel_learn(struct lcdkit_parallel *par, ktime_t last_busy)
{
	struct lcdkit_bus *bus = &par->bus;
	s64 ns = par->first_poll_ns[par->last_reg];

	if (last_busy)
		ns += ktime_to_ns(ktime_sub(last_busy, bus->ready)) + POLL_MARGIN_NS;
	else
		ns -= POLL_CREEP_NS;

	ns = min_t(s64, ns, lcdkit_bus_exec_ns(bus, par->last_reg));
	par->first_poll_ns[par->last_reg] = max_t(s64, ns, bus->timing.poll_ns);
}

static int parallel_poll(struct lcdkit_parallel *par)
{
	ktime_t last_busy = 0;
	unsigned int chip;
	int ret;

	ret = parallel_begin_read(par);
	if (ret)
		return ret;

	lcdkit_bus_wait(&par->bus);
	for_each_set_bit(chip, &par->bus.selected, par->bus.nr_chips) {
		ret = parallel_poll_chip(par, chip, &last_busy);
		if (ret)
			return ret;
	}
	parallel_learn(par, last_busy);
	par->answered = true;
	par->stuck = false;

	return 0;
}

/* The first write cycle of a byte */
static int parallel_put(struct lcdkit_parallel *par, enum lcdkit_reg reg, u8 bits)
{
	int data = par->reading ? STROBE_ONLY : bits;
	int ret;

	ret = parallel_begin_write(par, reg, bits);
	if (ret)
		return ret;

	lcdkit_bus_wait(&par->bus);

	return parallel_strobe(par, par->bus.selected, data);
}

static int parallel_write_byte(struct lcdkit_parallel *par, enum lcdkit_reg reg, u8 byte)
{
	struct lcdkit_bus *bus = &par->bus;
	u32 busy_ns;
	int ret;

	if (par->polling && par->synced) {
		ret = parallel_poll(par);
		if (ret)
			return ret;
	}
	par->synced = true;
	par->last_reg = reg;
	busy_ns = par->polling ? par->first_poll_ns[reg] : lcdkit_bus_exec_ns(bus, reg);

	if (bus->width == 8)
		ret = parallel_put(par, reg, byte);
	else
		ret = parallel_put(par, reg, byte >> 4) ?:
		      parallel_strobe(par, bus->selected, byte & 0xf);
	bus->ready = ktime_add_ns(par->strobe_end, busy_ns);

	return ret;
}

static int parallel_write(struct lcdkit_bus *bus, enum lcdkit_reg reg, const u8 *buf, size_t len)
{
	int ret = 0;

	while (!ret && len--)
		ret = parallel_write_byte(to_parallel(bus), reg, *buf++);

	return ret;
}

static int parallel_write_nibble(struct lcdkit_bus *bus, u8 nibble)
{
	struct lcdkit_parallel *par = to_parallel(bus);
	int ret;

	/* A flag that has stuck gets another chance, though not in the retry that it caused. */
	if (par->answered && par->synced)
		par->polling = true;
	par->synced = false;

	ret = parallel_put(par, LCDKIT_CMD,
			   bus->width == 4 ? nibble : nibble << 4 | bus->resync_low);
	lcdkit_bus_busy(bus, bus->timing.cmd_ns);

	return ret;
}

static void parallel_park(struct lcdkit_bus *bus)
{
	struct lcdkit_parallel *par = to_parallel(bus);

	if (!parallel_begin_write(par, LCDKIT_CMD, 0))
		set_lines(par->lines, bus->width, 0);
}

static const struct lcdkit_bus_ops parallel_ops = {
	.write		= parallel_write,
	.write_nibble	= parallel_write_nibble,
	.park		= parallel_park,
};

static int parallel_get_lines(struct lcdkit_parallel *par,
			      const struct lcdkit_parallel_config *config)
{
	struct device *dev = par->bus.dev;
	struct gpio_descs *strobes, *data;
	struct gpio_desc *rs, *rw;

	/* The strobes come first, so that the controller ignores the others' edges. */
	strobes = devm_gpiod_get_array(dev, config->strobe, GPIOD_OUT_LOW);
	if (IS_ERR(strobes))
		return dev_err_probe(dev, PTR_ERR(strobes), "cannot get %s-gpios\n",
				     config->strobe);
	if (strobes->ndescs > config->max_chips)
		return dev_err_probe(dev, -EINVAL, "%s-gpios has %u lines, but may have only %u\n",
				     config->strobe, strobes->ndescs, config->max_chips);

	rw = devm_gpiod_get_optional(dev, "rw", GPIOD_OUT_LOW);
	if (IS_ERR(rw))
		return dev_err_probe(dev, PTR_ERR(rw), "cannot get rw-gpios\n");

	rs = devm_gpiod_get(dev, "rs", GPIOD_OUT_LOW);
	if (IS_ERR(rs))
		return dev_err_probe(dev, PTR_ERR(rs), "cannot get rs-gpios\n");

	data = devm_gpiod_get_array(dev, "data", GPIOD_OUT_LOW);
	if (IS_ERR(data))
		return dev_err_probe(dev, PTR_ERR(data), "cannot get data-gpios\n");
	if (data->ndescs != 8 && !(data->ndescs == 4 && config->has_4bit))
		return dev_err_probe(dev, -EINVAL, "data-gpios has %u lines, but must have %s\n",
				     data->ndescs, config->has_4bit ? "4 or 8" : "8");

	par->lines = devm_kcalloc(dev, data->ndescs + strobes->ndescs, sizeof(rs), GFP_KERNEL);
	if (!par->lines)
		return -ENOMEM;

	memcpy(par->lines, data->desc, data->ndescs * sizeof(rs));
	memcpy(par->lines + data->ndescs, strobes->desc, strobes->ndescs * sizeof(rs));
	par->control[0] = rs;
	par->control[1] = rw;
	par->bus.width = data->ndescs;
	par->bus.nr_chips = strobes->ndescs;
	par->bus.selected = GENMASK(par->bus.nr_chips - 1, 0);

	return 0;
}

/**
 * devm_lcdkit_parallel_bus() - make a bus of a device's GPIO lines
 * @dev: Has data-gpios, rs-gpios, the strobe, and perhaps rw-gpios.
 * @config: What the controller takes.
 *
 * Return: The bus, or an error pointer whose cause has been logged.
 */
struct lcdkit_bus *devm_lcdkit_parallel_bus(struct device *dev,
					    const struct lcdkit_parallel_config *config)
{
	struct lcdkit_parallel *par;
	int ret;

	par = devm_kzalloc(dev, sizeof(*par), GFP_KERNEL);
	if (!par)
		return ERR_PTR(-ENOMEM);

	ret = lcdkit_bus_init(&par->bus, dev, &parallel_ops, config->timing) ?:
	      parallel_get_lines(par, config);
	if (ret)
		return ERR_PTR(ret);

	/* Opt-in, because a 5 V module answers with 5 V. */
	par->polling = config->timing->poll_ns &&
		       device_property_read_bool(dev, "sitronix,busy-poll");
	if (par->polling && !par->control[1])
		return ERR_PTR(dev_err_probe(dev, -EINVAL, "sitronix,busy-poll needs rw-gpios\n"));

	par->first_poll_ns[LCDKIT_CMD] = par->bus.timing.poll_ns;
	par->first_poll_ns[LCDKIT_DATA] = par->bus.timing.poll_ns;

	return &par->bus;
}
EXPORT_SYMBOL_GPL(devm_lcdkit_parallel_bus);
