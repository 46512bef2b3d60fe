/* SPDX-License-Identifier: GPL-2.0 */
/* Make a display's setting last across reboots. */
#ifndef LCDCTL_KEEP_H
#define LCDCTL_KEEP_H

#include "display/display.h"

void keep_parameter(const struct display *display, const char *name, long value);

#endif
