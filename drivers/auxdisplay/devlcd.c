// SPDX-License-Identifier: GPL-2.0
/*
 * /dev/lcd: its registration with the charlcd core, and which display owns it
 *
 * After charlcd_unregister(), a write to a descriptor that is still open
 * oopses. So the registration has this module to itself, and pins it, while
 * displays and their driver come and go. What is written while no display owns
 * /dev/lcd is dropped.
 *
 * A second charlcd_register() does not just fail: it corrupts the list of misc
 * devices, and the next open of one hangs. So we look before we register, and
 * make way before mainline's hd44780, which does not look, gets to.
 */

#include <linux/cleanup.h>
#include <linux/delay.h>
#include <linux/fs.h>
#include <linux/kernel.h>
#include <linux/major.h>
#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/reboot.h>

#include "devlcd-callbacks.h"
#include "devlcd-file.h"

#define DEVLCD_RIVAL		"hit,hd44780"

static const struct {
	unsigned int mode;
	unsigned long flag;
} devlcd_flags[] = {
	{ ST7066U_MODE_DISPLAY, LCD_FLAG_D },
	{ ST7066U_MODE_CURSOR, LCD_FLAG_C },
	{ ST7066U_MODE_BLINK, LCD_FLAG_B },
	{ ST7066U_MODE_TALL_FONT, LCD_FLAG_F },
	{ ST7066U_MODE_TWO_LINES, LCD_FLAG_N },
};

/* Serialises registration and changes of owner. */
static DEFINE_MUTEX(devlcd_owner_lock);

struct devlcd devlcd = { .lock = __SPIN_LOCK_UNLOCKED(devlcd.lock) };

/* charlcd's farewell ends by turning the backlight on, whatever the user chose. */
static int devlcd_reboot(struct notifier_block *block, unsigned long event, void *command)
{
	guard(spinlock)(&devlcd.lock);
	devlcd.rebooting = true;

	return NOTIFY_DONE;
}

static struct notifier_block devlcd_reboot_notifier = {
	.notifier_call = devlcd_reboot,
	.priority = 1,
};

/* Returns the state around a fresh @lcd if both its size and its last member are as declared. */
static struct charlcd_priv *devlcd_find_priv(struct charlcd *lcd)
{
	struct charlcd_priv *priv = container_of(lcd, struct charlcd_priv, lcd);

	/* The charlcd_alloc() that takes no argument leaves drvdata NULL. */
	if ((!lcd->drvdata || lcd->drvdata == priv->drvdata) && priv->esc_seq.len == -1)
		return priv;

	pr_warn("st7066u: unknown charlcd: /dev/lcd may ignore an escape until its opposite is sent\n");
	return NULL;
}

/* Ends a backlight flash now. */
static void devlcd_end_flash(void)
{
	if (devlcd.priv)
		flush_delayed_work(&devlcd.priv->bl_work);
}

static int devlcd_register(void)
{
	struct miscdevice trial = { .minor = LCD_MINOR, .name = "lcd-trial" };
	struct device *sibling __free(put_device) = NULL;
	struct charlcd *lcd;
	int ret;

	ret = misc_register(&trial);
	if (ret)
		return ret;
	sibling = get_device(trial.this_device);
	misc_deregister(&trial);

	lcd = charlcd_alloc(0);
	if (!lcd)
		return -ENOMEM;

	devlcd_set_callbacks(lcd);
	lcd->width = DEVLCD_EXTRA_COLS;
	lcd->height = 1;
	devlcd.priv = devlcd_find_priv(lcd);

	/* With no owner yet, charlcd's greeting and its flash go nowhere. */
	ret = charlcd_register(lcd);
	devlcd_end_flash();
	if (ret) {
		devlcd.priv = NULL;
		charlcd_free(lcd);
		return ret;
	}

	devlcd_file_attach(sibling);
	if (devlcd.priv)
		devlcd.priv->must_clear = false;
	devlcd.lcd = lcd;
	__module_get(THIS_MODULE);

	return 0;
}

/*
 * charlcd passes a switch on only if its own note of it changes, and has no
 * call to set those notes. With the backlight on from the start it would
 * swallow "off", and likewise for the modes of a display that takes over.
 */
static void devlcd_set_flags(void)
{
	unsigned long flags = devlcd.status.light ? LCD_FLAG_L : 0;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(devlcd_flags); i++)
		if (devlcd.status.modes & devlcd_flags[i].mode)
			flags |= devlcd_flags[i].flag;

	if (devlcd.priv)
		devlcd.priv->flags = flags;
}

