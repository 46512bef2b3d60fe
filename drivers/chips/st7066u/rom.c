// SPDX-License-Identifier: GPL-2.0
/* Which Unicode characters the controller's character ROMs hold, and where. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "frame.h"

static const struct lcdkit_rom_run st7066u_rom_0a[] = {
	{ 0x20, 60, ' ' },
	{ 0x5d, 33, ']' },
	{ 0x5c, 1, 0x00a5 },	/* ¥ */
	{ 0x7e, 1, 0x2192 },	/* → */
	{ 0x7f, 1, 0x2190 },	/* ← */
	{ 0xdf, 1, 0x00b0 },	/* ° */
	{ 0xa1, 63, 0xff61 },	/* half-width katakana */
	{ 0xa5, 1, 0x00b7 },	/* · */
	{ 0xe0, 1, 0x03b1 },	/* α */
	{ 0xe1, 1, 0x00e4 },	/* ä */
	{ 0xe2, 1, 0x03b2 },	/* β */
	{ 0xe3, 1, 0x03b5 },	/* ε */
	{ 0xe4, 1, 0x00b5 },	/* µ */
	{ 0xe5, 1, 0x03c3 },	/* σ */
	{ 0xe6, 1, 0x03c1 },	/* ρ */
	{ 0xe8, 1, 0x221a },	/* √ */
	{ 0xec, 1, 0x00a2 },	/* ¢ */
	{ 0xee, 1, 0x00f1 },	/* ñ */
	{ 0xef, 1, 0x00f6 },	/* ö */
	{ 0xf2, 1, 0x03b8 },	/* θ */
	{ 0xf3, 1, 0x221e },	/* ∞ */
	{ 0xf4, 1, 0x03a9 },	/* Ω */
	{ 0xf5, 1, 0x00fc },	/* ü */
	{ 0xf6, 1, 0x03a3 },	/* Σ */
	{ 0xf7, 1, 0x03c0 },	/* π */
	{ 0xfa, 1, 0x5343 },	/* 千 */
	{ 0xfb, 1, 0x4e07 },	/* 万 */
	{ 0xfc, 1, 0x5186 },	/* 円 */
	{ 0xfd, 1, 0x00f7 },	/* ÷ */
	{ 0xff, 1, 0x2588 },	/* █ */
	{ }
};

/* Unconfirmed: these are the positions in the HD44780's ROM A02. */
static const struct lcdkit_rom_run st7066u_rom_0r[] = {
	{ 0x20, 95, ' ' },
	{ 0xa1, 7, 0x00a1 },	/* ¡ to § */
	{ 0xa9, 3, 0x00a9 },	/* © to « */
	{ 0xae, 1, 0x00ae },	/* ® */
	{ 0xb0, 4, 0x00b0 },	/* ° to ³ */
	{ 0xb5, 3, 0x00b5 },	/* µ to · */
	{ 0xb9, 71, 0x00b9 },	/* ¹ to ÿ */
	{ 0x18, 1, 0x2191 },	/* ↑ */
	{ 0x19, 1, 0x2193 },	/* ↓ */
	{ 0x1a, 1, 0x2192 },	/* → */
	{ 0x1b, 1, 0x2190 },	/* ← */
	{ 0x90, 1, 0x03b1 },	/* α */
	{ 0x93, 1, 0x03c0 },	/* π */
	{ 0x94, 1, 0x03a3 },	/* Σ */
	{ 0x95, 1, 0x03c3 },	/* σ */
	{ 0x9a, 1, 0x03a9 },	/* Ω */
	{ 0x9c, 1, 0x221e },	/* ∞ */
	{ 0x9e, 1, 0x03b5 },	/* ε */
	{ }
};

static const struct lcdkit_rom st7066u_roms[] = {
	{ "0a", st7066u_rom_0a },
	{ "0r", st7066u_rom_0r },
};

/* Returns the ROM with that mask code, in either case, or NULL. */
const struct lcdkit_rom *st7066u_rom_find(const char *name)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(st7066u_roms); i++)
		if (!strcasecmp(name, st7066u_roms[i].name))
			return &st7066u_roms[i];

	return NULL;
}
