// SPDX-License-Identifier: GPL-2.0
/* Whole screens of text to a character display. */

#include <errno.h>
#include <string.h>

#include "base/util.h"
#include "display/charscreen.h"

/* @text is UTF-8 or, with @raw, ROM codes. Returns when it is on the glass. */
void charscreen_write(const struct display *display, const char *text, bool raw)
{
	bool was_raw = read_number(display->sysfs, "raw") == 1;

	/* The mode counts only while text is written, and others may rely on it. */
	if (raw != was_raw)
		write_number(display->sysfs, "raw", raw);
	write_attr(display->sysfs, "text", *text ? text : "\n");
	if (raw != was_raw)
		write_number(display->sysfs, "raw", was_raw);

	/* A read waits for the glass, and reports an error of the bus. */
	if (!read_attr(display->sysfs, "text"))
		die("%s: the text did not reach the display: %s", display->name, strerror(errno));
}
