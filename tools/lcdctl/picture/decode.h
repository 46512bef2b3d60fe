/* SPDX-License-Identifier: GPL-2.0 */
/* Read a picture file of any format. */
#ifndef LCDCTL_DECODE_H
#define LCDCTL_DECODE_H

#include "picture/picture.h"

struct picture decode_file(const char *path, struct size box);

#endif
