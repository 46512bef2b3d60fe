/* SPDX-License-Identifier: GPL-2.0 */
/* Doctor's checks of what an overlay needs from this Pi. */
#ifndef LCDCTL_NEEDS_H
#define LCDCTL_NEEDS_H

#include "boot/overlay.h"

void check_needs(const struct overlay *overlay);

#endif
