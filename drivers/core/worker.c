// SPDX-License-Identifier: GPL-2.0
/*
 * The worker: when it is due, and what it does then
 */

#include <linux/cleanup.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/export.h>
#include <linux/kthread.h>
#include <linux/sched.h>

#include "internal.h"

#define BACKOFF_MIN_MS		20U
#define BACKOFF_MAX_MS		2000U

/* A worker that runs for longer between two sleeps, on average, is not real-time. */
#define REALTIME_RUN_NS		(500 * NSEC_PER_USEC)

/* When the worker next has something to do */
static ktime_t lcdkit_plan_next(struct lcdkit_display *display)
{
	lockdep_assert_held(&display->plan_lock);

	if (display->hurry)
		return 0;

	return max(min3(display->due, display->repair_at, display->flash_end), display->not_before);
}

/* Wake the worker only if it would otherwise be late. */
static void lcdkit_plan_changed(struct lcdkit_display *display)
{
	ktime_t next = lcdkit_plan_next(display);

	if (ktime_before(next, display->wake_at)) {
		display->wake_at = next;
		wake_up(&display->wait);
	}
}

static void lcdkit_plan_flush(struct lcdkit_display *display, unsigned int hold_us)
{
	ktime_t now = ktime_get();

	if (display->due == KTIME_MAX)
		display->hold_end = ktime_add_us(now, max(hold_us, display->max_hold_us));
	display->due = min(ktime_add_us(now, hold_us), display->hold_end);
	lcdkit_plan_changed(display);
}

static void lcdkit_plan_flush_at(struct lcdkit_display *display, ktime_t due)
{
	display->due = due;
	display->hold_end = due;
	lcdkit_plan_changed(display);
}

static void lcdkit_plan_repair(struct lcdkit_display *display)
{
	unsigned int ms = display->repair_interval_ms;

	display->repair_at = ms ? ktime_add_ms(ktime_get(), ms) : KTIME_MAX;
	lcdkit_plan_changed(display);
}

/**
 * lcdkit_display_changed() - have the wanted picture flushed
 * @display: The display.
 * @hold_us: How long to wait for more changes first. Each call replaces the last
 *	one's wait, up to &lcdkit_display.max_hold_us after the first.
 */
void lcdkit_display_changed(struct lcdkit_display *display, unsigned int hold_us)
{
	guard(spinlock_irqsave)(&display->plan_lock);
	lcdkit_plan_flush(display, hold_us);
}
EXPORT_SYMBOL_GPL(lcdkit_display_changed);

/**
 * lcdkit_display_flush_at() - have the wanted picture flushed, after a hold of the caller's own
 * @display: The display.
 * @due: When. This replaces any hold, and lcdkit_display_changed() cannot extend it.
 */
void lcdkit_display_flush_at(struct lcdkit_display *display, ktime_t due)
{
	guard(spinlock_irqsave)(&display->plan_lock);
	lcdkit_plan_flush_at(display, due);
}
EXPORT_SYMBOL_GPL(lcdkit_display_flush_at);

/* A wish joins a flush that is being held for a half-drawn picture. */
static void lcdkit_plan_wish(struct lcdkit_display *display)
{
	if (display->due == KTIME_MAX)
		lcdkit_plan_flush(display, 0);
}

/**
 * lcdkit_display_set_blank() - turn glass and backlight off, or back on
 * @display: The display.
 * @blank: Whether they should be off.
 */
void lcdkit_display_set_blank(struct lcdkit_display *display, bool blank)
{
	guard(spinlock_irqsave)(&display->plan_lock);
	display->want_blank = blank;
	lcdkit_plan_wish(display);
}
EXPORT_SYMBOL_GPL(lcdkit_display_set_blank);

/**
 * lcdkit_display_set_backlight() - choose whether the glass is lit while it is on
 * @display: The display.
 * @on: The choice; off at first.
 */
void lcdkit_display_set_backlight(struct lcdkit_display *display, bool on)
{
	guard(spinlock_irqsave)(&display->plan_lock);
	display->want_light = on;
	lcdkit_plan_wish(display);
}
EXPORT_SYMBOL_GPL(lcdkit_display_set_backlight);

/**
 * lcdkit_display_flash() - light the glass for a while, whatever has been chosen
 * @display: The display.
 * @ms: For how long from now; 0 ends a flash.
 */
void lcdkit_display_flash(struct lcdkit_display *display, unsigned int ms)
{
	guard(spinlock_irqsave)(&display->plan_lock);
	display->flash_end = ktime_add_ms(ktime_get(), ms);
	lcdkit_plan_wish(display);
}
EXPORT_SYMBOL_GPL(lcdkit_display_flash);

