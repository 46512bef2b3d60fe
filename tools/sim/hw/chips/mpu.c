// SPDX-License-Identifier: GPL-2.0
#include "mpu.h"

#define SECOND_STEP_NS	(100 * NSEC_PER_USEC)
#define BUSY_FLAG	BIT(7)

/* This nibble three times, as instructions, leads from any state to 8-bit mode. */
#define RESYNC_NIBBLE	3
#define RESYNC_STROBES	3

void lcdsim_mpu_reset(struct lcdsim_mpu *mpu, bool power_up, u64 now)
{
	mpu->four_bit = false;
	mpu->half_byte = false;
	if (!power_up)
		return;
	mpu->steps = 0;
	mpu->taken_ns = now;
	mpu->ready_ns = now ? now + LCDSIM_POWER_UP_NS : 0;
}

bool lcdsim_mpu_ready(struct lcdsim_display *display, struct lcdsim_mpu *mpu, u8 value, u64 now)
{
	if (likely(now >= mpu->ready_ns))
		return true;
	lcdsim_display_violation(display, now,
				 "0x%02x dropped: busy for %llu ns after %s, and only %llu passed",
				 value, mpu->ready_ns - mpu->taken_ns,
				 mpu->steps ? "the last byte" : "power-up", now - mpu->taken_ns);
	return false;
}

static void track_resync(struct lcdsim_display *display, int controller, bool is_step)
{
	struct lcdsim_model *model = &display->model;

	if (model->resync[controller] < RESYNC_STROBES)
		model->resync[controller] = is_step ? model->resync[controller] + 1 : 0;

	model->upset = false;
	for (int i = 0; i < display->controllers; i++)
		model->upset |= model->resync[i] < RESYNC_STROBES;
}

int lcdsim_mpu_write(struct lcdsim_display *display, int controller, struct lcdsim_mpu *mpu,
		     bool rs, u8 db, u64 now)
{
	bool resync_step = !rs && db >> 4 == RESYNC_NIBBLE;

	if (!lcdsim_mpu_ready(display, mpu, db, now))
		return -1;
	if (unlikely(display->model.upset))
		track_resync(display, controller, resync_step);
	if (!mpu->four_bit) {
		mpu->half_byte = false;
		return db;
	}

	mpu->half_byte = !mpu->half_byte;
	if (mpu->half_byte) {
		mpu->nibble = db >> 4;
		mpu->half_rs = rs;
		mpu->half_read = false;
		return -1;
	}

	/* Whoever resynchronises cannot know what the first half was. */
	if ((mpu->half_rs != rs || mpu->half_read) && !resync_step)
		lcdsim_display_violation(display, now, "RS or R/W differs between two nibbles");
	return mpu->nibble << 4 | db >> 4;
}

u8 lcdsim_mpu_read(struct lcdsim_display *display, struct lcdsim_mpu *mpu, bool rs, u8 counter,
		   u64 now)
{
	u8 status = counter | (now < mpu->ready_ns || display->stuck_busy ? BUSY_FLAG : 0);

	if (rs)
		lcdsim_display_violation(display, now, "RAM read, which the model cannot answer");

	if (mpu->four_bit && mpu->half_byte) {
		if (!mpu->half_read)
			lcdsim_display_violation(display, now, "read after half a written byte");
		mpu->half_byte = false;
		return status << 4;
	}
	mpu->half_byte = mpu->four_bit;
	mpu->half_read = true;
	display->reads++;
	return status;
}

void lcdsim_mpu_busy(struct lcdsim_display *display, struct lcdsim_mpu *mpu, u32 busy_ns,
		     u32 first_ns, u64 now)
{
	if (unlikely(mpu->steps < 2)) {
		if (display->cold)
			busy_ns = max_t(u32, busy_ns, mpu->steps ? SECOND_STEP_NS : first_ns);
		mpu->steps++;
	}
	mpu->taken_ns = now;
	mpu->ready_ns = now + busy_ns;
}
