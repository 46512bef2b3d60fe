// SPDX-License-Identifier: GPL-2.0
/* Questions to the user. */

#include <stdio.h>
#include <string.h>

#include "base/util.h"
#include "setup/ask.h"

static const char *ask(const char *prompt)
{
	char answer[256];

	printf("%s ", prompt);
	fflush(stdout);
	if (!fgets(answer, sizeof(answer), stdin))
		die("no answer, so nothing is written; --yes asks no questions");
	if (!strchr(answer, '\n') && !feof(stdin))
		die("an answer has at most %zu characters", sizeof(answer) - 2);

	return format("%.*s", (int)strcspn(answer, "\r\n"), answer);
}

bool ask_yes(const char *question, bool usually)
{
	for (;;) {
		const char *answer = ask(format("%s [%s]", question, usually ? "Y/n" : "y/N"));

		if (!*answer)
			return usually;
		if (strchr("yYnN", *answer))
			return strchr("yY", *answer);
	}
}

/* Returns an index; or @count, if @other is given and has been set to an answer in words. */
size_t ask_choice(const char *question, const char *const *choices, size_t count,
		  const char **other)
{
	printf("\n%s\n", question);
	for (size_t i = 0; i < count; i++)
		printf("%4zu  %s\n", i + 1, choices[i]);

	for (;;) {
		const char *answer = ask(format("1 to %zu?", count));
		char *end;
		size_t number = strtoul(answer, &end, 10);

		if (!*end && number >= 1 && number <= count)
			return number - 1;
		if (other && end == answer && *answer) {
			*other = answer;
			return count;
		}
	}
}
