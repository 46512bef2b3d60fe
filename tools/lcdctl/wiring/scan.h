/* SPDX-License-Identifier: GPL-2.0 */
/* Look for a display on an I2C bus. */
#ifndef LCDCTL_SCAN_H
#define LCDCTL_SCAN_H

#include "display/display.h"

char **scan_i2c(const struct display *display);

#endif
