/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDKIT_TEXT_ALIKE_H
#define LCDKIT_TEXT_ALIKE_H

#include <linux/types.h>

u16 lcdkit_shape_of(u16 ch);

#endif
