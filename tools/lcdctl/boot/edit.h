/* SPDX-License-Identifier: GPL-2.0 */
/* Changes to config.txt: each is made in memory, can be shown, and is then saved. */
#ifndef LCDCTL_EDIT_H
#define LCDCTL_EDIT_H

#include "boot/config.h"

void config_require(const struct config *config);
void config_put(struct config *config, struct entry *entry, const struct overlay *overlay);
void config_undo(struct config *config);

bool config_show_change(const struct config *config);
void config_save(const struct config *config);

#endif
