// SPDX-License-Identifier: GPL-2.0
/* The wires between controllers and models, and who listens to them. */
#include <linux/export.h>
#include <linux/interrupt.h>
#include <linux/irq.h>
#include <linux/timekeeping.h>

#include "lines.h"

struct lcdsim_line lcdsim_lines[LCDSIM_LINES];
struct lcdsim_watch *lcdsim_queue;

DEFINE_RAW_SPINLOCK(lcdsim_lock);
EXPORT_SYMBOL_GPL(lcdsim_lock);

void lcdsim_line_edge(unsigned int irq, bool level)
{
	unsigned int edge = level ? IRQ_TYPE_EDGE_RISING : IRQ_TYPE_EDGE_FALLING;

	if (irq_get_trigger_type(irq) & edge)
		irq_set_irqchip_state(irq, IRQCHIP_STATE_PENDING, true);
}

void lcdsim_line_pull(int number, bool up)
{
	lcdsim_lines[number].host_pull_up = up;
	lcdsim_line_update(&lcdsim_lines[number], false);
}

void lcdsim_watch_drive(struct lcdsim_watch *watch, u32 pins, u32 levels)
{
	u32 todo = (pins ^ watch->driven) | (pins & (levels ^ watch->driven_levels));
	u32 before = watch->levels;
	bool queued = watch->queued;

	watch->queued = true;		/* its own doing is not news */
	watch->driven = pins;
	watch->driven_levels = levels;
	for (todo &= watch->wired; todo; todo &= todo - 1) {
		int i = __ffs(todo);
		struct lcdsim_line *line = watch->taps[i].line;

		line->chip = pins >> i & 1 ? levels >> i & 1 : LCDSIM_FLOATING;
		lcdsim_line_update(line, false);
	}
	watch->reported ^= before ^ watch->levels;
	watch->queued = queued;
}

int lcdsim_watch_add(struct lcdsim_watch *watch, const int *lines, unsigned int count,
		     u32 pull_ups)
{
	if (count > LCDSIM_WATCH_LINES)
		return -EINVAL;
	for (int i = 0; i < count; i++)
		if (lines[i] < LCDSIM_NO_LINE || lines[i] >= LCDSIM_LINES)
			return -EINVAL;

	guard(raw_spinlock_irqsave)(&lcdsim_lock);
	watch->levels = pull_ups;
	watch->outputs = 0;
	watch->wired = 0;
	watch->pull_ups = pull_ups;
	watch->queued = true;		/* how it finds the lines is not news */
	for (int i = 0; i < count; i++) {
		struct lcdsim_line *line;

		if (lines[i] == LCDSIM_NO_LINE)
			continue;
		line = &lcdsim_lines[lines[i]];
		line->pull_ups += !!(pull_ups & BIT(i));
		lcdsim_line_update(line, false);

		watch->taps[i] = (struct lcdsim_tap){ .watch = watch, .bit = BIT(i), .line = line };
		hlist_add_head(&watch->taps[i].node, &line->taps);
		watch->wired |= BIT(i);
		watch->levels = (watch->levels & ~BIT(i)) | line->level << i;
		watch->outputs |= (line->host != LCDSIM_FLOATING) << i;
	}
	watch->reported = watch->levels;
	watch->queued = false;
	lcdsim_lines_settle(ktime_get_ns());
	return 0;
}
EXPORT_SYMBOL_GPL(lcdsim_watch_add);

/* This is safe on a zeroed watch that was never added. */
void lcdsim_watch_remove(struct lcdsim_watch *watch)
{
	guard(raw_spinlock_irqsave)(&lcdsim_lock);
	watch->queued = true;
	lcdsim_watch_drive(watch, 0, 0);
	for (int i = 0; i < LCDSIM_WATCH_LINES; i++) {
		struct lcdsim_tap *tap = &watch->taps[i];

		if (hlist_unhashed(&tap->node))
			continue;
		hlist_del_init(&tap->node);
		tap->line->pull_ups -= !!(watch->pull_ups & tap->bit);
		lcdsim_line_update(tap->line, false);
	}
	lcdsim_lines_settle(ktime_get_ns());
}
EXPORT_SYMBOL_GPL(lcdsim_watch_remove);

void lcdsim_lines_init(void)
{
	for (int i = 0; i < LCDSIM_LINES; i++) {
		lcdsim_lines[i].host = LCDSIM_FLOATING;
		lcdsim_lines[i].chip = LCDSIM_FLOATING;
	}
}
