/* SPDX-License-Identifier: GPL-2.0 */
/* What the status screen knows of the system by itself. */
#ifndef LCDCTL_FACTS_H
#define LCDCTL_FACTS_H

#include "status/item.h"

/* In their usual order, with an empty one after the last */
extern const struct item facts[];

#endif