/**
 * lcdkit_display_set_repair_interval() - repair the display periodically
 * @display: The display.
 * @ms: The pause between two repairs; 0 for none.
 */
void lcdkit_display_set_repair_interval(struct lcdkit_display *display, unsigned int ms)
{
	guard(spinlock_irqsave)(&display->plan_lock);
	display->repair_interval_ms = ms;
	/* Somebody may be waiting for a repair that is due at once. */
	if (display->repair_at)
		lcdkit_plan_repair(display);
}

/* Take the controller from what is known of it to showing the picture, or blank. */
int lcdkit_display_drive(struct lcdkit_display *display, bool blank, bool light)
{
	enum lcdkit_state goal = blank ? LCDKIT_BLANK : LCDKIT_SHOWING;
	enum lcdkit_state state = display->state;
	int ret = 0;

	/* The light goes off first and on last, so that it never shows a stale picture. */
	light = light && !blank;
	if (!light)
		ret = lcdkit_power_light(display, false);
	if (!ret && state == LCDKIT_COLD)
		ret = lcdkit_power_reset(display);

	if (!ret) {
		if (state != LCDKIT_SHOWING && state != goal)
			display->ops->init(display, state == LCDKIT_COLD);
		if (!blank)
			display->ops->flush(display);
		else if (state != goal)
			display->ops->off(display);

		ret = display->port->finish(display->port) ?: lcdkit_power_light(display, light);
	}

	if (!ret && !blank && state == LCDKIT_SHOWING && display->port->written) {
		WRITE_ONCE(display->changes, display->changes + 1);
		sysfs_notify(&display->dev->kobj, NULL, "changes");
	}
	display->port->written = false;

	if (!ret)
		display->state = goal;
	else if (state != LCDKIT_COLD)
		display->state = LCDKIT_SUSPECT;

	return ret;
}

/* Log the first failure and the recovery, and nothing in between. */
static void lcdkit_display_account(struct lcdkit_display *display, int error)
{
	if (!error) {
		if (display->backoff_ms)
			dev_info(display->dev, "the bus works again\n");
		display->backoff_ms = 0;
		return;
	}

	if (!display->backoff_ms)
		dev_err(display->dev, "%s, will keep trying: %pe\n",
			display->state == LCDKIT_COLD ? "cannot initialise the controller" :
							"bus error", ERR_PTR(error));
	display->backoff_ms = clamp(2 * display->backoff_ms, BACKOFF_MIN_MS, BACKOFF_MAX_MS);
}

static int lcdkit_display_carry_out(struct lcdkit_display *display, bool blank, bool light,
				    bool repair)
{
	int ret;

	if (display->state == LCDKIT_STOPPED)
		return -ENODEV;
	if (display->state == LCDKIT_SUSPENDED)
		return -EBUSY;
	if (repair && display->state != LCDKIT_COLD)
		display->state = LCDKIT_SUSPECT;

	ret = lcdkit_display_drive(display, blank, light);
	if (ret == -EAGAIN)
		ret = lcdkit_display_drive(display, blank, light);
	lcdkit_display_account(display, ret);

	return ret;
}

/* Carry out all that is wanted now, tell those who wait, and plan what comes next. */
void lcdkit_display_update(struct lcdkit_display *display)
{
	ktime_t start = ktime_get();
	bool blank, light, repair;
	int ret;

	lockdep_assert_held(&display->lock);

	scoped_guard(spinlock_irqsave, &display->plan_lock) {
		blank = display->want_blank;
		if (!ktime_before(start, display->flash_end))
			display->flash_end = KTIME_MAX;
		light = display->want_light || display->flash_end != KTIME_MAX;
		repair = !ktime_before(start, display->repair_at);
		if (repair)
			display->repair_at = KTIME_MAX;
		display->due = KTIME_MAX;
		display->hurry = false;
		display->begun++;
	}

	ret = lcdkit_display_carry_out(display, blank, light, repair);

	guard(spinlock_irqsave)(&display->plan_lock);
	display->ended = display->begun;
	display->result = ret;
	wake_up_all(&display->watchers);

	if (display->state < LCDKIT_COLD)
		return;

	if (ret) {
		display->not_before = ktime_add_ms(ktime_get(), display->backoff_ms);
		lcdkit_plan_flush(display, 0);
	} else {
		display->not_before = ktime_add_us(start, display->interval_us);
	}
	if (display->repair_at == KTIME_MAX)
		lcdkit_plan_repair(display);
}

