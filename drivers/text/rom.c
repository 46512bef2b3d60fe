// SPDX-License-Identifier: GPL-2.0
/* Looking characters up in a controller's ROM */

#include <linux/errno.h>
#include <linux/string.h>

#include "rom.h"

static bool lcdkit_rom_is_ascii(const struct lcdkit_rom *rom, u16 ch)
{
	return ch >= ' ' && ch <= '~' && !strchr(rom->not_ascii, ch);
}

/* Returns the code that shows @ch, or -ENOENT. */
int lcdkit_rom_code(const struct lcdkit_rom *rom, u16 ch)
{
	if (LCDKIT_IS_DIRECT(ch) || lcdkit_rom_is_ascii(rom, ch))
		return ch & 0xff;

	for (const struct lcdkit_rom_run *run = rom->runs; run->chars; run++)
		for (const u16 *at = run->chars; *at; at++)
			if (*at == ch)
				return run->code + (at - run->chars);

	return -ENOENT;
}

/* Returns the character that @code shows, or LCDKIT_DIRECT(@code) if none is known. */
u16 lcdkit_rom_char(const struct lcdkit_rom *rom, u8 code)
{
	if (lcdkit_rom_is_ascii(rom, code))
		return code;

	for (const struct lcdkit_rom_run *run = rom->runs; run->chars; run++)
		for (unsigned int i = 0; run->chars[i]; i++)
			if (run->code + i == code)
				return run->chars[i];

	return LCDKIT_DIRECT(code);
}
