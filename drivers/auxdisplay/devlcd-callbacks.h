/* SPDX-License-Identifier: GPL-2.0 */
/* Private to the st7066u-charlcd module */
#ifndef ST7066U_DEVLCD_CALLBACKS_H
#define ST7066U_DEVLCD_CALLBACKS_H

#include <linux/spinlock.h>

#include "charlcd-abi.h"
#include "devlcd.h"

/*
 * charlcd counts bytes, and drops them once it has counted a full row. It is
 * told of a wider row, and of the true column after every callback.
 */
#define DEVLCD_EXTRA_COLS	2

/**
 * struct devlcd - The one instance that charlcd allows
 * @lcd: the registration, while there is one
 * @priv: charlcd's state around it; NULL if that is not laid out as we know it
 * @lock: guards the rest
 * @owner: the display that takes the edits
 * @status: its state after the last edit
 * @padding: spaces have been printed to erase the rest of the row
 * @newline: and they belong to a line feed
 * @rebooting: charlcd is writing its farewell
 */
struct devlcd {
	struct charlcd *lcd;
	struct charlcd_priv *priv;

	spinlock_t lock; /* see above */
	struct devlcd_client *owner;
	struct devlcd_status status;
	bool padding, newline;
	bool rebooting;
};

extern struct devlcd devlcd;

void devlcd_set_callbacks(struct charlcd *lcd);
void devlcd_apply(struct charlcd *lcd, const struct devlcd_edit *edit);

#endif