static bool lcdkit_display_has_ended(struct lcdkit_display *display, u64 update, int *result)
{
	guard(spinlock_irqsave)(&display->plan_lock);
	*result = display->result;

	return display->ended >= update;
}

/* The bus runs in the worker alone, so a caller can be killed without harm to a transfer. */
static int lcdkit_display_await(struct lcdkit_display *display, u64 update)
{
	int ret;

	if (wait_event_killable(display->watchers, lcdkit_display_has_ended(display, update, &ret)))
		return -EINTR;

	return ret;
}

static int lcdkit_display_hurry(struct lcdkit_display *display, bool repair)
{
	u64 update;

	scoped_guard(spinlock_irqsave, &display->plan_lock) {
		update = display->begun + 1;
		display->hurry = true;
		if (repair)
			display->repair_at = 0;
		lcdkit_plan_changed(display);
	}

	return lcdkit_display_await(display, update);
}

/**
 * lcdkit_display_sync() - bring the glass up to date now
 * @display: The display.
 *
 * Return: 0, -EINTR if the caller is being killed, or the bus error that keeps
 * the glass from being current.
 */
int lcdkit_display_sync(struct lcdkit_display *display)
{
	return lcdkit_display_hurry(display, false);
}
EXPORT_SYMBOL_GPL(lcdkit_display_sync);

/**
 * lcdkit_display_wait() - wait for the glass, at the pace of the frame-rate cap
 * @display: The display.
 *
 * This stands in for a vertical blank. If the glass is current already, it waits
 * for the next tick of a clock at that rate, so that a loop around it never spins.
 *
 * Return: As lcdkit_display_sync().
 */
int lcdkit_display_wait(struct lcdkit_display *display)
{
	u64 update;
	bool idle;

	scoped_guard(spinlock_irqsave, &display->plan_lock) {
		update = display->begun;
		if (display->due != KTIME_MAX) {
			lcdkit_plan_flush_at(display, 0);
			update++;
		}
		idle = display->ended >= update;
	}

	if (idle) {
		u32 period = display->interval_us * NSEC_PER_USEC;
		ktime_t tick = (div_u64(ktime_get(), period) + 1) * period;

		set_current_state(TASK_KILLABLE);
		schedule_hrtimeout(&tick, HRTIMER_MODE_ABS);
	}

	return lcdkit_display_await(display, update);
}
EXPORT_SYMBOL_GPL(lcdkit_display_wait);

/**
 * lcdkit_display_repair() - set the controller up afresh and send everything again
 * @display: The display.
 *
 * Return: As lcdkit_display_sync().
 */
int lcdkit_display_repair(struct lcdkit_display *display)
{
	return lcdkit_display_hurry(display, true);
}

/*
 * A slow controller has the worker sleep after every byte, and at normal priority
 * each of them could wait a time slice for a busy CPU. But on a bit-banged bus it
 * never sleeps, and at real-time priority nothing else would run. No kind of bus
 * says which it is, so go by how a whole picture went.
 */
static void lcdkit_worker_update(struct lcdkit_display *display)
{
	u64 ran = current->se.sum_exec_runtime;
	unsigned long sleeps = current->nvcsw;
	enum lcdkit_state before;

	guard(mutex)(&display->lock);

	before = display->state;
	lcdkit_display_update(display);
	if (before == LCDKIT_SHOWING || display->state != LCDKIT_SHOWING)
		return;

	/* The scheduler's account is up to date only after a switch. */
	fsleep(20);
	if (current->se.sum_exec_runtime - ran < (u64)(current->nvcsw - sleeps) * REALTIME_RUN_NS)
		sched_set_fifo_low(current);
	else
		sched_set_normal(current, 0);
}

/* Set the worker's alarm, and return it. */
static ktime_t lcdkit_worker_plan(struct lcdkit_display *display)
{
	guard(spinlock_irqsave)(&display->plan_lock);
	display->wake_at = lcdkit_plan_next(display);
	return display->wake_at;
}

int lcdkit_worker(void *data)
{
	struct lcdkit_display *display = data;
	DEFINE_WAIT(entry);

	for (;;) {
		ktime_t next;

		prepare_to_wait(&display->wait, &entry, TASK_IDLE);
		if (kthread_should_stop())
			break;

		next = lcdkit_worker_plan(display);
		if (ktime_before(ktime_get(), next)) {
			schedule_hrtimeout(next == KTIME_MAX ? NULL : &next, HRTIMER_MODE_ABS);
			continue;
		}

		finish_wait(&display->wait, &entry);
		lcdkit_worker_update(display);
	}
	finish_wait(&display->wait, &entry);

	return 0;
}
