// SPDX-License-Identifier: GPL-2.0
/* How doctor tells what it finds. */

#include <stdio.h>

#include "base/util.h"
#include "doctor/report.h"

static bool any_problem;

/* What several checks come upon is told once. @remedy may be NULL. */
void report(enum verdict verdict, const char *finding, const char *remedy)
{
	static const char *const words[] = { [OK] = "ok", [NOTE] = "note", [PROBLEM] = "PROBLEM" };
	static const char **told;
	static size_t count;

	for (size_t i = 0; i < count; i++)
		if (same(told[i], finding))
			return;
	*append(told, count) = finding;

	printf("%-8s %s\n", words[verdict], finding);
	if (remedy)
		printf("%-8s %s\n", "", remedy);
	any_problem |= verdict == PROBLEM;
}

bool found_problem(void)
{
	return any_problem;
}
