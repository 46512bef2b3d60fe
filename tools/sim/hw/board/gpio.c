// SPDX-License-Identifier: GPL-2.0
/*
 * The GPIO and pin controller. Like a Pi's it never sleeps, understands
 * brcm,pins groups, and leaves a line as it was when its user lets go.
 */
#include <linux/debugfs.h>
#include <linux/gpio/driver.h>
#include <linux/irq.h>
#include <linux/irq_sim.h>
#include <linux/of.h>
#include <linux/pinctrl/machine.h>
#include <linux/pinctrl/pinconf-generic.h>
#include <linux/pinctrl/pinconf.h>
#include <linux/pinctrl/pinctrl.h>
#include <linux/slab.h>

#include "board.h"
#include "posted.h"

#ifdef LCDSIM_GPIO_SET_VOID
#define SET_RESULT	void
#else
#define SET_RESULT	int
#endif

enum { BRCM_INPUT, BRCM_OUTPUT };
enum { BRCM_PULL_NONE, BRCM_PULL_DOWN, BRCM_PULL_UP };

static struct irq_domain *irq_domain;
static bool latches[LCDSIM_GPIOS];
static DECLARE_BITMAP(claimed, LCDSIM_GPIOS);

static const char *names[LCDSIM_GPIOS];
static struct pinctrl_pin_desc pins[LCDSIM_GPIOS];

void lcdsim_gpio_reset(void)
{
	unsigned int line;

	guard(raw_spinlock_irqsave)(&lcdsim_lock);
	for_each_clear_bit(line, claimed, LCDSIM_GPIOS) {
		latches[line] = 0;
		lcdsim_line_host(line, LCDSIM_FLOATING);
		lcdsim_line_pull(line, false);
	}
	lcdsim_lines_settle(ktime_get_ns());
}

static int sim_request(struct gpio_chip *chip, unsigned int line)
{
	set_bit(line, claimed);
	return 0;
}

static void sim_free(struct gpio_chip *chip, unsigned int line)
{
	clear_bit(line, claimed);
}

static bool is_output(unsigned int line)
{
	return lcdsim_lines[line].host != LCDSIM_FLOATING;
}

static int sim_get_direction(struct gpio_chip *chip, unsigned int line)
{
	return is_output(line) ? GPIO_LINE_DIRECTION_OUT : GPIO_LINE_DIRECTION_IN;
}

static int sim_direction_input(struct gpio_chip *chip, unsigned int line)
{
	guard(raw_spinlock_irqsave)(&lcdsim_lock);
	lcdsim_line_host(line, LCDSIM_FLOATING);
	lcdsim_lines_settle(ktime_get_ns());
	return 0;
}

static int sim_direction_output(struct gpio_chip *chip, unsigned int line, int value)
{
	guard(raw_spinlock_irqsave)(&lcdsim_lock);
	latches[line] = value;
	lcdsim_line_host(line, latches[line]);
	lcdsim_lines_settle(ktime_get_ns());
	return 0;
}

static int sim_get(struct gpio_chip *chip, unsigned int line)
{
	return READ_ONCE(lcdsim_lines[line].level);
}

static void latch(unsigned int line, bool value)
{
	latches[line] = value;
	if (is_output(line))
		lcdsim_line_host(line, value);
}

static SET_RESULT sim_set(struct gpio_chip *chip, unsigned int line, int value)
{
	guard(raw_spinlock_irqsave)(&lcdsim_lock);
	latch(line, value);
	lcdsim_lines_settle(ktime_get_ns());
	return (SET_RESULT)0;
}

static SET_RESULT sim_set_multiple(struct gpio_chip *chip, unsigned long *mask,
				   unsigned long *bits)
{
	unsigned int bit;

	guard(raw_spinlock_irqsave)(&lcdsim_lock);
	/* Within one word, the search for a bit is inline. */
	for (int first = 0; first < LCDSIM_GPIOS; first += BITS_PER_LONG, mask++, bits++)
		for_each_set_bit(bit, mask, BITS_PER_LONG)
			latch(first + bit, test_bit(bit, bits));
	lcdsim_lines_settle(ktime_get_ns());
	return (SET_RESULT)0;
}

