// SPDX-License-Identifier: GPL-2.0
/* A character display's files; see Documentation/ABI/sysfs-driver-st7066u. */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/fs.h>
#include <linux/kstrtox.h>

#include "compat.h"
#include "st7066u.h"

static struct st7066u *st7066u_from_dev(struct device *dev)
{
	return to_st7066u(dev_get_drvdata(dev));
}

static ssize_t size_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct st7066u *lcd = st7066u_from_dev(dev);

	return sysfs_emit(buf, "%ux%u\n", lcd->screen.cols, lcd->screen.rows);
}
static DEVICE_ATTR_RO(size);

static ssize_t raw_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct st7066u *lcd = st7066u_from_dev(dev);

	guard(spinlock)(&lcd->lock);
	return sysfs_emit(buf, "%d\n", lcd->screen.raw);
}

static ssize_t raw_store(struct device *dev, struct device_attribute *attr, const char *buf,
			 size_t count)
{
	struct st7066u *lcd = st7066u_from_dev(dev);
	bool raw;

	if (kstrtobool(buf, &raw))
		return -EINVAL;

	guard(spinlock)(&lcd->lock);
	lcd->screen.raw = raw;

	return count;
}
static DEVICE_ATTR_RW(raw);

static ssize_t dev_lcd_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct st7066u *lcd = st7066u_from_dev(dev);

	return sysfs_emit(buf, "%d\n", st7066u_devlcd && st7066u_devlcd->owns(&lcd->client));
}

static ssize_t dev_lcd_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	struct st7066u *lcd = st7066u_from_dev(dev);
	bool take;

	if (kstrtobool(buf, &take))
		return -EINVAL;
	if (!st7066u_devlcd)
		return take ? -EOPNOTSUPP : count;
	if (take)
		return st7066u_devlcd->claim(&lcd->client, true) ?: count;

	st7066u_devlcd->release(&lcd->client);

	return count;
}
static DEVICE_ATTR_RW(dev_lcd);

static ssize_t text_read(struct file *file, struct kobject *kobj, lcdkit_bin_attribute *attr,
			 char *buf, loff_t offset, size_t count)
{
	struct st7066u *lcd = st7066u_from_dev(kobj_to_dev(kobj));
	char text[ST7066U_TEXT_MAX];
	size_t len;
	int ret;

	ret = lcdkit_display_sync(&lcd->display) ?: mutex_lock_killable(&lcd->display.lock);
	if (ret)
		return ret;

	len = st7066u_transcribe(&lcd->glass, &lcd->shown, &lcd->slots, lcd->sent, text);
	mutex_unlock(&lcd->display.lock);

	return memory_read_from_buffer(buf, count, &offset, text, len);
}

/*
 * Only a binary attribute learns the offset, and so can take a screen that
 * comes in pieces: bash's echo and printf make one write() of each line.
 */
static ssize_t text_write(struct file *file, struct kobject *kobj, lcdkit_bin_attribute *attr,
			  char *buf, loff_t offset, size_t count)
{
	st7066u_write_text(st7066u_from_dev(kobj_to_dev(kobj)), buf, count, !offset);

	return count;
}
static BIN_ATTR_RW(text, 0);

static struct attribute *st7066u_attrs[] = {
	&dev_attr_size.attr,
	&dev_attr_raw.attr,
	&dev_attr_dev_lcd.attr,
	NULL
};

static lcdkit_bin_attribute *st7066u_bin_attrs[] = {
	&bin_attr_text,
	NULL
};

static const struct attribute_group st7066u_group = {
	.attrs = st7066u_attrs,
	.bin_attrs = st7066u_bin_attrs,
};

const struct attribute_group *st7066u_groups[] = {
	&lcdkit_display_group,
	&st7066u_group,
	NULL
};
