// SPDX-License-Identifier: GPL-2.0
/*
 * The panel's control lines
 */

#include <linux/debugfs.h>
#include <linux/math.h>
#include <linux/seq_file.h>
#include <linux/timekeeping.h>

#include "tft.h"

/* A PWM cycle is traced if its period or high time differs this much from the last. */
#define PWM_RESOLUTION_NS	2000

static const char *const names[TFT_PINS] = { "vcc", "sel", "led_en", "led_pwm", "lvds_en" };

static struct {
	struct lcdsim_watch watch;
	u32 inverted;
	unsigned long levels;
	/* The last edges of LED_PWM, and the cycle last traced, or 0 */
	u64 edge, rose, fell, period, high;
} pins;

/* Tracing each edge would bury all else, so whole cycles are measured here. */
static void pwm_edge(bool level, u64 now)
{
	u64 period = now - pins.rose, high = pins.fell - pins.rose;

	pins.edge = now;
	if (!level) {
		pins.fell = now;
		return;
	}

	if (pins.rose && test_bit(TFT_LED_EN, &pins.levels) &&
	    (abs_diff(period, pins.period) > PWM_RESOLUTION_NS ||
	     abs_diff(high, pins.high) > PWM_RESOLUTION_NS)) {
		tft_trace(now, "pwm %llu %llu", period, high);
		pins.period = period;
		pins.high = high;
	}
	pins.rose = now;
}

/* The level of LED_PWM, and for how many ns it has had it */
static int tft_pwm_show(struct seq_file *file, void *unused)
{
	guard(raw_spinlock_irqsave)(&lcdsim_lock);
	seq_printf(file, "%d %llu\n", test_bit(TFT_LED_PWM, &pins.levels),
		   ktime_get_ns() - pins.edge);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(tft_pwm);

void tft_pins_debugfs(struct dentry *folder)
{
	debugfs_create_file("pwm", 0400, folder, NULL, &tft_pwm_fops);
}

void tft_pin_set(enum tft_pin pin, bool level, u64 now)
{
	if (test_bit(pin, &pins.levels) == level)
		return;
	__assign_bit(pin, &pins.levels, level);

	if (pin == TFT_LED_PWM) {
		pwm_edge(level, now);
		return;
	}

	tft_trace(now, "%s %d", names[pin], level);
	if (pin == TFT_LVDS_EN)
		tft_bridge_enable(level, now);
	/* A cycle that the backlight did not see whole is none. */
	if (pin == TFT_LED_EN) {
		pins.rose = 0;
		pins.period = 0;
	}
}

/* A switch that is on when its line is low has a pull-up, so it is off while nothing drives it. */
static void lines_changed(struct lcdsim_watch *watch, u32 toggled, u64 now)
{
	for (int pin = 0; pin < TFT_PINS; pin++)
		if (toggled & BIT(pin))
			tft_pin_set(pin, (watch->levels ^ pins.inverted) & BIT(pin), now);
}

int tft_pins_attach(const int lines[TFT_PINS], u32 tied_high, u32 inverted)
{
	int ret;

	pins.inverted = inverted;
	pins.watch.changed = lines_changed;
	ret = lcdsim_watch_add(&pins.watch, lines, TFT_PINS, tied_high | inverted);
	if (ret)
		return ret;

	scoped_guard(raw_spinlock_irqsave, &lcdsim_lock)
		lines_changed(&pins.watch, ~0, ktime_get_ns());

	return 0;
}

void tft_pins_detach(void)
{
	lcdsim_watch_remove(&pins.watch);
	memset(&pins, 0, sizeof(pins));
}
