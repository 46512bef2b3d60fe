/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDSIM_POSTED_H
#define LCDSIM_POSTED_H

#include <linux/types.h>

/* The longest that a write is held up */
extern u32 lcdsim_posted_hold_ns;

void lcdsim_posted_init(void);
/* With lcdsim_lock: the host drives a line, by and by. */
void lcdsim_posted_write(unsigned int line, bool level);
/* Without it: return when all writes have arrived, as a read or a bus transfer does. */
void lcdsim_posted_flush(void);

#endif