static int sim_set_config(struct gpio_chip *chip, unsigned int line, unsigned long config)
{
	enum pin_config_param param = pinconf_to_config_param(config);

	switch (param) {
	case PIN_CONFIG_BIAS_DISABLE:
	case PIN_CONFIG_BIAS_PULL_DOWN:
	case PIN_CONFIG_BIAS_PULL_UP:
		scoped_guard(raw_spinlock_irqsave, &lcdsim_lock) {
			lcdsim_line_pull(line, param == PIN_CONFIG_BIAS_PULL_UP);
			lcdsim_lines_settle(ktime_get_ns());
		}
		return 0;
	default:
		return -ENOTSUPP;
	}
}

static int sim_to_irq(struct gpio_chip *chip, unsigned int line)
{
	lcdsim_lines[line].irq = irq_create_mapping(irq_domain, line);
	return lcdsim_lines[line].irq ?: -ENXIO;
}

static struct gpio_chip gpio_chip = {
	.label = "lcdsim",
	.owner = THIS_MODULE,
	.base = -1,
	.ngpio = LCDSIM_GPIOS,
	.names = names,
	.request = sim_request,
	.free = sim_free,
	.set_config = sim_set_config,
	.to_irq = sim_to_irq,
};

/* RP1's driver reads a register for all but setting a level, and sets one line at a time. */
static int posted_get_direction(struct gpio_chip *chip, unsigned int line)
{
	lcdsim_posted_flush();
	return sim_get_direction(chip, line);
}

static int posted_direction_input(struct gpio_chip *chip, unsigned int line)
{
	lcdsim_posted_flush();
	return sim_direction_input(chip, line);
}

static int posted_direction_output(struct gpio_chip *chip, unsigned int line, int value)
{
	lcdsim_posted_flush();
	return sim_direction_output(chip, line, value);
}

static int posted_get(struct gpio_chip *chip, unsigned int line)
{
	lcdsim_posted_flush();
	return sim_get(chip, line);
}

static SET_RESULT posted_set(struct gpio_chip *chip, unsigned int line, int value)
{
	guard(raw_spinlock_irqsave)(&lcdsim_lock);
	latches[line] = value;
	if (is_output(line))
		lcdsim_posted_write(line, value);
	return (SET_RESULT)0;
}

