/* SPDX-License-Identifier: GPL-2.0 */
/* Whole screens of text to a character display. */
#ifndef LCDCTL_CHARSCREEN_H
#define LCDCTL_CHARSCREEN_H

#include "display/display.h"

void charscreen_write(const struct display *display, const char *text, bool raw);

#endif