static void devlcd_set_owner(struct devlcd_client *client)
{
	devlcd_end_flash();

	guard(spinlock)(&devlcd.lock);
	devlcd.owner = client;
	if (!client)
		return;

	devlcd_apply(devlcd.lcd, NULL);
	devlcd.lcd->width = devlcd.status.cols + DEVLCD_EXTRA_COLS;
	devlcd.lcd->height = devlcd.status.rows;
	devlcd_set_flags();
}

/* Returns -EBUSY while /dev/lcd is open. */
static int devlcd_unregister(void)
{
	struct file *file;
	bool ours;

	guard(mutex)(&devlcd_owner_lock);

	if (!devlcd.lcd)
		return 0;

	/* charlcd allows one opener: being it is the only way to know that there is no other. */
	file = filp_open("/dev/lcd", O_WRONLY | O_NONBLOCK, 0);
	if (IS_ERR(file))
		return PTR_ERR(file);

	ours = file_inode(file)->i_rdev == MKDEV(MISC_MAJOR, LCD_MINOR);
	if (ours) {
		devlcd_set_owner(NULL);
		charlcd_unregister(devlcd.lcd);
		devlcd_file_detach();
		devlcd.priv = NULL;
		charlcd_free(devlcd.lcd);
		devlcd.lcd = NULL;
		module_put(THIS_MODULE);
	}
	filp_close(file, NULL);

	return ours ? 0 : -ENODEV;
}

/* Runs before each probe of a platform device, which it cannot veto but can hold up. */
static int devlcd_make_way(struct notifier_block *block, unsigned long event, void *data)
{
	struct device *dev = data;
	int ret;

	if (event != BUS_NOTIFY_BIND_DRIVER || !of_device_is_compatible(dev->of_node, DEVLCD_RIVAL))
		return NOTIFY_DONE;

	ret = devlcd_unregister();
	if (ret == -EBUSY)
		dev_warn(dev, "waiting for /dev/lcd to be closed\n");
	while (ret == -EBUSY) {
		ssleep(1);
		ret = devlcd_unregister();
	}
	if (ret)
		dev_err(dev, "st7066u cannot give up /dev/lcd: %pe\n", ERR_PTR(ret));

	return NOTIFY_OK;
}

static struct notifier_block devlcd_probe_notifier = {
	.notifier_call = devlcd_make_way,
};

/* Whether hd44780 has a device, and so may be on its way to registering right now */
static bool devlcd_has_rival(void)
{
	struct device_node *node;

	for_each_compatible_node(node, NULL, DEVLCD_RIVAL) {
		if (of_device_is_available(node)) {
			of_node_put(node);
			return true;
		}
	}

	return false;
}

static int devlcd_claim(struct devlcd_client *client, bool steal)
{
	int ret;

	guard(mutex)(&devlcd_owner_lock);

	if (devlcd.owner == client)
		return 0;
	if (devlcd.owner && !steal)
		return -EEXIST;
	if (!devlcd.lcd && !steal && devlcd_has_rival())
		return -EBUSY;

	ret = devlcd.lcd ? 0 : devlcd_register();
	if (!ret)
		devlcd_set_owner(client);

	return ret;
}

static void devlcd_release(struct devlcd_client *client)
{
	guard(mutex)(&devlcd_owner_lock);

	if (devlcd.owner == client)
		devlcd_set_owner(NULL);
}

static bool devlcd_owns(struct devlcd_client *client)
{
	guard(mutex)(&devlcd_owner_lock);

	return devlcd.owner == client;
}

static void devlcd_light_chosen(struct devlcd_client *client)
{
	guard(mutex)(&devlcd_owner_lock);

	if (devlcd.owner != client)
		return;

	scoped_guard(spinlock, &devlcd.lock) {
		client->edit(client, NULL, &devlcd.status);
		devlcd_set_flags();
	}
	devlcd_end_flash();
}

const struct devlcd_api st7066u_devlcd_api = {
	.claim		= devlcd_claim,
	.release	= devlcd_release,
	.owns		= devlcd_owns,
	.light_chosen	= devlcd_light_chosen,
};
EXPORT_SYMBOL_GPL(st7066u_devlcd_api);

static int __init devlcd_module_init(void)
{
	int ret;

	ret = bus_register_notifier(&platform_bus_type, &devlcd_probe_notifier);
	if (!ret)
		register_reboot_notifier(&devlcd_reboot_notifier);

	return ret;
}
module_init(devlcd_module_init);

static void __exit devlcd_module_exit(void)
{
	unregister_reboot_notifier(&devlcd_reboot_notifier);
	bus_unregister_notifier(&platform_bus_type, &devlcd_probe_notifier);
}
module_exit(devlcd_module_exit);

MODULE_AUTHOR("The lcdkit maintainers");
MODULE_DESCRIPTION("/dev/lcd for ST7066U character displays");
MODULE_LICENSE("GPL");
