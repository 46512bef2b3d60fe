// SPDX-License-Identifier: GPL-2.0
/* Whole screens of text to a character display. */

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "base/util.h"
#include "display/charscreen.h"

/* It tells the driver that a screen is UTF-8, whatever the display's "raw" says. */
#define BOM		"\xef\xbb\xbf"

/* The characters on the screen that are shown as "?" */
struct text charscreen_missing(const struct display *display)
{
	char *missing = read_attr(display->sysfs, "missing") ?: "";

	return text_from_unicode((struct bytes){ missing, strlen(missing) });
}

/* @text is UTF-8. Returns when it is on the glass. */
struct losses charscreen_write(const struct display *display, const char *text)
{
	int turn = open(format("%s/text", display->sysfs), O_RDONLY);
	struct losses losses;

	/* No other run may write until this one has read back. */
	take_turn(turn);
	write_attr(display->sysfs, "text", format(BOM "%s", text));

	/* A read waits for the glass, and reports an error of the bus. */
	if (!read_attr(display->sysfs, "text"))
		die("%s: the text did not reach the display: %s", display->name, strerror(errno));

	losses.missing = charscreen_missing(display);
	losses.cut = read_number(display->sysfs, "cut") == 1;
	close(turn);

	return losses;
}

/* Makes each character, a byte, show that ROM code. Tabs and the ends of rows and screens stay. */
void charscreen_to_codes(struct text text)
{
	for (wchar_t *c = text.chars; *c; c++)
		if (!strchr("\t\n\f\r", *c))
			*c += ROM_CODES;
}

/* Returns the text that shows these ROM codes. */
char *charscreen_spell_codes(const char *codes)
{
	struct text text = text_from_bytes((struct bytes){ (char *)codes, strlen(codes) });

	charscreen_to_codes(text);
	return text_to_utf8(text);
}
