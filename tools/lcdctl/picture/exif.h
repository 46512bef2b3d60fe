/* SPDX-License-Identifier: GPL-2.0 */
/* Which way up a photograph is. */
#ifndef LCDCTL_EXIF_H
#define LCDCTL_EXIF_H

#include "picture/scaler.h"

struct orientation exif_orientation(const uint8_t *tiff, size_t size);

#endif
