/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDKIT_TEXT_UTF8_H
#define LCDKIT_TEXT_UTF8_H

#include <linux/types.h>

#define LCDKIT_UTF8_MAX	4	/* bytes in any character */
#define LCDKIT_UTF8_BMP_MAX	3	/* bytes in one below U+10000 */

int lcdkit_utf8_decode(const u8 *seq, unsigned int len);
unsigned int lcdkit_utf8_encode(u16 ch, char *out);

#endif
