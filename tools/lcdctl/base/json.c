// SPDX-License-Identifier: GPL-2.0
/* One JSON value to standard output, on one line. */

#include <math.h>
#include <stdio.h>

#include "base/json.h"
#include "base/utf8.h"

static unsigned int depth;
static bool needs_comma;

static void quote(const char *text)
{
	char bytes[UTF8_MAX + 1];

	putchar('"');
	while (*text) {
		wchar_t c = utf8_next(&text);

		if (c < L' ' || c == L'"' || c == L'\\')
			printf("\\u%04x", (unsigned int)c);
		else
			fputs(utf8_spell(c, bytes), stdout);
	}
	putchar('"');
}

static void start_value(const char *key)
{
	if (needs_comma)
		putchar(',');
	if (key) {
		quote(key);
		putchar(':');
	}
	needs_comma = true;
}

void json_open(const char *key, char bracket)
{
	start_value(key);
	putchar(bracket);
	needs_comma = false;
	depth++;
}

void json_close(char bracket)
{
	putchar(bracket);
	needs_comma = --depth;
	if (!depth)
		putchar('\n');
}

/* NULL is null. */
void json_string(const char *key, const char *value)
{
	start_value(key);
	if (value)
		quote(value);
	else
		fputs("null", stdout);
}

/* NAN is null. */
void json_number(const char *key, double value)
{
	start_value(key);
	if (isfinite(value))
		printf("%.15g", value);
	else
		fputs("null", stdout);
}

void json_bool(const char *key, bool value)
{
	start_value(key);
	fputs(value ? "true" : "false", stdout);
}
