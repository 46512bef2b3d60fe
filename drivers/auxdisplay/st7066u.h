/* SPDX-License-Identifier: GPL-2.0 */
#ifndef ST7066U_H
#define ST7066U_H

#include <linux/mod_devicetable.h>
#include <linux/spinlock.h>

#include "devlcd.h"
#include "diff.h"
#include "display.h"

/**
 * struct st7066u - A character display
 * @display: the flush worker, whose lock guards the members down to @script
 * @glass: how the module is built
 * @shown: the screen as it was at the last flush
 * @slots: the font's glyphs in CGRAM
 * @sent: the state of each controller
 * @wanted: room for the frame being flushed
 * @script: room for its bytes
 * @lock: guards the members down to @reinit
 * @screen: the wanted text
 * @greeting: @screen has the start-up text, which the first write removes
 * @reinit: the user has asked for the controller to be set up again
 * @client: the way in from /dev/lcd
 */
struct st7066u {
	struct lcdkit_display display;
	struct st7066u_glass glass;
	struct st7066u_screen shown;
	struct st7066u_slots slots;
	struct st7066u_frame sent[ST7066U_MAX_CHIPS];
	struct st7066u_frame wanted;
	struct st7066u_script script;

	spinlock_t lock; /* see above */
	struct st7066u_screen screen;
	bool greeting;
	bool reinit;

	struct devlcd_client client;
};

static inline struct st7066u *to_st7066u(struct lcdkit_display *display)
{
	return container_of(display, struct st7066u, display);
}

/* controller.c */
extern const struct lcdkit_timing st7066u_timing;
extern const struct lcdkit_display_ops st7066u_display_ops;

/* edit.c */
void st7066u_edit_init(struct st7066u *lcd, unsigned int cols, unsigned int rows);
void st7066u_write_text(struct st7066u *lcd, const char *text, size_t len, bool fresh);

/* main.c; st7066u_devlcd is NULL where there is no charlcd */
extern const struct devlcd_api *st7066u_devlcd;
extern const struct of_device_id st7066u_of_match[];
int st7066u_probe(struct lcdkit_bus *bus);

/* pcf8574.c */
extern struct i2c_driver st7066u_i2c_driver;

/* sysfs.c */
extern const struct attribute_group *st7066u_groups[];

#endif
