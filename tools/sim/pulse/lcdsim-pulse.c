// SPDX-License-Identifier: GPL-2.0
/*
 * The guest's sign of life: a NUL byte on the serial port, for boot.sh.
 *
 * One is sent if, since the last one, some program has got on and no task has
 * been blocked throughout. Only the host can tell how long a gap is too long,
 * as guest time runs far faster or slower than real time.
 *
 * The timers are deferrable, so that they never wake an idle CPU. Each CPU needs
 * its own for that reason.
 */

#include <linux/amba/serial.h>
#include <linux/console.h>
#include <linux/io.h>
#include <linux/module.h>
#include <linux/of_address.h>
#include <linux/sched/clock.h>
#include <linux/sched/debug.h>
#include <linux/sched/signal.h>
#include <linux/smp.h>
#include <linux/timer.h>

#define PERIOD		(HZ / 10)
/* Longer than any wait of a healthy driver */
#define REPORT_NS	(10ULL * NSEC_PER_SEC)

static DEFINE_PER_CPU(struct timer_list, timers);
static void __iomem *uart;

static DEFINE_SPINLOCK(pulse_lock);
static u64 pulse_ns, pulse_progress;
static bool reported;

static bool is_blocked(const struct task_struct *task)
{
	return (READ_ONCE(task->__state) & TASK_IDLE) == TASK_UNINTERRUPTIBLE;
}

/* In a deadlock the other parties may have come later, so show all that are blocked. */
static void report_blocked(void)
{
	struct task_struct *process, *task;

	console_verbose();
	for_each_process_thread(process, task)
		if (is_blocked(task))
			sched_show_task(task);
}

static void take_pulse(struct timer_list *timer)
{
	struct task_struct *process, *task;
	u64 progress = 0, now = sched_clock();
	bool stuck = false;

	mod_timer(timer, jiffies + PERIOD);

	guard(spinlock)(&pulse_lock);
	guard(rcu)();
	for_each_process_thread(process, task) {
		if (!(task->flags & PF_KTHREAD))
			progress += task->utime + task->nvcsw;
		if (is_blocked(task) && task->se.exec_start < pulse_ns)
			stuck = true;
	}

	if (!stuck && progress != pulse_progress) {
		writeb(0, uart + UART01x_DR);
		pulse_progress = progress;
		pulse_ns = now;
	} else if (stuck && !reported && now > pulse_ns + REPORT_NS) {
		report_blocked();
		reported = true;
	}
}

static void start_timer(void *unused)
{
	struct timer_list *timer = this_cpu_ptr(&timers);

	timer_setup(timer, take_pulse, TIMER_DEFERRABLE | TIMER_PINNED);
	mod_timer(timer, jiffies);
}

static int __init lcdsim_pulse_init(void)
{
	struct device_node *node = of_find_compatible_node(NULL, NULL, "arm,pl011");

	uart = of_iomap(node, 0);
	of_node_put(node);
	if (!uart)
		return -ENODEV;

	on_each_cpu(start_timer, NULL, true);
	return 0;
}
module_init(lcdsim_pulse_init);

MODULE_AUTHOR("The lcdkit maintainers");
MODULE_DESCRIPTION("A sign of life for the host of the lcdkit simulator");
MODULE_LICENSE("GPL");
