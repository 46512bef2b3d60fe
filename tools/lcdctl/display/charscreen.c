// SPDX-License-Identifier: GPL-2.0
/* Whole screens of text to a character display. */

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

#include "base/util.h"
#include "display/charscreen.h"

/* It tells the driver that a screen is UTF-8, whatever the display's "raw" says. */
#define BOM		"\xef\xbb\xbf"
/* U+F000 to U+F0FF stand for the ROM's codes. */
#define FIRST_CODE	0xf000

#define LOCK_STEP_MS	5
#define LOCK_LIMIT_MS	5000

/*
 * Keeps other runs from writing until this one has read back. Anybody who may
 * read the file can hold its lock, so the wait has an end.
 */
static int take_turn(const struct display *display)
{
	int fd = open(format("%s/text", display->sysfs), O_RDONLY);

	for (int waited = 0; waited < LOCK_LIMIT_MS; waited += LOCK_STEP_MS) {
		if (!flock(fd, LOCK_EX | LOCK_NB) || errno != EWOULDBLOCK)
			break;
		poll(NULL, 0, LOCK_STEP_MS);
	}

	return fd;
}

/* @text is UTF-8. Returns when it is on the glass. */
struct losses charscreen_write(const struct display *display, const char *text)
{
	int turn = take_turn(display);
	struct losses losses;
	char *missing;

	write_attr(display->sysfs, "text", format(BOM "%s", text));

	/* A read waits for the glass, and reports an error of the bus. */
	if (!read_attr(display->sysfs, "text"))
		die("%s: the text did not reach the display: %s", display->name, strerror(errno));

	missing = read_attr(display->sysfs, "missing") ?: "";
	losses.missing = text_from_unicode((struct bytes){ missing, strlen(missing) });
	losses.cut = read_number(display->sysfs, "cut") == 1;
	close(turn);

	return losses;
}

/* Returns the text that shows these ROM codes. Tabs and the ends of rows and screens stay. */
char *charscreen_spell_codes(const char *codes)
{
	struct text text = text_from_bytes((struct bytes){ (char *)codes, strlen(codes) });

	for (size_t i = 0; i < text.length; i++)
		if (!strchr("\t\n\f\r", codes[i]))
			text.chars[i] += FIRST_CODE;

	return text_to_utf8(text);
}
