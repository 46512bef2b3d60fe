// SPDX-License-Identifier: GPL-2.0
/*
 * A framebuffer on a slow controller with RAM of its own: probe and flush
 */
#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/module.h>
#include <linux/vmalloc.h>

#include "core/compat.h"
#include "core/property.h"
#include "fb-internal.h"

#define DEFAULT_FPS	30
#define MAX_FPS		1000
#define MAX_SIZE_MM	1000

/* However busy the writer is, an idle display starts on a frame this soon. */
#define MAX_HOLD_US	3000

static void lcdkit_fb_init(struct lcdkit_display *display, bool cold)
{
	struct lcdkit_fb *fb = to_lcdkit_fb(display);

	fb->sent_known = false;
	fb->chip->ops->init(fb->chip, cold);
}

/*
 * The whole picture is converted each time. That is quick beside the bus, and no
 * writer has to say what it touched.
 */
static void lcdkit_fb_flush(struct lcdkit_display *display)
{
	struct lcdkit_fb *fb = to_lcdkit_fb(display);
	struct lcdkit_chip *chip = fb->chip;

	lcdkit_fb_rearm(fb);
	scoped_guard(mutex, &fb->depth_lock)
		lcdkit_picture_render(&fb->picture, &chip->glass, fb->dots);
	chip->ops->pack(chip, fb->dots, fb->wanted);

	for (unsigned int line = 0; line < chip->ram.lines; line++) {
		size_t offset = line * lcdkit_ram_line_size(&chip->ram);
		const u8 *wanted = fb->wanted + offset;
		struct lcdkit_diff diff;
		struct lcdkit_run run;

		lcdkit_diff_start(&diff, &chip->ram, wanted,
				  fb->sent_known ? fb->sent + offset : NULL);
		while (lcdkit_diff_next(&diff, &run))
			chip->ops->write(chip, line, wanted, &run);
	}
	chip->ops->finish(chip, !fb->sent_known);

	/* If the bus has failed, lcdkit_fb_init() comes next. */
	swap(fb->wanted, fb->sent);
	fb->sent_known = true;
}

static void lcdkit_fb_off(struct lcdkit_display *display)
{
	struct lcdkit_chip *chip = to_lcdkit_fb(display)->chip;

	chip->ops->off(chip);
}

static const struct lcdkit_display_ops lcdkit_fb_display_ops = {
	.init	= lcdkit_fb_init,
	.flush	= lcdkit_fb_flush,
	.off	= lcdkit_fb_off,
};

static ssize_t gray_levels_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_lcdkit_fb(dev_get_drvdata(dev))->chip->glass.levels);
}
static DEVICE_ATTR_RO(gray_levels);

static struct attribute *lcdkit_fb_attrs[] = {
	&dev_attr_gray_levels.attr,
	NULL
};

static const struct attribute_group lcdkit_fb_group = {
	.attrs = lcdkit_fb_attrs,
};

const struct attribute_group *lcdkit_fb_groups[] = {
	&lcdkit_display_group,
	&lcdkit_fb_group,
	&lcdkit_contrast_group,
	NULL
};
EXPORT_SYMBOL_GPL(lcdkit_fb_groups);

static int lcdkit_fb_read_properties(struct lcdkit_chip *chip, u32 *bpp, u32 *fps)
{
	struct lcdkit_glass *glass = &chip->glass;
	struct device *dev = chip->bus->dev;
	int ret;

	ret = lcdkit_property_u32(dev, "rotation", 0, 270, &glass->rotation) ?:
	      lcdkit_property_u32(dev, "width-mm", 0, MAX_SIZE_MM, &chip->width_mm) ?:
	      lcdkit_property_u32(dev, "height-mm", 0, MAX_SIZE_MM, &chip->height_mm) ?:
	      lcdkit_property_u32(dev, "sitronix,bits-per-pixel", 1, LCDKIT_FB_MAX_BPP, bpp) ?:
	      lcdkit_property_u32(dev, "sitronix,max-fps", 1, MAX_FPS, fps);
	if (ret)
		return ret;

	if (glass->rotation % 90)
		return dev_err_probe(dev, -EINVAL,
				     "rotation is %u, but must be 0, 90, 180 or 270\n",
				     glass->rotation);
	if (!lcdkit_fb_has_depth(*bpp))
		return dev_err_probe(dev, -EINVAL,
				     "sitronix,bits-per-pixel is %u, but must be 1, 8, 16 or 32\n",
				     *bpp);

	glass->dither = device_property_read_bool(dev, "sitronix,dither");
	glass->invert = device_property_read_bool(dev, "sitronix,invert");

	return 0;
}

