// SPDX-License-Identifier: GPL-2.0
/* Looking characters up in a controller's ROM */

#include <linux/errno.h>

#include "rom.h"

/* Returns the code that shows @ch, or -ENOENT. */
int lcdkit_rom_code(const struct lcdkit_rom *rom, u16 ch)
{
	const struct lcdkit_rom_run *run;

	if (LCDKIT_IS_DIRECT(ch))
		return ch & 0xff;

	for (run = rom->runs; run->count; run++)
		if (ch >= run->ch && ch < run->ch + run->count)
			return run->code + ch - run->ch;

	return -ENOENT;
}

/* Returns the character that @code shows, or LCDKIT_DIRECT(@code) if none is known. */
u16 lcdkit_rom_char(const struct lcdkit_rom *rom, u8 code)
{
	const struct lcdkit_rom_run *run;

	for (run = rom->runs; run->count; run++)
		if (code >= run->code && code < run->code + run->count)
			return run->ch + code - run->code;

	return LCDKIT_DIRECT(code);
}