/* The callbacks are swapped, so that the plain ones cost a driver no more than they must. */
static int post_writes(void *unused, u64 hold_ns)
{
	if (hold_ns > NSEC_PER_SEC)
		return -EINVAL;

	gpio_chip.get_direction = hold_ns ? posted_get_direction : sim_get_direction;
	gpio_chip.direction_input = hold_ns ? posted_direction_input : sim_direction_input;
	gpio_chip.direction_output = hold_ns ? posted_direction_output : sim_direction_output;
	gpio_chip.get = hold_ns ? posted_get : sim_get;
	gpio_chip.set = hold_ns ? posted_set : sim_set;
	gpio_chip.set_multiple = hold_ns ? NULL : sim_set_multiple;
	lcdsim_posted_flush();
	lcdsim_posted_hold_ns = hold_ns;
	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(hold_fops, NULL, post_writes, "%llu\n");

/* A pin's one config word holds its brcm,function and brcm,pull, or UNSET for either. */
#define UNSET	0xff

/* A property has a value for each pin of the group, or one for all. */
static u8 pin_setting(struct device_node *group, const char *property, int index)
{
	u32 value = UNSET;

	if (of_property_count_u32_elems(group, property) == 1)
		index = 0;
	of_property_read_u32_index(group, property, index, &value);
	return value;
}

static int sim_node_to_map(struct pinctrl_dev *pinctrl, struct device_node *group,
			   struct pinctrl_map **result, unsigned int *result_count)
{
	int count = of_property_count_u32_elems(group, "brcm,pins");
	struct pinctrl_map *maps;
	unsigned long *configs;

	if (count <= 0)
		return -EINVAL;

	maps = kcalloc(count, sizeof(*maps) + sizeof(*configs), GFP_KERNEL);
	if (!maps)
		return -ENOMEM;
	configs = (unsigned long *)&maps[count];

	for (int i = 0; i < count; i++) {
		u32 pin;

		if (of_property_read_u32_index(group, "brcm,pins", i, &pin) ||
		    pin >= LCDSIM_GPIOS) {
			kfree(maps);
			return -EINVAL;
		}
		configs[i] = pin_setting(group, "brcm,function", i) << 8 |
			     pin_setting(group, "brcm,pull", i);
		maps[i].type = PIN_MAP_TYPE_CONFIGS_PIN;
		maps[i].data.configs = (struct pinctrl_map_configs){ names[pin], &configs[i], 1 };
	}
	*result = maps;
	*result_count = count;
	return 0;
}

static void sim_free_map(struct pinctrl_dev *pinctrl, struct pinctrl_map *maps, unsigned int count)
{
	kfree(maps);
}

static int sim_pin_config_set(struct pinctrl_dev *pinctrl, unsigned int pin,
			      unsigned long *configs, unsigned int count)
{
	u8 function = configs[0] >> 8, pull = configs[0];

	guard(raw_spinlock_irqsave)(&lcdsim_lock);
	if (pull != UNSET)
		lcdsim_line_pull(pin, pull == BRCM_PULL_UP);
	if (function == BRCM_INPUT)
		lcdsim_line_host(pin, LCDSIM_FLOATING);
	if (function == BRCM_OUTPUT)
		lcdsim_line_host(pin, latches[pin]);
	lcdsim_lines_settle(ktime_get_ns());
	return 0;
}

/* The core insists on groups, although the maps name only single pins. */
static int sim_groups_count(struct pinctrl_dev *pinctrl)
{
	return 0;
}

static const char *sim_group_name(struct pinctrl_dev *pinctrl, unsigned int group)
{
	return NULL;
}

static const struct pinctrl_ops pinctrl_ops = {
	.get_groups_count = sim_groups_count,
	.get_group_name = sim_group_name,
	.dt_node_to_map = sim_node_to_map,
	.dt_free_map = sim_free_map,
};

static const struct pinconf_ops pinconf_ops = {
	.pin_config_set = sim_pin_config_set,
};

static struct pinctrl_desc pinctrl_desc = {
	.name = "lcdsim",
	.owner = THIS_MODULE,
	.pins = pins,
	.npins = LCDSIM_GPIOS,
	.pctlops = &pinctrl_ops,
	.confops = &pinconf_ops,
};

static int sim_gpio_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct pinctrl_dev *pinctrl;

	for (int i = 0; i < LCDSIM_GPIOS; i++) {
		names[i] = devm_kasprintf(dev, GFP_KERNEL, "GPIO%d", i);
		if (!names[i])
			return -ENOMEM;
		pins[i] = (struct pinctrl_pin_desc)PINCTRL_PIN(i, names[i]);
	}

	irq_domain = devm_irq_domain_create_sim(dev, NULL, LCDSIM_GPIOS);
	if (IS_ERR(irq_domain))
		return PTR_ERR(irq_domain);

	pinctrl = devm_pinctrl_register(dev, &pinctrl_desc, NULL);
	if (IS_ERR(pinctrl))
		return PTR_ERR(pinctrl);

	lcdsim_posted_init();
	post_writes(NULL, 0);
	debugfs_create_file_unsafe("gpio-hold-ns", 0200, lcdsim_debugfs, NULL, &hold_fops);

	gpio_chip.parent = dev;
	return devm_gpiochip_add_data(dev, &gpio_chip, NULL);
}

static const struct of_device_id sim_gpio_ids[] = {
	{ .compatible = "lcdsim,gpio" },
	{ }
};

struct platform_driver lcdsim_gpio_driver = {
	.driver = {
		.name = "lcdsim-gpio",
		.of_match_table = sim_gpio_ids,
		.suppress_bind_attrs = true,
	},
	.probe = sim_gpio_probe,
};
