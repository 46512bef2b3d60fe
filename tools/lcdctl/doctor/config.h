/* SPDX-License-Identifier: GPL-2.0 */
/* Doctor's checks of config.txt. */
#ifndef LCDCTL_CONFIG_H
#define LCDCTL_CONFIG_H

#include "boot/config.h"

void check_config(const struct config *config);
void check_applied(const struct config *config);

#endif
