/* SPDX-License-Identifier: GPL-2.0 */
/* Text as editors save it. */
#ifndef LCDCTL_ENCODING_H
#define LCDCTL_ENCODING_H

#include <stddef.h>

#include "base/utf8.h"

/* Both have a zero after their last element, and may have some before it. */
struct bytes {
	char *data;
	size_t size;
};

struct text {
	wchar_t *chars;
	size_t length;
};

struct text text_from_bytes(struct bytes input);
struct text text_from_unicode(struct bytes input);
char *text_to_utf8(struct text text);

#endif
