/* SPDX-License-Identifier: GPL-2.0 */
/* The last lines of standard input, as they come. */
#ifndef LCDCTL_TAIL_H
#define LCDCTL_TAIL_H

#include "draw/layout.h"

void follow_lines(struct layout layout);

#endif
