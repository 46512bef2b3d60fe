/* SPDX-License-Identifier: GPL-2.0 */
/* How a planned display differs from the one that runs. */
#ifndef LCDCTL_DIFFERENCE_H
#define LCDCTL_DIFFERENCE_H

#include "display/display.h"

const char *difference_of(const struct display *planned, const struct display *running);

#endif
