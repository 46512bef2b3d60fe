// SPDX-License-Identifier: GPL-2.0
/*
 * One write to /dev/lcd at a time
 *
 * charlcd allows one opener, and so takes no lock. But threads and child
 * processes share a descriptor, and two of them inside its parser can run past
 * the end of its buffer for escapes. These file operations go in front of its own.
 */

#include <linux/device.h>
#include <linux/fs.h>
#include <linux/major.h>
#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/mutex.h>

#include "devlcd-file.h"

static const struct file_operations *charlcd_fops;
static struct miscdevice *charlcd_misc;
static DEFINE_MUTEX(devlcd_write_lock);

static int devlcd_file_open(struct inode *inode, struct file *file)
{
	return charlcd_fops->open(inode, file);
}

static int devlcd_file_release(struct inode *inode, struct file *file)
{
	return charlcd_fops->release(inode, file);
}

static ssize_t devlcd_file_write(struct file *file, const char __user *buf, size_t count,
				 loff_t *ppos)
{
	ssize_t ret;

	if (mutex_lock_killable(&devlcd_write_lock))
		return -EINTR;
	ret = charlcd_fops->write(file, buf, count, ppos);
	mutex_unlock(&devlcd_write_lock);

	return ret;
}

static const struct file_operations devlcd_fops = {
	.owner		= THIS_MODULE,
	.open		= devlcd_file_open,
	.release	= devlcd_file_release,
	.write		= devlcd_file_write,
};

/*
 * Call straight after charlcd_register(): a file that is opened in between gets
 * no lock. The misc class is private, so @sibling has to show the way to it.
 */
void devlcd_file_attach(const struct device *sibling)
{
	struct device *dev;

	dev = class_find_device_by_devt(sibling->class, MKDEV(MISC_MAJOR, LCD_MINOR));
	if (WARN_ON(!dev))
		return;

	charlcd_misc = dev_get_drvdata(dev);
	put_device(dev);

	charlcd_fops = charlcd_misc->fops;
	/* An open() that finds these operations has to find charlcd_fops too. */
	smp_store_release(&charlcd_misc->fops, &devlcd_fops);
}

/* Call after charlcd_unregister(), as the next driver gets the same misc device. */
void devlcd_file_detach(void)
{
	if (charlcd_misc)
		charlcd_misc->fops = charlcd_fops;
}
