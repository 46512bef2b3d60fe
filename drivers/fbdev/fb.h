/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A framebuffer on a slow controller with RAM of its own: what its driver sees
 */
#ifndef LCDKIT_FBDEV_FB_H
#define LCDKIT_FBDEV_FB_H

#include "core/display.h"
#include "diff.h"
#include "picture.h"

struct lcdkit_chip;

/**
 * struct lcdkit_chip_ops - what a controller driver provides
 * @init: As &lcdkit_display_ops.init.
 * @pack: Arrange the shades of all dots as the controller's RAM holds them.
 * @write: Send one run of a line. @bytes is the whole line.
 * @finish: The RAM is up to date. Turn the glass on if it is @first since @init.
 * @off: As &lcdkit_display_ops.off.
 *
 * They run one at a time, and leave their errors on the bus.
 */
struct lcdkit_chip_ops {
	void (*init)(struct lcdkit_chip *chip, bool cold);
	void (*pack)(struct lcdkit_chip *chip, const u8 *dots, u8 *image);
	void (*write)(struct lcdkit_chip *chip, unsigned int line, const u8 *bytes,
		      const struct lcdkit_run *run);
	void (*finish)(struct lcdkit_chip *chip, bool first);
	void (*off)(struct lcdkit_chip *chip);
};

/**
 * struct lcdkit_chip - a controller, as its driver describes it
 * @ops: The driver.
 * @bus: The way to the controller.
 * @glass: Its size and shades. How the picture is put on it is filled in here.
 * @ram: The shape of the RAM behind it.
 * @width_mm: Width of the active area, or 0 if it is not known.
 * @height_mm: Its height.
 * @discharge_ms: As &lcdkit_display.discharge_ms.
 * @contrast: The wanted contrast, which may change at any time.
 * @min_contrast: The least that keeps the chip within its limits.
 * @max_contrast: The most; 0 if the chip does not set the contrast.
 * @display: Set by devm_lcdkit_fb_register().
 */
struct lcdkit_chip {
	const struct lcdkit_chip_ops *ops;
	struct lcdkit_bus *bus;
	struct lcdkit_glass glass;
	struct lcdkit_ram ram;
	u32 width_mm;
	u32 height_mm;
	unsigned int discharge_ms;
	u32 contrast, min_contrast, max_contrast;
	struct lcdkit_display *display;
};

/* The fbdev core refuses modes that are smaller either way. */
#define LCDKIT_FB_MIN_SIZE	8

int devm_lcdkit_fb_register(struct lcdkit_chip *chip);

extern const struct attribute_group *lcdkit_fb_groups[];

#endif
