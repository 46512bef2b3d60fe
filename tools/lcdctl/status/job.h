/* SPDX-License-Identifier: GPL-2.0 */
/* The user's commands, which run beside the status screen and cannot hold it up. */
#ifndef LCDCTL_JOB_H
#define LCDCTL_JOB_H

#include "status/item.h"

void job_start(struct item *item);
int64_t job_check(struct item *item);
void job_kill(const struct item *item);

#endif
