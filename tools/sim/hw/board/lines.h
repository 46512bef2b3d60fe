/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The wires between controllers and models. Hold lcdsim_lock.
 *
 * Every instruction here is charged to the driver that moved the line. So a
 * change touches only those who listen, and is inline.
 */
#ifndef LCDSIM_LINES_H
#define LCDSIM_LINES_H

#include "lcdsim.h"

/* After those of &gpio come the lines that port expanders drive. */
#define LCDSIM_EXPANDERS	16
#define LCDSIM_LINES		(LCDSIM_GPIOS + 8 * LCDSIM_EXPANDERS)

#define LCDSIM_FLOATING		(-1)

/**
 * struct lcdsim_line - a wire
 * @taps: who listens
 * @irq: the interrupt that its edges may raise, or 0
 * @host: the level that the host drives, or LCDSIM_FLOATING
 * @chip: the same for a model; the host is the stronger
 * @pull_ups: how many models pull it up
 * @host_pull_up: whether the host does
 * @level: the result
 */
struct lcdsim_line {
	struct hlist_head taps;
	u16 irq;
	s8 host;
	s8 chip;
	u8 pull_ups;
	bool host_pull_up;
	bool level;
};

extern struct lcdsim_line lcdsim_lines[LCDSIM_LINES];
/* The watches that have news */
extern struct lcdsim_watch *lcdsim_queue;

void lcdsim_line_pull(int number, bool up);
/* A model drives these pins of its watch, and lets go of the rest. */
void lcdsim_watch_drive(struct lcdsim_watch *watch, u32 pins, u32 levels);
void lcdsim_lines_init(void);

void lcdsim_line_edge(unsigned int irq, bool level);

static __always_inline bool lcdsim_line_resolve(const struct lcdsim_line *line)
{
	if (line->host != LCDSIM_FLOATING)
		return line->host;
	if (line->chip != LCDSIM_FLOATING)
		return line->chip;
	return line->pull_ups || line->host_pull_up;
}

/* @turned says that the host has just taken the line, or let go of it. */
static __always_inline void lcdsim_line_update(struct lcdsim_line *line, bool turned)
{
	bool toggled = lcdsim_line_resolve(line) != line->level;
	struct lcdsim_tap *tap;

	if (!toggled && !turned)
		return;
	line->level ^= toggled;

	hlist_for_each_entry(tap, &line->taps, node) {
		struct lcdsim_watch *watch = tap->watch;

		watch->levels ^= tap->bit * toggled;
		watch->outputs ^= tap->bit * turned;
		if (!watch->queued) {
			watch->queued = true;
			watch->next = lcdsim_queue;
			lcdsim_queue = watch;
		}
	}
	if (unlikely(line->irq) && toggled && line->host == LCDSIM_FLOATING)
		lcdsim_line_edge(line->irq, line->level);
}

static __always_inline void lcdsim_line_host(int number, int level)
{
	struct lcdsim_line *line = &lcdsim_lines[number];
	bool turned = (line->host == LCDSIM_FLOATING) != (level == LCDSIM_FLOATING);

	line->host = level;
	lcdsim_line_update(line, turned);
}

/*
 * Tell the models of all changes since the last call, together. One may answer
 * by moving lines itself, which only lengthens the queue.
 */
static __always_inline void lcdsim_lines_settle(u64 now)
{
	while (lcdsim_queue) {
		struct lcdsim_watch *watch = lcdsim_queue;
		u32 toggled = watch->levels ^ watch->reported;

		lcdsim_queue = watch->next;
		watch->queued = false;
		watch->reported = watch->levels;
		watch->changed(watch, toggled, now);
	}
}

#endif
