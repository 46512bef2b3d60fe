/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A display whose glass follows a picture in memory
 *
 * Writers change the picture and call lcdkit_display_changed(). One worker for
 * each display then has the controller driver send the difference. Start-up,
 * resume, unblank, repair and recovery from a bus error are one path: initialise
 * from any state, forget what was sent, flush.
 */
#ifndef LCDKIT_DISPLAY_H
#define LCDKIT_DISPLAY_H

#include <linux/kref.h>
#include <linux/ktime.h>
#include <linux/mutex.h>
#include <linux/pm.h>
#include <linux/spinlock.h>
#include <linux/sysfs.h>
#include <linux/wait.h>

#include "port.h"

struct backlight_device;
struct gpio_desc;
struct lcdkit_display;
struct regulator;

/**
 * struct lcdkit_display_ops - what a kind of display provides
 * @size: Of its structure, which begins with the &struct lcdkit_display.
 * @init: Set the controller up from any state, and forget what was sent. If
 *	@cold, its RAM is not ours, so turn the glass off; the reset line, if any, has
 *	just been pulsed. Otherwise it may well be healthy: leave what it shows alone.
 * @flush: Send what differs from the wanted picture. Then turn the glass on, if
 *	this is the first flush since @init.
 * @off: Turn the glass off and save power. Only @init comes next.
 * @release: Free what it holds, as the last reference has gone. Optional.
 *
 * @init, @flush and @off run under &lcdkit_display.lock, and leave their errors on the bus.
 */
struct lcdkit_display_ops {
	size_t size;
	void (*init)(struct lcdkit_display *display, bool cold);
	void (*flush)(struct lcdkit_display *display);
	void (*off)(struct lcdkit_display *display);
	void (*release)(struct lcdkit_display *display);
};

/* What is known of the controller */
enum lcdkit_state {
	LCDKIT_STOPPED,		/* not started yet, or gone for good */
	LCDKIT_SUSPENDED,
	LCDKIT_COLD,		/* has never had a whole picture from us */
	LCDKIT_SUSPECT,		/* had one, but may have lost it */
	LCDKIT_BLANK,
	LCDKIT_SHOWING,
};

/**
 * struct lcdkit_display - the beginning of a matrix or a text
 * @ref: Held by the device, and by open files and mappings.
 * @dev: The device, whose driver data points here.
 * @ops: The kind of display.
 * @port: The way to the controller.
 * @interval_us: Least time from one flush to the next: the frame-rate cap.
 * @max_hold_us: Longest that further changes can put a flush off.
 * @discharge_ms: What the controller needs between @ops.off and the loss of its supply.
 * @retain: Leave the glass as it is at shutdown.
 * @lock: Held while the bus is in use, and guards the members down to @backoff_ms.
 * @state: What is known of the controller.
 * @vdd: The module's supply, if it has one.
 * @powered: That is enabled.
 * @reset: Its reset line, if that is wired.
 * @backlight: Its backlight device, if it has one.
 * @backlight_gpio: Its backlight line, if it has one.
 * @lit: What the backlight was last set to; negative if that is not known.
 * @changes: Counts the flushes that changed a picture on the glass.
 * @backoff_ms: Pause before the next retry; 0 while the bus works.
 * @plan_lock: Guards the members down to @want_light, in any context.
 * @due: When the picture wants flushing; KTIME_MAX if it has not changed.
 * @hold_end: The latest that @due can become.
 * @not_before: End of the frame interval, or of the back-off.
 * @repair_at: When the periodic repair is next due.
 * @flash_end: When the backlight's flash ends; KTIME_MAX if there is none.
 * @wake_at: When the worker will next look at all this by itself.
 * @hurry: Somebody waits, so the next update is due whatever the times above say.
 * @begun: Counts the updates that have begun.
 * @ended: And those that have ended; all of them once the device is gone.
 * @result: How the last one ended.
 * @repair_interval_ms: Pause between periodic repairs; 0 for none.
 * @want_blank: The glass should be off.
 * @want_light: The backlight should be on while the glass is.
 * @wait: Where the worker sleeps.
 * @watchers: Where those who wait for an update do.
 * @worker: The thread.
 *
 * Its maker may set the members from @interval_us to @retain before the display
 * starts. The rest belongs to the core.
 *
 * Once the device has gone, the calls below are harmless, and a wait for the
 * glass returns -ENODEV.
 */
struct lcdkit_display {
	struct kref ref;
	struct device *dev;
	const struct lcdkit_display_ops *ops;
	struct lcdkit_port *port;
	unsigned int interval_us;
	unsigned int max_hold_us;
	unsigned int discharge_ms;
	bool retain;

	struct mutex lock; /* see above */
	enum lcdkit_state state;
	struct regulator *vdd;
	bool powered;
	struct gpio_desc *reset;
	struct backlight_device *backlight;
	struct gpio_desc *backlight_gpio;
	int lit;
	unsigned int changes;
	unsigned int backoff_ms;

	spinlock_t plan_lock; /* see above */
	ktime_t due;
	ktime_t hold_end;
	ktime_t not_before;
	ktime_t repair_at;
	ktime_t flash_end;
	ktime_t wake_at;
	bool hurry;
	u64 begun, ended;
	int result;
	unsigned int repair_interval_ms;
	bool want_blank;
	bool want_light;

	wait_queue_head_t wait;
	wait_queue_head_t watchers;
	struct task_struct *worker;
};

struct lcdkit_display *devm_lcdkit_display_alloc(struct lcdkit_port *port,
						 const struct lcdkit_display_ops *ops);
int devm_lcdkit_display_start(struct lcdkit_display *display);
void lcdkit_display_shutdown(struct device *dev);
void lcdkit_display_put(struct lcdkit_display *display);

static inline void lcdkit_display_get(struct lcdkit_display *display)
{
	kref_get(&display->ref);
}

static inline bool lcdkit_display_is_gone(struct lcdkit_display *display)
{
	return READ_ONCE(display->state) == LCDKIT_STOPPED;
}

/* These return at once, and may be called in any context. */
void lcdkit_display_changed(struct lcdkit_display *display, unsigned int hold_us);
void lcdkit_display_flush_at(struct lcdkit_display *display, ktime_t due);
void lcdkit_display_set_blank(struct lcdkit_display *display, bool blank);
void lcdkit_display_set_backlight(struct lcdkit_display *display, bool on);
void lcdkit_display_flash(struct lcdkit_display *display, unsigned int ms);

/* These return when the glass is current. Never call them under another subsystem's lock. */
int lcdkit_display_sync(struct lcdkit_display *display);
int lcdkit_display_wait(struct lcdkit_display *display);

/* For &device_driver.pm, and among &device_driver.dev_groups */
extern const struct dev_pm_ops lcdkit_display_pm_ops;
extern const struct attribute_group lcdkit_display_group;

#endif /* LCDKIT_DISPLAY_H */
