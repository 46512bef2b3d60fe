// SPDX-License-Identifier: GPL-2.0
/* What the board's controllers share. */
#include <linux/hrtimer.h>
#include <linux/sched.h>

#include "board.h"

/* Sleeping costs about as much as this, so a real controller's driver polls too. */
#define POLL_NS		(10 * NSEC_PER_USEC)

struct dentry *lcdsim_debugfs;

void lcdsim_wait_until(u64 time_ns)
{
	ktime_t end = ns_to_ktime(time_ns);

	if (time_ns > ktime_get_ns() + POLL_NS) {
		set_current_state(TASK_UNINTERRUPTIBLE);
		schedule_hrtimeout(&end, HRTIMER_MODE_ABS);
	}
	while (ktime_get_ns() < time_ns)
		;
}
