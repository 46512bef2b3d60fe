/* SPDX-License-Identifier: GPL-2.0 */
/* Large digits out of the cells of a character display. */
#ifndef LCDCTL_DIGITS_H
#define LCDCTL_DIGITS_H

#include <stddef.h>

/* The escapes that define the glyphs 5 to 7: a stroke at the top, at the bottom, and both */
#define DIGIT_GLYPHS \
	"\033[LG51f1f000000000000;\033[LG60000000000001f1f;\033[LG71f1f000000001f1f;"

char *digits_row(const char *text, size_t length, unsigned int row, unsigned int rows);

#endif
