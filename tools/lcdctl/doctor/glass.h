/* SPDX-License-Identifier: GPL-2.0 */
/* Doctor's checks of a display whose driver works: what keeps its glass dark or wrong. */
#ifndef LCDCTL_GLASS_H
#define LCDCTL_GLASS_H

#include "display/display.h"

void check_glass(const struct display *display);
void check_device_nodes(void);

#endif
