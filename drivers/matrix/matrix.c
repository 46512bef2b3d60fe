// SPDX-License-Identifier: GPL-2.0
/*
 * The dots that are wanted on a graphic display: making them, and flushing them
 */
#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/export.h>
#include <linux/mm.h>
#include <linux/vmalloc.h>

#include "core/property.h"
#include "matrix.h"

#define DEFAULT_FPS	30
#define MAX_FPS		1000
#define MAX_SIZE_MM	1000
/* The fbdev core refuses modes that are smaller either way. */
#define MIN_SIZE	8

/* The time that a writer gets to deliver the next piece of a frame */
#define HOLD_US		1000
/* However busy the writer is, an idle display starts on a frame this soon. */
#define MAX_HOLD_US	3000

/* May be called in any context. */
void lcdkit_matrix_changed(struct lcdkit_matrix *matrix)
{
	lcdkit_display_changed(&matrix->display, HOLD_US);
}

/* Pixels of one depth are noise at another, so the picture starts afresh. */
void lcdkit_matrix_set_depth(struct lcdkit_matrix *matrix, unsigned int bpp)
{
	struct lcdkit_picture all;

	guard(mutex)(&matrix->lock);

	if (bpp == matrix->picture.bpp)
		return;

	matrix->picture.bpp = bpp;
	all = matrix->picture;
	all.height *= LCDKIT_MATRIX_FRAMES;
	lcdkit_picture_clear(&all);
	lcdkit_matrix_changed(matrix);
}

/* Show the rows from @top on. Once this returns, the worker reads no others. */
void lcdkit_matrix_flip(struct lcdkit_matrix *matrix, unsigned int top)
{
	guard(mutex)(&matrix->lock);

	matrix->top = top;
	matrix->flipped = true;
	matrix->pause_at = 0;
	lcdkit_display_flush_at(&matrix->display, 0);
}

struct lcdkit_picture lcdkit_matrix_shown(const struct lcdkit_matrix *matrix)
{
	struct lcdkit_picture shown = matrix->picture;

	shown.pixels += matrix->top * lcdkit_picture_pitch(&shown);

	return shown;
}

/* Whether any of these bytes of the memory are on the glass */
bool lcdkit_matrix_shows(const struct lcdkit_matrix *matrix, size_t offset, size_t len)
{
	size_t start = matrix->top * lcdkit_picture_pitch(&matrix->picture);

	return offset + len > start && offset < start + lcdkit_picture_size(&matrix->picture);
}

static void lcdkit_matrix_init(struct lcdkit_display *display, bool cold)
{
	struct lcdkit_matrix *matrix = to_lcdkit_matrix(display);

	lcdkit_shadow_forget(&matrix->shadow);
	matrix->on = false;
	matrix->chip->contrast = READ_ONCE(matrix->contrast);
	matrix->chip->ops->init(matrix->chip, cold);
}

/*
 * The whole picture is converted each time. That is quick beside the bus, and no
 * writer has to say what it touched.
 */
static void lcdkit_matrix_flush(struct lcdkit_display *display)
{
	struct lcdkit_matrix *matrix = to_lcdkit_matrix(display);
	u32 contrast = READ_ONCE(matrix->contrast);
	struct lcdkit_chip *chip = matrix->chip;

	scoped_guard(mutex, &matrix->lock) {
		struct lcdkit_picture shown = lcdkit_matrix_shown(matrix);

		matrix->flipped = false;
		lcdkit_matrix_rearm(matrix);
		lcdkit_picture_render(&shown, &chip->glass, matrix->dots);
	}
	lcdkit_shadow_show(&matrix->shadow, chip, matrix->dots);

	if (chip->contrast != contrast) {
		chip->contrast = contrast;
		chip->ops->contrast(chip);
	}
	if (!matrix->on)
		chip->ops->on(chip);
	matrix->on = true;
}

static void lcdkit_matrix_off(struct lcdkit_display *display)
{
	struct lcdkit_chip *chip = to_lcdkit_matrix(display)->chip;

	chip->ops->off(chip);
}

static void lcdkit_matrix_release(struct lcdkit_display *display)
{
	struct lcdkit_matrix *matrix = to_lcdkit_matrix(display);

	/* A probe can fail before there is any work. */
	if (matrix->look.func)
		cancel_work_sync(&matrix->look);
	vfree(matrix->picture.pixels);
}

static const struct lcdkit_display_ops lcdkit_matrix_ops = {
	.size		= sizeof(struct lcdkit_matrix),
	.init		= lcdkit_matrix_init,
	.flush		= lcdkit_matrix_flush,
	.off		= lcdkit_matrix_off,
	.release	= lcdkit_matrix_release,
};

static ssize_t gray_levels_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_lcdkit_matrix(dev_get_drvdata(dev))->chip->glass.levels);
}
static DEVICE_ATTR_RO(gray_levels);

static struct attribute *lcdkit_matrix_attrs[] = {
	&dev_attr_gray_levels.attr,
	NULL
};

static const struct attribute_group lcdkit_matrix_group = {
	.attrs = lcdkit_matrix_attrs,
};

const struct attribute_group *lcdkit_matrix_groups[] = {
	&lcdkit_display_group,
	&lcdkit_matrix_group,
	&lcdkit_contrast_group,
	NULL
};
EXPORT_SYMBOL_GPL(lcdkit_matrix_groups);

