/* SPDX-License-Identifier: GPL-2.0 */
/* Doctor's checks of an overlay's name, and whether it can honour its parameters. */
#ifndef LCDCTL_PARAMETERS_H
#define LCDCTL_PARAMETERS_H

#include "boot/overlay.h"

const char *overlay_meant(const struct overlay *overlay);
bool check_overlay(const struct overlay *overlay);
bool check_proposed(const struct overlay *overlay);

#endif
