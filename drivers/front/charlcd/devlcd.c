// SPDX-License-Identifier: GPL-2.0
/*
 * /dev/lcd, and which display has it
 *
 * It stays while displays come and go, so that a program can keep it open and a
 * shell does not make a plain file of that name.
 */

#include <linux/cleanup.h>
#include <linux/module.h>

#include "charlcd.h"

/* Guards the owner. A display lets go before its device drops the first reference. */
static DEFINE_SPINLOCK(devlcd_lock);
static struct lcdkit_text *devlcd_text;

static struct lcdkit_text *devlcd_owner(void)
{
	guard(spinlock)(&devlcd_lock);

	if (devlcd_text)
		lcdkit_display_get(&devlcd_text->display);

	return devlcd_text;
}

static int devlcd_open(struct inode *inode, struct file *file)
{
	return lcdkit_file_open(file, NULL, devlcd_owner);
}

static const struct file_operations devlcd_fops = LCDKIT_FILE_OPS(devlcd_open);

static void devlcd_say(const char *words)
{
	struct lcdkit_text *text = devlcd_owner();

	if (text) {
		lcdkit_text_say(text, words);
		lcdkit_display_put(&text->display);
	}
}

static int devlcd_claim(struct lcdkit_text *text, struct device *misc, bool steal)
{
	int ret;

	if (!steal && !lcdkit_charlcd_is_registered() && lcdkit_charlcd_has_rival())
		return -EBUSY;

	ret = lcdkit_charlcd_register(misc, &devlcd_fops, devlcd_say);
	if (ret)
		return ret;

	guard(spinlock)(&devlcd_lock);

	if (devlcd_text && !steal)
		return -EEXIST;
	devlcd_text = text;

	return 0;
}

static void devlcd_release(struct lcdkit_text *text)
{
	guard(spinlock)(&devlcd_lock);

	if (devlcd_text == text)
		devlcd_text = NULL;
}

static bool devlcd_owns(struct lcdkit_text *text)
{
	return READ_ONCE(devlcd_text) == text && lcdkit_charlcd_is_registered();
}

const struct lcdkit_devlcd lcdkit_devlcd = {
	.claim		= devlcd_claim,
	.release	= devlcd_release,
	.owns		= devlcd_owns,
};
EXPORT_SYMBOL_GPL(lcdkit_devlcd);

MODULE_AUTHOR("The lcdkit maintainers");
MODULE_DESCRIPTION("/dev/lcd for lcdkit's text displays");
MODULE_LICENSE("GPL");