/**
 * lcdkit_glass_read_size() - take the size of the glass from a device's properties
 * @glass: Holds the default.
 * @dev: The device.
 * @max_width: The most that the chip can drive.
 * @max_height: Likewise.
 *
 * Return: 0, or an error that has been logged.
 */
int lcdkit_glass_read_size(struct lcdkit_glass *glass, struct device *dev, u32 max_width,
			   u32 max_height)
{
	return lcdkit_property_u32(dev, "sitronix,width", MIN_SIZE, max_width, &glass->width) ?:
	       lcdkit_property_u32(dev, "sitronix,height", MIN_SIZE, max_height, &glass->height);
}
EXPORT_SYMBOL_GPL(lcdkit_glass_read_size);

static int lcdkit_matrix_read_properties(struct lcdkit_matrix *matrix)
{
	struct lcdkit_chip *chip = matrix->chip;
	struct lcdkit_glass *glass = &chip->glass;
	struct device *dev = matrix->display.dev;
	u32 fps = DEFAULT_FPS;
	int ret;

	ret = lcdkit_property_u32(dev, "rotation", 0, 270, &glass->rotation) ?:
	      lcdkit_property_u32(dev, "width-mm", 0, MAX_SIZE_MM, &chip->width_mm) ?:
	      lcdkit_property_u32(dev, "height-mm", 0, MAX_SIZE_MM, &chip->height_mm) ?:
	      lcdkit_property_u32(dev, "sitronix,max-fps", 1, MAX_FPS, &fps);
	if (ret)
		return ret;

	if (glass->rotation % 90)
		return dev_err_probe(dev, -EINVAL,
				     "rotation is %u, but must be 0, 90, 180 or 270\n",
				     glass->rotation);

	glass->dither = device_property_read_bool(dev, "sitronix,dither");
	glass->invert = device_property_read_bool(dev, "sitronix,invert");
	matrix->display.interval_us = USEC_PER_SEC / fps;

	if (!device_property_read_bool(dev, "sitronix,no-scroll"))
		matrix->shadow.scroll_step = chip->ram.rows / chip->ram.lines;
	if (matrix->shadow.scroll_step && device_property_read_bool(dev, "sitronix,fine-scroll"))
		matrix->shadow.scroll_step = 1;

	matrix->picture.width = glass->width;
	matrix->picture.height = glass->height;
	matrix->width_mm = chip->width_mm;
	matrix->height_mm = chip->height_mm;
	if (glass->rotation % 180) {
		swap(matrix->picture.width, matrix->picture.height);
		swap(matrix->width_mm, matrix->height_mm);
	}

	return 0;
}

static int lcdkit_matrix_alloc(struct lcdkit_matrix *matrix)
{
	const struct lcdkit_chip *chip = matrix->chip;
	size_t ram_size = chip->ram.lines * lcdkit_ram_line_size(&chip->ram);
	size_t dots = chip->glass.width * chip->glass.height;

	matrix->frame_size = dots * LCDKIT_MATRIX_MAX_BPP / BITS_PER_BYTE;
	matrix->picture.pixels = vzalloc(PAGE_ALIGN(LCDKIT_MATRIX_FRAMES * matrix->frame_size));
	matrix->picture.palette = matrix->palette;
	matrix->dots = devm_kmalloc(matrix->display.dev, dots + 3 * ram_size, GFP_KERNEL);
	if (!matrix->picture.pixels || !matrix->dots)
		return -ENOMEM;

	matrix->shadow.sent = matrix->dots + dots;
	matrix->shadow.wanted = matrix->shadow.sent + ram_size;
	matrix->shadow.moved = matrix->shadow.wanted + ram_size;
	lcdkit_matrix_set_depth(matrix, LCDKIT_MATRIX_MAX_BPP);

	return 0;
}

/**
 * devm_lcdkit_matrix_create() - make a white picture, and keep the glass following it
 * @chip: The controller, in memory that is managed by its device.
 * @port: The way to it.
 *
 * Return: The matrix, or an error pointer whose cause has been logged.
 */
struct lcdkit_matrix *devm_lcdkit_matrix_create(struct lcdkit_chip *chip, struct lcdkit_port *port)
{
	struct lcdkit_display *display;
	struct lcdkit_matrix *matrix;
	int ret;

	if (WARN_ON(max(chip->glass.width, chip->glass.height) > LCDKIT_PICTURE_MAX_WIDTH))
		return ERR_PTR(-EINVAL);

	display = devm_lcdkit_display_alloc(port, &lcdkit_matrix_ops);
	if (IS_ERR(display))
		return ERR_CAST(display);

	display->max_hold_us = MAX_HOLD_US;
	display->discharge_ms = chip->discharge_ms;
	lcdkit_display_set_backlight(display, true);

	matrix = to_lcdkit_matrix(display);
	matrix->chip = chip;
	mutex_init(&matrix->lock);
	INIT_LIST_HEAD(&matrix->mappings);
	INIT_WORK(&matrix->look, lcdkit_matrix_look);

	ret = lcdkit_matrix_read_properties(matrix) ?: lcdkit_matrix_init_contrast(matrix) ?:
	      lcdkit_matrix_alloc(matrix) ?: devm_lcdkit_display_start(display);

	return ret ? ERR_PTR(ret) : matrix;
}
EXPORT_SYMBOL_GPL(devm_lcdkit_matrix_create);
