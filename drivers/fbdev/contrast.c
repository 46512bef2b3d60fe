// SPDX-License-Identifier: GPL-2.0
/*
 * The contrast, where the chip sets it: in the device's folder, and in the lcd class
 */
#include <linux/lcd.h>

#include "core/compat.h"
#include "fb-internal.h"

static struct lcdkit_chip *to_chip(struct device *dev)
{
	return to_lcdkit_fb(dev_get_drvdata(dev))->chip;
}

/* The scale starts at 0 for everyone, so what is too low for the chip is raised. */
static int lcdkit_contrast_set(struct lcdkit_chip *chip, u32 contrast)
{
	if (contrast > chip->max_contrast)
		return -EINVAL;

	WRITE_ONCE(chip->contrast, max(contrast, chip->min_contrast));
	lcdkit_display_changed(chip->display, 0);

	return 0;
}

static ssize_t contrast_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_chip(dev)->contrast));
}

static ssize_t contrast_store(struct device *dev, struct device_attribute *attr, const char *buf,
			      size_t count)
{
	struct lcdkit_chip *chip = to_chip(dev);
	u32 contrast;

	return kstrtou32(buf, 10, &contrast) ?: lcdkit_contrast_set(chip, contrast) ?:
	       lcdkit_display_sync(chip->display) ?: count;
}
static DEVICE_ATTR_RW(contrast);

static ssize_t max_contrast_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_chip(dev)->max_contrast);
}
static DEVICE_ATTR_RO(max_contrast);

static umode_t lcdkit_contrast_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	return to_chip(kobj_to_dev(kobj))->max_contrast ? attr->mode : 0;
}

static struct attribute *lcdkit_contrast_attrs[] = {
	&dev_attr_contrast.attr,
	&dev_attr_max_contrast.attr,
	NULL
};

const struct attribute_group lcdkit_contrast_group = {
	.attrs = lcdkit_contrast_attrs,
	.is_visible = lcdkit_contrast_visible,
};

static int lcdkit_lcd_get_contrast(struct lcd_device *ld)
{
	struct lcdkit_chip *chip = lcd_get_data(ld);

	return READ_ONCE(chip->contrast);
}

/* The class holds a lock here that other framebuffers' ioctls take, so this does not wait. */
static int lcdkit_lcd_set_contrast(struct lcd_device *ld, int contrast)
{
	struct lcdkit_chip *chip = lcd_get_data(ld);
	int ret = lcdkit_contrast_set(chip, contrast);

	/* The class drops what is returned, so the log has to say it. */
	if (ret)
		dev_warn_ratelimited(ld->dev.parent, "contrast %d ignored: it must be 0 to %u\n",
				     contrast, chip->max_contrast);

	return ret;
}

static const struct lcd_ops lcdkit_lcd_ops = {
	.get_contrast = lcdkit_lcd_get_contrast,
	.set_contrast = lcdkit_lcd_set_contrast,
};

int devm_lcdkit_contrast_register(struct lcdkit_chip *chip)
{
	struct device *dev = chip->bus->dev;
	struct lcd_device *ld;

	if (!IS_ENABLED(CONFIG_LCD_CLASS_DEVICE) || !chip->max_contrast)
		return 0;

	ld = devm_lcd_device_register(dev, dev_name(dev), dev, chip, &lcdkit_lcd_ops);
	if (IS_ERR(ld))
		return dev_err_probe(dev, PTR_ERR(ld), "cannot register with the lcd class\n");

	ld->props.max_contrast = chip->max_contrast;
	lcdkit_fb_quiet_lcd(ld);

	return 0;
}
