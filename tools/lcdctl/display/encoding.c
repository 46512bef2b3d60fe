// SPDX-License-Identifier: GPL-2.0
/* Text as editors save it. Small systems leave out the modules that iconv would need. */

#include <stdint.h>
#include <string.h>

#include "base/util.h"
#include "display/encoding.h"

#define HIGH_SURROGATE		0xd800
#define LOW_SURROGATE		0xdc00
#define SURROGATE_BITS		10

/* The byte-order marks of UTF-32 and UTF-16. One is as long as a unit of its text. */
static const struct unit {
	const char *mark;
	size_t bytes;
	bool big_endian;
} units[] = {
	{ "\xff\xfe\0\0", 4, false },
	{ "\0\0\xfe\xff", 4, true },
	{ "\xff\xfe", 2, false },
	{ "\xfe\xff", 2, true },
};

static unsigned int last_line(struct text text)
{
	unsigned int line = 1;

	for (size_t i = 0; i < text.length; i++)
		line += text.chars[i] == L'\n';
	return line;
}

static struct text from_utf8(struct bytes input)
{
	struct text text = { zalloc(input.size + 1, sizeof(wchar_t)) };

	for (const char *next = input.data; next < input.data + input.size;) {
		const char *start = next;
		wchar_t c = utf8_next(&next);

		if (c == REPLACEMENT && next == start + 1)
			die("line %u is not UTF-8 (byte 0x%02x); use iconv, or --raw for ROM codes",
			    last_line(text), (uint8_t)*start);
		text.chars[text.length++] = c;
	}

	return text;
}

static bool is_surrogate(uint32_t c, uint32_t kind)
{
	return c >> SURROGATE_BITS == kind >> SURROGATE_BITS;
}

static struct text from_units(struct bytes input, struct unit unit)
{
	struct text text = { zalloc(input.size + 1, sizeof(wchar_t)) };
	const uint8_t *data = (uint8_t *)input.data;
	uint32_t high = 0;

	for (; input.size >= unit.bytes; input.size -= unit.bytes, data += unit.bytes) {
		uint32_t c = 0;

		for (size_t i = 0; i < unit.bytes; i++)
			c = c << 8 | data[unit.big_endian ? i : unit.bytes - 1 - i];

		if (c > MAX_CODE_POINT || is_surrogate(c, LOW_SURROGATE) != !!high)
			break;
		if (high)
			c += 0x10000 + ((high - HIGH_SURROGATE) << SURROGATE_BITS) - LOW_SURROGATE;

		high = is_surrogate(c, HIGH_SURROGATE) ? c : 0;
		if (!high)
			text.chars[text.length++] = c;
	}

	if (input.size || high)
		die("line %u is not UTF-%zu, though the text starts with its mark",
		    last_line(text), 8 * unit.bytes);
	return text;
}

/* Each byte is a character. */
struct text text_from_bytes(struct bytes input)
{
	return from_units(input, (struct unit){ .bytes = 1 });
}

/* UTF-8, unless a byte-order mark says otherwise. The mark stays; the driver skips it. */
struct text text_from_unicode(struct bytes input)
{
	for (const struct unit *unit = units; unit < units + ARRAY_SIZE(units); unit++)
		if (input.size >= unit->bytes && !memcmp(input.data, unit->mark, unit->bytes))
			return from_units(input, *unit);

	return from_utf8(input);
}

char *text_to_utf8(struct text text)
{
	char *utf8 = zalloc(text.length + 1, UTF8_MAX + 1), *end = utf8;

	for (size_t i = 0; i < text.length; i++)
		end += strlen(utf8_spell(text.chars[i], end));
	return utf8;
}
