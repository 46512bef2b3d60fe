/* SPDX-License-Identifier: GPL-2.0 */
/* UTF-8, a character at a time, whatever the locale. */
#ifndef LCDCTL_UTF8_H
#define LCDCTL_UTF8_H

#include <stdbool.h>
#include <stddef.h>

#define UTF8_MAX	4
#define REPLACEMENT	0xfffd
#define MAX_CODE_POINT	0x10ffff

wchar_t utf8_next(const char **text);
char *utf8_spell(wchar_t c, char bytes[UTF8_MAX + 1]);
size_t utf8_start(const char *text, size_t at);
bool is_control(wchar_t c);
bool is_invisible(wchar_t c);

#endif
