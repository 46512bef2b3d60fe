/* SPDX-License-Identifier: GPL-2.0 */
/* Carry on when the display has gone away and come back. */
#ifndef LCDCTL_RESTART_H
#define LCDCTL_RESTART_H

void restart_on_failure(void);

#endif
