/* SPDX-License-Identifier: GPL-2.0 */
/* Try an overlay in the running system. */
#ifndef LCDCTL_TRIAL_H
#define LCDCTL_TRIAL_H

#include "boot/running.h"

enum outcome {
	SHOWN,		/* the test picture has been sent */
	FAILED,		/* the causes have been reported */
	NEEDS_REBOOT,
};

char **trial_scan(const struct overlay *overlay, bool may_enable);
enum outcome trial_show(const struct overlay *overlay);
const struct display *trial_display(const struct overlay *overlay);
void trial_end(void);

#endif
