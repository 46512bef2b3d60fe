/* SPDX-License-Identifier: GPL-2.0 */
/* Doctor's checks of one display. */
#ifndef LCDCTL_DEVICE_H
#define LCDCTL_DEVICE_H

#include "display/display.h"

void check_display(const struct display *display);

#endif
