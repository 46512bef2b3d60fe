/* SPDX-License-Identifier: GPL-2.0 */
/* Doctor's checks of config.txt, and of a line that is meant for it. */
#ifndef LCDCTL_CONFIG_H
#define LCDCTL_CONFIG_H

void check_config(void);
void check_proposal(char **words);

#endif
