// SPDX-License-Identifier: GPL-2.0
/* The values of a command's options. */

#include "base/util.h"
#include "commands/commands.h"

#define MAX_SECONDS	(24 * 60 * 60)

/* The value of --@name: "" if it takes none, NULL if it was not given. */
const char *option(const struct request *request, const char *name)
{
	for (size_t i = 0; i < MAX_FLAGS; i++)
		if (same(name, request->command->flags[i].name))
			return request->values[i];

	return NULL;
}

long option_number(const struct request *request, const char *name, long min, long max,
		   long otherwise)
{
	const char *text = option(request, name);

	return text ? parse_number(text, min, max, format("--%s", name)) : otherwise;
}

/* The user gives seconds, which may have a fraction. */
int option_ms(const struct request *request, const char *name, int otherwise)
{
	const char *text = option(request, name);
	double seconds;
	char *end;

	if (!text)
		return otherwise;

	seconds = strtod(text, &end);
	if (end == text || *end || !(seconds >= 0 && seconds <= MAX_SECONDS))
		die_usage("--%s must be from 0 to %d seconds, not '%s'", name, MAX_SECONDS, text);
	return seconds * 1000 + 0.5;
}
