/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The virtual board as a chip model sees it: lines to watch, buses to answer on.
 *
 * One raw spinlock covers the whole board. Every callback runs under it, with
 * interrupts off, and is told the true time of its event in CLOCK_MONOTONIC ns.
 * For a byte on a serial bus that is when its last bit arrives, which may lie a
 * little ahead of ktime_get_ns().
 */
#ifndef LCDSIM_H
#define LCDSIM_H

#include <linux/list.h>
#include <linux/spinlock.h>
#include <linux/types.h>

#define LCDSIM_GPIOS		192	/* lines 0 to 191 are those of &gpio */
#define LCDSIM_NO_LINE		(-1)
#define LCDSIM_WATCH_LINES	16

#define LCDSIM_I2C_ARM		1	/* &i2c1, &i2c_arm */
#define LCDSIM_I2C_CSI_DSI	10	/* &i2c_csi_dsi */

extern raw_spinlock_t lcdsim_lock;

struct lcdsim_tap {
	struct hlist_node node;
	struct lcdsim_watch *watch;
	u32 bit;
	struct lcdsim_line *line;
};

/**
 * struct lcdsim_watch - a group of lines that a model listens to
 * @changed: called once for all lines that changed together. @toggled has the
 *	bits of @levels that differ, and is 0 if only @outputs changed.
 * @levels: bit n is the level of the nth line
 * @outputs: bit n is set while the host drives the nth line
 */
struct lcdsim_watch {
	void (*changed)(struct lcdsim_watch *watch, u32 toggled, u64 now);
	u32 levels;
	u32 outputs;
	/* private: */
	u32 wired, pull_ups;
	u32 driven, driven_levels;
	u32 reported;
	bool queued;
	struct lcdsim_watch *next;
	struct lcdsim_tap taps[LCDSIM_WATCH_LINES];
};

/**
 * lcdsim_watch_add() - start listening; call without the lock
 * @watch: zeroed, but for its callback
 * @lines: line numbers, or LCDSIM_NO_LINE for a pin that is left open
 * @count: how many, at most LCDSIM_WATCH_LINES
 * @pull_ups: bit n is set if the nth pin is high while nothing drives it
 *
 * Return: 0, or -EINVAL for a line that does not exist.
 */
int lcdsim_watch_add(struct lcdsim_watch *watch, const int *lines, unsigned int count,
		     u32 pull_ups);
void lcdsim_watch_remove(struct lcdsim_watch *watch);

/**
 * struct lcdsim_i2c_target - a chip on an I2C bus
 * @bus: the adapter's number, such as LCDSIM_I2C_CSI_DSI
 * @address: 7 bits
 * @start: a message to this address begins. Return 0 to acknowledge it, or the
 *	error that the transfer ends with. Optional.
 * @write: a byte from the host. Return 0, or the error that ends the transfer.
 * @read: a byte for the host. Optional: without it the bus reads 0xff.
 * @mute: the chip listens, but the host cannot see its acknowledgements
 */
struct lcdsim_i2c_target {
	int bus;
	int address;
	int (*start)(struct lcdsim_i2c_target *target, bool read, unsigned int len, u64 now);
	int (*write)(struct lcdsim_i2c_target *target, u8 byte, u64 now);
	u8 (*read)(struct lcdsim_i2c_target *target, u64 now);
	bool mute;
	/* private: */
	struct list_head node;
};

/* Call these without the lock. Adding fails with -EBUSY if the address is taken. */
int lcdsim_i2c_add(struct lcdsim_i2c_target *target);
void lcdsim_i2c_remove(struct lcdsim_i2c_target *target);

#endif
