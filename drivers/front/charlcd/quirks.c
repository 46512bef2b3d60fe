// SPDX-License-Identifier: GPL-2.0
/*
 * The registration with the kernel's charlcd core, and what is done behind its back
 *
 * Defect: its header is private. So charlcd-abi.h declares what we use of it.
 * Delete that when the header moves to include/linux.
 */

#include <linux/cleanup.h>
#include <linux/major.h>
#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>

#include "core/compat.h"
#include "charlcd-abi.h"
#include "charlcd.h"

#define RIVAL	"hit,hd44780"

/* Serialises registration. */
static DEFINE_MUTEX(quirks_lock);
static struct charlcd *registered;
static struct miscdevice *its_misc;
static const struct file_operations *its_fops, *our_fops;
static void (*our_say)(const char *words);

/*
 * All that the core itself still writes is its farewell at shutdown, which is
 * passed on but for its backlight, and its greeting and unloading, which are not.
 */
static int forward(const char *words)
{
	void (*say)(const char *words) = READ_ONCE(our_say);

	if (say)
		say(words);

	return 0;
}

static int forward_print(struct charlcd *lcd, int c)
{
	return forward((char[]){ c, '\0' });
}

static int forward_gotoxy(struct charlcd *lcd, unsigned int x, unsigned int y)
{
	return forward(y ? "\x1b[Lx0y1;" : "\x1b[H");
}

static int forward_clear(struct charlcd *lcd)
{
	return forward("\f\x1b[?25l");
}

static int ignore_switch(struct charlcd *lcd, enum charlcd_onoff on)
{
	return 0;
}

static const struct charlcd_ops forward_ops = {
	.print		= forward_print,
	.gotoxy		= forward_gotoxy,
	.home		= forward_clear,
	.clear_display	= forward_clear,
	.init_display	= forward_clear,
	.cursor		= ignore_switch,
	.blink		= ignore_switch,
};

/*
 * Defect: its file allows one opener, parses without a lock, swallows text after
 * an escape that it does not know, and oopses once the display is unregistered.
 *
 * So its misc device gets our file operations. That is done as the device is
 * added, under the lock that open() takes, so that nobody ever gets the core's.
 *
 * Delete when the core keeps its state for each file, and lets a driver see the bytes.
 */
static LCDKIT_ADD_DEV(lcdkit_swap_fops)
{
	if (dev->devt == MKDEV(MISC_MAJOR, LCD_MINOR) && our_fops) {
		its_misc = dev_get_drvdata(dev);
		its_fops = its_misc->fops;
		its_misc->fops = our_fops;
	}

	return 0;
}

/* The next driver gets the same misc device. */
static void lcdkit_restore_fops(void)
{
	if (its_misc)
		its_misc->fops = its_fops;
	its_misc = NULL;
	our_fops = NULL;
}

/* The misc class is private, so @misc has to show the way to it. */
static int lcdkit_register_with_fops(struct charlcd *lcd, struct device *misc,
				     const struct file_operations *fops)
{
	struct class_interface watch = { .class = misc->class, .add_dev = lcdkit_swap_fops };
	int ret;

	ret = class_interface_register(&watch);
	if (ret)
		return ret;

	our_fops = fops;
	ret = charlcd_register(lcd);
	class_interface_unregister(&watch);
	if (ret)
		lcdkit_restore_fops();

	return ret;
}

/*
 * Defect: a second charlcd_register() does not just fail. It corrupts the list of
 * misc devices, and the next open of one hangs. So we look before we register, and
 * make way before mainline's hd44780, which does not look, gets to.
 *
 * Delete when it returns -EBUSY.
 */
static int lcdkit_check_minor(void)
{
	struct miscdevice trial = { .minor = LCD_MINOR, .name = "lcd-trial" };
	int ret = misc_register(&trial);

	if (!ret)
		misc_deregister(&trial);

	return ret;
}

/* Whether hd44780 has a device, and so may be on its way to registering right now */
bool lcdkit_charlcd_has_rival(void)
{
	struct device_node *node;

	for_each_compatible_node(node, NULL, RIVAL) {
		if (of_device_is_available(node)) {
			of_node_put(node);
			return true;
		}
	}

	return false;
}

/* Files that are open go on working: none of them knows the core. */
static void lcdkit_charlcd_unregister(void)
{
	guard(mutex)(&quirks_lock);

	if (!registered)
		return;

	WRITE_ONCE(our_say, NULL);
	charlcd_unregister(registered);
	charlcd_free(registered);
	lcdkit_restore_fops();
	WRITE_ONCE(registered, NULL);
}

static int lcdkit_make_way(struct notifier_block *block, unsigned long event, void *data)
{
	struct device *dev = data;

	if (event == BUS_NOTIFY_BIND_DRIVER && of_device_is_compatible(dev->of_node, RIVAL))
		lcdkit_charlcd_unregister();

	return NOTIFY_DONE;
}

/* Makes /dev/lcd, unless that has been done. @say gets what the kernel writes to it. */
int lcdkit_charlcd_register(struct device *misc, const struct file_operations *fops,
			    void (*say)(const char *words))
{
	struct charlcd *lcd;
	int ret;

	guard(mutex)(&quirks_lock);

	if (registered)
		return 0;

	lcd = charlcd_alloc(0);
	if (!lcd)
		return -ENOMEM;

	lcd->ops = &forward_ops;
	lcd->width = LCDKIT_MAX_COLS;
	lcd->height = 2;

	ret = lcdkit_check_minor() ?: lcdkit_register_with_fops(lcd, misc, fops);
	if (ret) {
		charlcd_free(lcd);
		return ret;
	}

	WRITE_ONCE(our_say, say);
	WRITE_ONCE(registered, lcd);

	return 0;
}

bool lcdkit_charlcd_is_registered(void)
{
	return READ_ONCE(registered);
}

static struct notifier_block lcdkit_probe_notifier = {
	.notifier_call = lcdkit_make_way,
};

static int __init lcdkit_charlcd_init(void)
{
	return bus_register_notifier(&platform_bus_type, &lcdkit_probe_notifier);
}
module_init(lcdkit_charlcd_init);

static void __exit lcdkit_charlcd_exit(void)
{
	lcdkit_charlcd_unregister();
	bus_unregister_notifier(&platform_bus_type, &lcdkit_probe_notifier);
}
module_exit(lcdkit_charlcd_exit);
