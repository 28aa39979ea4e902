/*
 * Source code is mostly ASCII, so in a wide encoding it soon shows a run of characters padded with
 * NULs. But a Brainfuck comment may hold any bytes, and 8-bit code that is taken for UTF-16 turns
 * into ideographs and vanishes. So the bytes before the first NUL must not look like 8-bit text.
 */
#include "common/source/encoding.h"

#include <string.h>

#include "common/base/attributes.h"
#include "common/base/unicode.h"

enum { CONVINCING_RUN = 3, LAST_CHARACTER = 0x10ffff };

static const Encoding wide_encodings[] = {{4, false}, {4, true}, {2, false}, {2, true}};

uint32_t code_unit(Unread text, Encoding encoding, size_t index)
{
	size_t at = index * encoding.unit;
	uint32_t unit = 0;

	if (at + encoding.unit > text.length)
		return UINT32_MAX;
	for (size_t i = 0; i < encoding.unit; i++) {
		size_t next = encoding.big_endian ? i : encoding.unit - 1 - i;

		unit = unit << 8 | (unsigned char)text.bytes[at + next];
	}
	return unit;
}

static bool is_ascii_text(uint32_t unit)
{
	return unit >= '\t' && unit < 0x7f;
}

Encoding encoding_by_mark(Unread text, bool starts_file)
{
	/* In mid-stream the bytes of a mark may be Latin-1, so what follows must agree. */
	for (size_t i = 0; i < COUNT_OF(wide_encodings); i++)
		if (code_unit(text, wide_encodings[i], 0) == BYTE_ORDER_MARK &&
		    (starts_file || is_ascii_text(code_unit(text, wide_encodings[i], 1))))
			return wide_encodings[i];
	return EIGHT_BIT;
}

/*
 * How many bytes it takes to be convinced of an encoding: by text up to a run of ASCII, or by a
 * whole tiny file of Latin-1. SIZE_MAX if the first `units` do not convince.
 */
static size_t bytes_to_convince(Unread text, Encoding encoding, size_t units)
{
	size_t run = 0;
	bool all_latin = true;

	for (size_t i = 0; i < units; i++) {
		uint32_t unit = code_unit(text, encoding, i);
		size_t read = (i + 1) * encoding.unit;

		if (unit < '\t' || unit > LAST_CHARACTER)
			break;
		all_latin = all_latin && unit <= 0xff;
		run = is_ascii_text(unit) ? run + 1 : 0;
		if (run == CONVINCING_RUN || (all_latin && i > 0 && read == text.length))
			return read;
	}
	return SIZE_MAX;
}

static Encoding first_to_convince(Unread text, size_t units, size_t least_unit)
{
	Encoding best = EIGHT_BIT;
	size_t fewest = SIZE_MAX;

	for (size_t i = 0; i < COUNT_OF(wide_encodings) && wide_encodings[i].unit >= least_unit;
	     i++) {
		size_t bytes = bytes_to_convince(text, wide_encodings[i], units);

		if (bytes < fewest) {
			fewest = bytes;
			best = wide_encodings[i];
		}
	}
	return best;
}

Encoding encoding_by_ascii_start(Unread text)
{
	return first_to_convince(text, CONVINCING_RUN, 2);
}

/* Whether the first bytes are nearly printable lines, mostly commands, or come before a mark. */
static bool looks_eight_bit(Unread text, size_t length)
{
	const char *bytes = text.bytes;
	size_t printable = 0, commands = 0;

	for (size_t at = 0; at < length;) {
		Character next = utf8_decode(bytes + at, length - at);
		uint32_t pair =
		    code_unit((Unread){bytes + at, length - at}, (Encoding){2, true}, 0);

		if (pair == BYTE_ORDER_MARK || pair == SWAPPED_MARK)
			return true;
		printable += next.valid && next.code >= '\t' ? next.length : 0;
		commands += strchr("+-<>[].,!", bytes[at]) != NULL;
		at += next.length;
	}
	/* The last byte may be half of a UTF-16 newline, if the lengths allow it. */
	size_t whole = length - (length % 2 == 1 && text.length % 2 == 0);
	return length > 1 && (2 * commands > length ||
	                      (memchr(bytes, '\n', whole) && 4 * printable >= 3 * length));
}

Encoding encoding_by_sample(Unread text)
{
	const char *nul = memchr(text.bytes, '\0', MIN(text.length, ENCODING_SAMPLE));

	if (!nul)
		return EIGHT_BIT;
	/* UTF-32 needs no such care, since hardly any four bytes of text are a character in it. */
	size_t least_unit = looks_eight_bit(text, (size_t)(nul - text.bytes)) ? 4 : 2;
	return first_to_convince(text, ENCODING_SAMPLE / 2, least_unit);
}
