/* SPDX-License-Identifier: GPL-2.0 */
/* What a program wrote for a terminal, as plain text. */
#ifndef LCDCTL_PLAIN_H
#define LCDCTL_PLAIN_H

char *make_plain(char *line);

#endif
