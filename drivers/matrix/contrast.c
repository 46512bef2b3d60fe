// SPDX-License-Identifier: GPL-2.0
/*
 * The contrast, where the chip sets it
 */
#include "core/property.h"
#include "matrix.h"

static struct lcdkit_matrix *to_matrix(struct device *dev)
{
	return to_lcdkit_matrix(dev_get_drvdata(dev));
}

/* The scale starts at 0 for everyone, so what is too low for the chip is raised. */
int lcdkit_matrix_set_contrast(struct lcdkit_matrix *matrix, u32 contrast)
{
	if (contrast > matrix->max_contrast)
		return -EINVAL;

	WRITE_ONCE(matrix->contrast, max(contrast, matrix->min_contrast));
	lcdkit_display_changed(&matrix->display, 0);

	return 0;
}

static ssize_t contrast_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_matrix(dev)->contrast));
}

static ssize_t contrast_store(struct device *dev, struct device_attribute *attr, const char *buf,
			      size_t count)
{
	struct lcdkit_matrix *matrix = to_matrix(dev);
	u32 contrast;

	return kstrtou32(buf, 10, &contrast) ?: lcdkit_matrix_set_contrast(matrix, contrast) ?:
	       lcdkit_display_sync(&matrix->display) ?: count;
}
static DEVICE_ATTR_RW(contrast);

static ssize_t max_contrast_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_matrix(dev)->max_contrast);
}
static DEVICE_ATTR_RO(max_contrast);

static umode_t lcdkit_contrast_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	return to_matrix(kobj_to_dev(kobj))->max_contrast ? attr->mode : 0;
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

/* Find the range that the chip allows, and a value to start with. */
int lcdkit_matrix_init_contrast(struct lcdkit_matrix *matrix)
{
	struct device *dev = matrix->display.dev;
	struct lcdkit_chip *chip = matrix->chip;
	int ret;

	if (!chip->ops->contrast)
		return 0;

	ret = lcdkit_property_u32(dev, "sitronix,contrast", 0, chip->max_contrast, &chip->contrast);
	if (ret)
		return ret;

	for (int value = chip->max_contrast; value >= 0; value--) {
		if (chip->ops->allows(chip, value)) {
			matrix->max_contrast = matrix->max_contrast ?: value;
			matrix->min_contrast = value;
		}
	}
	if (!matrix->max_contrast)
		return dev_err_probe(dev, -EINVAL,
				     "sitronix,regulator-ratio and sitronix,bias leave the chip's voltage limits\n");

	matrix->contrast = clamp(chip->contrast, matrix->min_contrast, matrix->max_contrast);
	if (matrix->contrast != chip->contrast)
		dev_notice(dev, "contrast %u would leave the chip's limits, using %u\n",
			   chip->contrast, matrix->contrast);

	return 0;
}
