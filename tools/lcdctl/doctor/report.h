/* SPDX-License-Identifier: GPL-2.0 */
/* How doctor tells what it finds. */
#ifndef LCDCTL_REPORT_H
#define LCDCTL_REPORT_H

#include <stdio.h>

enum verdict {
	OK,
	NOTE,		/* may be meant, or matters only later */
	PROBLEM,
};

void report(enum verdict verdict, const char *finding, const char *remedy);
void report_on(const char *name, enum verdict verdict, const char *finding, const char *remedy);
enum verdict report_worst(void);

/* Each tells what has been reported, forgets it, and returns the worst. */
enum verdict report_print(FILE *out);
enum verdict report_print_json(void);

#endif
