// SPDX-License-Identifier: GPL-2.0
/*
 * GPIO writes that are posted, as a Pi 5's are over PCIe, at their worst.
 *
 * A write may be held up for a while, and those behind it then follow closely. So writes wait
 * here until something reads, or until no other can catch up with them. Then they are handed to
 * the models in order, the last on time and each earlier one as late as it can have been.
 */
#include <linux/hrtimer.h>

#include "lines.h"
#include "posted.h"

#define SPACING_NS	200
#define QUEUE_SIZE	32

static struct write {
	u64 time;
	u16 line;
	bool level;
} queue[QUEUE_SIZE];

static int queued;
static u64 arrived_ns;
static struct hrtimer timer;

u32 lcdsim_posted_hold_ns;

/* The last write arrives at @end, unless it has to wait for the others. */
static void deliver(u64 end)
{
	for (int i = 0; i < queued; i++) {
		const struct write *write = &queue[i];
		u64 latest = min(write->time + lcdsim_posted_hold_ns,
				 end - (queued - 1 - i) * SPACING_NS);

		arrived_ns = max3(latest, write->time, arrived_ns + SPACING_NS);
		lcdsim_line_host(write->line, write->level);
		lcdsim_lines_settle(arrived_ns);
	}
	queued = 0;
}

static void drain(void)
{
	deliver(ktime_get_ns());
	while (ktime_get_ns() < arrived_ns)
		;
}

void lcdsim_posted_flush(void)
{
	if (!READ_ONCE(queued))
		return;
	guard(raw_spinlock_irqsave)(&lcdsim_lock);
	drain();
}

static void deliver_if_due(u64 now)
{
	if (queued && now >= queue[queued - 1].time + lcdsim_posted_hold_ns)
		deliver(queue[queued - 1].time);
}

void lcdsim_posted_write(unsigned int line, bool level)
{
	u64 now = ktime_get_ns();

	deliver_if_due(now);
	if (queued == QUEUE_SIZE)
		drain();
	queue[queued++] = (struct write){ now, line, level };
	hrtimer_start(&timer, now + lcdsim_posted_hold_ns, HRTIMER_MODE_ABS);
}

static enum hrtimer_restart hold_ended(struct hrtimer *unused)
{
	guard(raw_spinlock_irqsave)(&lcdsim_lock);
	deliver_if_due(ktime_get_ns());
	return HRTIMER_NORESTART;
}

void lcdsim_posted_init(void)
{
#ifdef LCDSIM_HRTIMER_INIT
	hrtimer_init(&timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	timer.function = hold_ended;
#else
	hrtimer_setup(&timer, hold_ended, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
#endif
}
