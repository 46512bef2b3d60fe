/* SPDX-License-Identifier: GPL-2.0 */
/* The decoders. Each either reads the whole picture or ends the program. */
#ifndef LCDCTL_FORMATS_H
#define LCDCTL_FORMATS_H

#include "picture/scaler.h"
#include "picture/source.h"

void decode_png(struct source *source, struct scaler *scaler);
void decode_jpeg(struct source *source, struct scaler *scaler);
void decode_netpbm(struct source *source, struct scaler *scaler);

#endif
