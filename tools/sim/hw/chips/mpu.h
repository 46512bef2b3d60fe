/* SPDX-License-Identifier: GPL-2.0 */
/* The "MPU interface" that the ST7066U and the ST7920 share: nibbles, and being busy. */
#ifndef LCDSIM_MPU_H
#define LCDSIM_MPU_H

#include "display/display.h"

#define LCDSIM_POWER_UP_NS	(40 * NSEC_PER_MSEC)

struct lcdsim_mpu {
	int four_bit;
	int half_byte;		/* one nibble has passed */
	int nibble;		/* its value */
	bool half_rs, half_read;
	int steps;		/* bytes taken since power-up, as far as that matters */
	u64 taken_ns, ready_ns;
};

/* @now is 0 if power came long ago. */
void lcdsim_mpu_reset(struct lcdsim_mpu *mpu, bool power_up, u64 now);

/* Whether the chip is free for a write; if not, that is a violation. */
bool lcdsim_mpu_ready(struct lcdsim_display *display, struct lcdsim_mpu *mpu, u8 value, u64 now);

/* A strobe with @db on the data lines. Returns the byte that it completes, or -1. */
int lcdsim_mpu_write(struct lcdsim_display *display, int controller, struct lcdsim_mpu *mpu,
		     bool rs, u8 db, u64 now);

/* A read strobe. Returns what goes on the data lines. */
u8 lcdsim_mpu_read(struct lcdsim_display *display, struct lcdsim_mpu *mpu, bool rs, u8 counter,
		   u64 now);

/*
 * The chip took a byte, and is busy for @busy_ns. After power-up the first two
 * take at least @first_ns and 100 us.
 */
void lcdsim_mpu_busy(struct lcdsim_display *display, struct lcdsim_mpu *mpu, u32 busy_ns,
		     u32 first_ns, u64 now);

#endif