/* Once it has been registered, the fbdev core says when to free it. */
static void lcdkit_fb_put(void *data)
{
	struct fb_info *info = data;

	if (refcount_read(&info->count))
		lcdkit_fb_unregister(info);
	else
		lcdkit_fb_free(info);
}

static struct lcdkit_fb *devm_lcdkit_fb_alloc(struct lcdkit_chip *chip, unsigned int bpp)
{
	size_t ram_size = chip->ram.lines * lcdkit_ram_line_size(&chip->ram);
	size_t dots = chip->glass.width * chip->glass.height;
	struct device *dev = chip->bus->dev;
	struct fb_info *info;
	struct lcdkit_fb *fb;

	info = framebuffer_alloc(sizeof(*fb), dev);
	if (!info)
		return NULL;

	/* The last close drops its own reference before it calls lcdkit_fb_free(). */
	__module_get(THIS_MODULE);

	fb = info->par;
	fb->info = info;
	fb->chip = chip;
	mutex_init(&fb->depth_lock);
	mutex_init(&fb->mappings_lock);
	INIT_LIST_HEAD(&fb->mappings);

	info->fbops = &lcdkit_fb_ops;
	info->flags = FBINFO_VIRTFB | FBINFO_READS_FAST;
	info->pseudo_palette = fb->palette;
	info->skip_vt_switch = true;
	strscpy(info->fix.id, dev_driver_string(dev), sizeof(info->fix.id));
	info->fix.smem_len = dots * LCDKIT_FB_MAX_BPP / BITS_PER_BYTE;

	if (devm_add_action_or_reset(dev, lcdkit_fb_put, info))
		return NULL;

	fb->dots = devm_kmalloc(dev, dots + 2 * ram_size, GFP_KERNEL);
	info->screen_buffer = vzalloc(PAGE_ALIGN(info->fix.smem_len));
	if (!fb->dots || !info->screen_buffer || fb_alloc_cmap(&info->cmap, LCDKIT_FB_COLOURS, 0))
		return NULL;

	fb->wanted = fb->dots + dots;
	fb->sent = fb->wanted + ram_size;
	lcdkit_fb_init_mode(fb, bpp);

	return fb;
}

/**
 * devm_lcdkit_fb_register() - show a white picture, and offer it as a framebuffer
 * @chip: The controller, in memory that is managed by its device.
 *
 * Return: 0, or an error that has been logged.
 */
int devm_lcdkit_fb_register(struct lcdkit_chip *chip)
{
	u32 bpp = LCDKIT_FB_MAX_BPP, fps = DEFAULT_FPS;
	struct device *dev = chip->bus->dev;
	struct lcdkit_fb *fb;
	int ret;

	if (WARN_ON(max(chip->glass.width, chip->glass.height) > LCDKIT_PICTURE_MAX_WIDTH))
		return -EINVAL;

	ret = lcdkit_fb_read_properties(chip, &bpp, &fps);
	if (ret)
		return ret;

	fb = devm_lcdkit_fb_alloc(chip, bpp);
	if (!fb)
		return -ENOMEM;

	chip->display = &fb->display;
	ret = devm_lcdkit_display_init(&fb->display, chip->bus, &lcdkit_fb_display_ops);
	if (ret)
		return ret;

	fb->display.interval_us = USEC_PER_SEC / fps;
	fb->display.max_hold_us = MAX_HOLD_US;
	fb->display.discharge_ms = chip->discharge_ms;
	lcdkit_display_set_backlight(&fb->display, true);

	ret = devm_lcdkit_display_start(&fb->display);
	if (ret)
		return ret;

	ret = lcdkit_fb_register(fb->info) ?: devm_lcdkit_contrast_register(chip);
	if (ret)
		return ret;

	dev_info(dev, "fb%d: %ux%u in %u shades\n", fb->info->node, fb->picture.width,
		 fb->picture.height, chip->glass.levels);

	return 0;
}
EXPORT_SYMBOL_GPL(devm_lcdkit_fb_register);

MODULE_AUTHOR("The lcdkit maintainers");
MODULE_DESCRIPTION("Framebuffers for slow LCD controllers");
MODULE_LICENSE("GPL");
