// SPDX-License-Identifier: GPL-2.0
/* Numbers with a fraction. */

#include <ctype.h>
#include <math.h>

#include "base/number.h"
#include "base/util.h"

double parse_real(const char *text, const char *what)
{
	char *end;
	double value = strtod(text, &end);

	if (end == text || *end || !isfinite(value))
		die_usage("%s must be a number, not '%s'", what, text);
	return value;
}

/* The first number in a line such as "cpu0 temp=48.3'C" that is not part of a name, or NAN */
double find_real(const char *line)
{
	while (*line) {
		const char *digit = line + (*line == '-');
		double value;

		if (isdigit((unsigned char)digit[*digit == '.'])) {
			value = strtod(line, NULL);
			return isfinite(value) ? value : NAN;
		}
		if (!isalpha((unsigned char)*line++))
			continue;
		while (isalnum((unsigned char)*line) || *line == '_')
			line++;
	}

	return NAN;
}
