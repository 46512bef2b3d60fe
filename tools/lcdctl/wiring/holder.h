/* SPDX-License-Identifier: GPL-2.0 */
/* Who holds the line of a wire. */
#ifndef LCDCTL_HOLDER_H
#define LCDCTL_HOLDER_H

#include "wiring/wire.h"

int wire_holder(const struct wire *wire, const char **holder);

#endif
