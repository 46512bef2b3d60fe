/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The dots that are wanted on a graphic display
 *
 * A front end draws in the picture and says so. The worker then renders it, has
 * the chip pack the result, and gives the chip the runs that differ.
 */
#ifndef LCDKIT_MATRIX_MATRIX_H
#define LCDKIT_MATRIX_MATRIX_H

#include <linux/workqueue.h>

#include "core/display.h"
#include "diff.h"
#include "picture.h"
#include "shadow.h"

#define LCDKIT_MATRIX_MAX_BPP	32
/* One to show, and one to draw in meanwhile */
#define LCDKIT_MATRIX_FRAMES	2

struct lcdkit_bus;
struct lcdkit_chip;
struct vm_area_struct;

/**
 * struct lcdkit_chip_ops - what a graphic controller's driver provides
 * @init: As &lcdkit_display_ops.init.
 * @pack: Arrange the shades of all dots as the controller's RAM holds them, with the
 *	top row of the glass at @start_line.
 * @write: Send one run of a line. @bytes is the whole line.
 * @scroll: Send &lcdkit_chip.start_line, as @init has to. Only with &lcdkit_ram.rows.
 * @on: Turn the glass on, now that the RAM is whole after @init.
 * @off: As &lcdkit_display_ops.off.
 * @contrast: Send &lcdkit_chip.contrast. Optional, together with @allows.
 * @allows: Whether a contrast keeps the chip's voltages within their limits.
 *
 * They run one at a time, and leave their errors on the bus.
 */
struct lcdkit_chip_ops {
	void (*init)(struct lcdkit_chip *chip, bool cold);
	void (*pack)(struct lcdkit_chip *chip, const u8 *dots, unsigned int start_line, u8 *image);
	void (*write)(struct lcdkit_chip *chip, unsigned int line, const u8 *bytes,
		      const struct lcdkit_run *run);
	void (*scroll)(struct lcdkit_chip *chip);
	void (*on)(struct lcdkit_chip *chip);
	void (*off)(struct lcdkit_chip *chip);
	void (*contrast)(struct lcdkit_chip *chip);
	bool (*allows)(struct lcdkit_chip *chip, u32 contrast);
};

/**
 * struct lcdkit_chip - a graphic controller, as its driver describes it
 * @ops: The driver.
 * @bus: The way to the controller, for the driver's own use.
 * @glass: Its size and shades. How the picture is put on it is filled in here.
 * @ram: The shape of the RAM behind it.
 * @low_plane_first: In a page, the first byte of a column has the low bit of each shade.
 * @start_line: The row of the RAM that is to be at the top of the glass.
 * @width_mm: Width of the active area, or 0 if it is not known.
 * @height_mm: Its height.
 * @discharge_ms: As &lcdkit_display.discharge_ms.
 * @contrast: The default at first, and then what the chip is to have.
 * @max_contrast: The most that its register takes.
 */
struct lcdkit_chip {
	const struct lcdkit_chip_ops *ops;
	struct lcdkit_bus *bus;
	struct lcdkit_glass glass;
	struct lcdkit_ram ram;
	bool low_plane_first;
	unsigned int start_line;
	u32 width_mm, height_mm;
	unsigned int discharge_ms;
	u32 contrast, max_contrast;
};

/**
 * struct lcdkit_matrix - a graphic display, which lives as long as @display
 * @display: The worker, and the count of references.
 * @picture: The first frame of what programs draw. Its memory has room for all
 *	frames at the greatest depth and never moves, so mappings survive any change.
 * @frame_size: The bytes of one frame at that depth.
 * @palette: That of @picture, which a front end that uses 8 bpp fills in.
 * @width_mm: Width of the picture on the glass, or 0.
 * @height_mm: Its height.
 * @lock: Guards the picture's depth and the members down to @deadline. The worker
 *	holds it while it reads the picture, but not while it uses the bus.
 * @top: The row of the memory that is at the top of the picture on the glass.
 * @flipped: That has changed since the last flush.
 * @mappings: What programs have mapped of @picture.
 * @pause_at: When the frame that is being drawn there ends, if no more is stored.
 * @deadline: When it is shown in any case.
 * @look: Watches the drawing.
 * @contrast: The wanted contrast, which may change at any time.
 * @min_contrast: The least that keeps the chip within its limits.
 * @max_contrast: The most; 0 if the chip does not set the contrast.
 * @chip: The controller. It goes with the device, as do the members below, so
 *	only the worker and sysfs use them.
 * @dots: The shade of each dot.
 * @shadow: What the controller's RAM holds.
 * @on: The glass has been turned on since the controller was set up.
 */
struct lcdkit_matrix {
	struct lcdkit_display display;
	struct lcdkit_picture picture;
	size_t frame_size;
	u8 palette[256];
	u32 width_mm, height_mm;
	struct mutex lock; /* see above */
	unsigned int top;
	bool flipped;
	struct list_head mappings;
	ktime_t pause_at, deadline;
	struct work_struct look;
	u32 contrast, min_contrast, max_contrast;

	struct lcdkit_chip *chip;
	u8 *dots;
	struct lcdkit_shadow shadow;
	bool on;
};

static inline struct lcdkit_matrix *to_lcdkit_matrix(struct lcdkit_display *display)
{
	return container_of(display, struct lcdkit_matrix, display);
}

/* For chips */
int lcdkit_glass_read_size(struct lcdkit_glass *glass, struct device *dev, u32 max_width,
			   u32 max_height);
struct lcdkit_matrix *devm_lcdkit_matrix_create(struct lcdkit_chip *chip, struct lcdkit_port *port);
extern const struct attribute_group *lcdkit_matrix_groups[];

/* For front ends. None waits for the bus, and all are harmless once the device has gone. */
void lcdkit_matrix_changed(struct lcdkit_matrix *matrix);
void lcdkit_matrix_set_depth(struct lcdkit_matrix *matrix, unsigned int bpp);
void lcdkit_matrix_flip(struct lcdkit_matrix *matrix, unsigned int top);
bool lcdkit_matrix_shows(const struct lcdkit_matrix *matrix, size_t offset, size_t len);
void lcdkit_matrix_finished(struct lcdkit_matrix *matrix);
int lcdkit_matrix_set_contrast(struct lcdkit_matrix *matrix, u32 contrast);
int lcdkit_matrix_mmap(struct lcdkit_matrix *matrix, struct vm_area_struct *vma);

/* Within this folder */
struct lcdkit_picture lcdkit_matrix_shown(const struct lcdkit_matrix *matrix);
bool lcdkit_matrix_rearm(struct lcdkit_matrix *matrix);
void lcdkit_matrix_touched(struct lcdkit_matrix *matrix);
void lcdkit_matrix_look(struct work_struct *work);
int lcdkit_matrix_init_contrast(struct lcdkit_matrix *matrix);
extern const struct attribute_group lcdkit_contrast_group;

#endif
