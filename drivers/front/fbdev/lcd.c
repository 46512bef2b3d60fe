// SPDX-License-Identifier: GPL-2.0
/*
 * The contrast in the lcd class, where the kernel has that. No Raspberry Pi's does.
 */
#include <linux/lcd.h>

#include "core/compat.h"
#include "fbdev.h"

static int lcdkit_lcd_get_contrast(struct lcd_device *ld)
{
	struct lcdkit_matrix *matrix = lcd_get_data(ld);

	return READ_ONCE(matrix->contrast);
}

/* The class holds a lock here that other framebuffers' ioctls take, so this does not wait. */
static int lcdkit_lcd_set_contrast(struct lcd_device *ld, int contrast)
{
	struct lcdkit_matrix *matrix = lcd_get_data(ld);
	int ret = lcdkit_matrix_set_contrast(matrix, contrast);

	/* The class drops what is returned, so the log has to say it. */
	if (ret)
		dev_warn_ratelimited(ld->dev.parent, "contrast %d ignored: it must be 0 to %u\n",
				     contrast, matrix->max_contrast);

	return ret;
}

static const struct lcd_ops lcdkit_lcd_ops = {
	.get_contrast = lcdkit_lcd_get_contrast,
	.set_contrast = lcdkit_lcd_set_contrast,
};

int devm_lcdkit_lcd_register(struct lcdkit_matrix *matrix)
{
	struct device *dev = matrix->display.dev;
	struct lcd_device *ld;

	if (!IS_ENABLED(CONFIG_LCD_CLASS_DEVICE) || !matrix->max_contrast)
		return 0;

	ld = devm_lcd_device_register(dev, dev_name(dev), dev, matrix, &lcdkit_lcd_ops);
	if (IS_ERR(ld))
		return dev_err_probe(dev, PTR_ERR(ld), "cannot register with the lcd class\n");

	ld->props.max_contrast = matrix->max_contrast;
	lcdkit_fb_quiet_lcd(ld);

	return 0;
}
