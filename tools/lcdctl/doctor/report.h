/* SPDX-License-Identifier: GPL-2.0 */
/* How doctor tells what it finds. */
#ifndef LCDCTL_REPORT_H
#define LCDCTL_REPORT_H

#include <stdbool.h>

enum verdict {
	OK,
	NOTE,		/* may be meant, or matters only later */
	PROBLEM,
};

void report(enum verdict verdict, const char *finding, const char *remedy);
bool found_problem(void);

#endif
