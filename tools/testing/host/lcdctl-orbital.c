// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl's Matrix Orbital parser as a filter, for a build with sanitizers. What
 * it would answer goes to standard error.
 */

#include "serial/orbital.h"

int main(void)
{
	struct orbital orbital = { stdout, stderr };
	int byte;

	while ((byte = getchar()) != EOF)
		orbital_take(&orbital, byte);

	return 0;
}
