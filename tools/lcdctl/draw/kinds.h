/* SPDX-License-Identifier: GPL-2.0 */
/* The two kinds of canvas: of cells, and of dots. */
#ifndef LCDCTL_KINDS_H
#define LCDCTL_KINDS_H

#include "draw/canvas.h"

struct canvas *cells_open(const struct display *display);
struct canvas *dots_open(const struct display *display, const char *font, unsigned int size);

#endif
