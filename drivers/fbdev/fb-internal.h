/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDKIT_FBDEV_FB_INTERNAL_H
#define LCDKIT_FBDEV_FB_INTERNAL_H

#include <linux/fb.h>
#include <linux/mutex.h>

#include "fb.h"

struct lcd_device;

#define LCDKIT_FB_MAX_BPP	32
#define LCDKIT_FB_COLOURS	16

/**
 * struct lcdkit_fb - a framebuffer, which lives until its last file is closed
 * @info: The fbdev side; this structure is its private data.
 * @display: The flush worker.
 * @chip: The controller. It goes with the device, as do the members down to @sent,
 *	so only the display's operations and sysfs use them.
 * @dots: The shade of each dot.
 * @wanted: The same, as the controller's RAM should hold it.
 * @sent: What the RAM holds.
 * @sent_known: Whether @sent is true.
 * @picture: What programs draw. Its memory has room for the greatest depth and
 *	never moves, so mappings survive a change of depth.
 * @depth_lock: Keeps the depth from changing while @picture is rendered.
 * @palette: The console's colours.
 * @mappings: What programs have mapped of @picture.
 * @mappings_lock: Guards that list, and keeps faults apart from lcdkit_fb_rearm().
 * @number: The N of /dev/fbN that was asked of the kernel.
 */
struct lcdkit_fb {
	struct fb_info *info;
	struct lcdkit_display display;

	struct lcdkit_chip *chip;
	u8 *dots;
	u8 *wanted;
	u8 *sent;
	bool sent_known;

	struct lcdkit_picture picture;
	struct mutex depth_lock; /* see above */
	u32 palette[LCDKIT_FB_COLOURS];

	struct list_head mappings;
	struct mutex mappings_lock; /* see above */
	int number;
};

static inline struct lcdkit_fb *to_lcdkit_fb(struct lcdkit_display *display)
{
	return container_of(display, struct lcdkit_fb, display);
}

/* The time that a writer gets to deliver the next piece of a frame */
#define LCDKIT_FB_HOLD_US	1000

/* May be called in any context. */
static inline void lcdkit_fb_changed(struct lcdkit_fb *fb)
{
	lcdkit_display_changed(&fb->display, LCDKIT_FB_HOLD_US);
}

/* contrast.c */
extern const struct attribute_group lcdkit_contrast_group;
int devm_lcdkit_contrast_register(struct lcdkit_chip *chip);

/* fb-mmap.c */
int lcdkit_fb_mmap(struct fb_info *info, struct vm_area_struct *vma);
void lcdkit_fb_rearm(struct lcdkit_fb *fb);

/* fb-mode.c */
void lcdkit_fb_init_mode(struct lcdkit_fb *fb, unsigned int bpp);
bool lcdkit_fb_has_depth(unsigned int bpp);
int lcdkit_fb_check_var(struct fb_var_screeninfo *var, struct fb_info *info);
int lcdkit_fb_set_par(struct fb_info *info);
int lcdkit_fb_setcolreg(unsigned int index, unsigned int red, unsigned int green,
			unsigned int blue, unsigned int transp, struct fb_info *info);

/* fb-ops.c */
extern const struct fb_ops lcdkit_fb_ops;
void lcdkit_fb_free(struct fb_info *info);

/* quirks.c */
int lcdkit_fb_open(struct fb_info *info, int user);
void lcdkit_fb_quiet_lcd(struct lcd_device *ld);
int lcdkit_fb_register(struct fb_info *info);
void lcdkit_fb_unregister(struct fb_info *info);

#endif
