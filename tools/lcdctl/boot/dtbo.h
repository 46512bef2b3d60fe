/* SPDX-License-Identifier: GPL-2.0 */
/* The properties of a compiled overlay. The path of its root is empty. */
#ifndef LCDCTL_DTBO_H
#define LCDCTL_DTBO_H

#include "base/devicetree.h"

const struct property *dtbo_read(const char *dir, const char *file);

#endif
