/*
 * cat can join files of different encodings, so the encoding is a state that may change on the way:
 * a byte-order mark starts UTF-16 or UTF-32, and a line after which no NUL follows ends it. In
 * 8-bit text, a byte that is not part of valid UTF-8 is read as Windows-1252, which extends
 * Latin-1.
 */
#include "common/source/decode.h"

#include "common/base/unicode.h"

enum { BYTE_ORDER_MARK = 0xfeff, REPLACEMENT = 0xfffd, DOS_END_OF_FILE = 0x1a };

typedef struct {
	size_t unit; /* bytes in a code unit */
	bool big_endian;
} Encoding;

typedef struct {
	const char *bytes;
	size_t at, length;
	Encoding encoding;
} Decoder;

static const Encoding eight_bit = {1, false};
static const Encoding wide_encodings[] = {{4, false}, {4, true}, {2, false}, {2, true}};

/* Past the end, reads a value that is no character. */
static uint32_t unit_at(const Decoder *decoder, Encoding encoding, size_t index)
{
	size_t at = decoder->at + index * encoding.unit;
	uint32_t unit = 0;

	if (at + encoding.unit > decoder->length)
		return UINT32_MAX;
	for (size_t i = 0; i < encoding.unit; i++) {
		size_t next = encoding.big_endian ? i : encoding.unit - 1 - i;

		unit = unit << 8 | (unsigned char)decoder->bytes[at + next];
	}
	return unit;
}

static bool is_ascii_text(uint32_t unit)
{
	return unit >= '\t' && unit < 0x7f;
}

static bool starts_here(const Decoder *decoder, Encoding encoding)
{
	uint32_t first = unit_at(decoder, encoding, 0), second = unit_at(decoder, encoding, 1);

	/* In mid-stream the bytes of a mark may be Latin-1, so what follows must agree. */
	if (first == BYTE_ORDER_MARK)
		return decoder->at == 0 || is_ascii_text(second);
	return decoder->at == 0 && is_ascii_text(first) && is_ascii_text(second) &&
	       is_ascii_text(unit_at(decoder, encoding, 2));
}

static void look_for_wide_text(Decoder *decoder)
{
	for (size_t i = 0; i < COUNT_OF(wide_encodings); i++) {
		if (starts_here(decoder, wide_encodings[i])) {
			decoder->encoding = wide_encodings[i];
			return;
		}
	}
}

/* Every wide line holds a NUL, in its line end if nowhere else. */
static bool wide_text_ended(const Decoder *decoder)
{
	for (size_t at = decoder->at; at < decoder->length; at++) {
		const char *next = decoder->bytes + at;

		if (*next == '\0')
			return false;
		if (at + 1 < decoder->length &&
		    (memcmp(next, "\xff\xfe", 2) == 0 || memcmp(next, "\xfe\xff", 2) == 0))
			return true;
	}
	return true;
}

static uint32_t next_wide(Decoder *decoder)
{
	Encoding encoding = decoder->encoding;
	uint32_t code = unit_at(decoder, encoding, 0), low = unit_at(decoder, encoding, 1);

	decoder->at += encoding.unit;
	if (code >> 10 == 0xd800 >> 10 && low >> 10 == 0xdc00 >> 10) {
		decoder->at += encoding.unit;
		return 0x10000 + ((code & 0x3ff) << 10 | (low & 0x3ff));
	}
	if (code == 0xfffe) {
		decoder->encoding.big_endian = !encoding.big_endian;
		return BYTE_ORDER_MARK;
	}
	if ((code == '\n' || code == '\r') && wide_text_ended(decoder))
		decoder->encoding = eight_bit;
	return code > 0x10ffff || code >> 11 == 0xd800 >> 11 ? REPLACEMENT : code;
}

static uint32_t next_narrow(Decoder *decoder)
{
	static const uint16_t windows_1252[32] = {
	    0x20ac, 0x0081, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021, 0x02c6, 0x2030, 0x0160,
	    0x2039, 0x0152, 0x008d, 0x017d, 0x008f, 0x0090, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022,
	    0x2013, 0x2014, 0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0x009d, 0x017e, 0x0178,
	};
	Character next = utf8_decode(decoder->bytes + decoder->at, decoder->length - decoder->at);

	decoder->at += next.length;
	return !next.valid && next.code < 0xa0 ? windows_1252[next.code - 0x80] : next.code;
}

static uint32_t next_character(Decoder *decoder)
{
	unsigned char byte = (unsigned char)decoder->bytes[decoder->at];

	if (decoder->encoding.unit == 1 && (decoder->at == 0 || byte >= 0xfe))
		look_for_wide_text(decoder);
	return decoder->encoding.unit == 1 ? next_narrow(decoder) : next_wide(decoder);
}

static bool is_clean_ascii(const char *bytes, size_t length)
{
	uint64_t seen = 0;
	size_t at = 0;

	for (uint64_t word; at + sizeof word <= length; at += sizeof word) {
		memcpy(&word, bytes + at, sizeof word);
		seen |= word;
	}
	for (; at < length; at++)
		seen |= (unsigned char)bytes[at];
	return !(seen & UINT64_C(0x8080808080808080)) && !memchr(bytes, '\r', length) &&
	       !memchr(bytes, '\0', length < 2 ? length : 2) &&
	       bytes[length - 1] != DOS_END_OF_FILE;
}

/* Most of any file is plain ASCII, which can go in bulk. */
static bool copy_plain_run(Decoder *decoder, Buffer *clean)
{
	const unsigned char *bytes = (const unsigned char *)decoder->bytes;
	size_t start = decoder->at, end = start;

	if (decoder->encoding.unit != 1 || start == 0)
		return false;
	while (end < decoder->length && bytes[end] >= ' ' && bytes[end] < 0x80)
		end++;
	buffer_append(clean, decoder->bytes + start, end - start);
	decoder->at = end;
	return end > start;
}

void decode_text(Buffer *text, size_t start)
{
	if (text->count == start || is_clean_ascii(text->items + start, text->count - start))
		return;

	Decoder decoder = {text->items + start, 0, text->count - start, eight_bit};
	Buffer clean = {0};
	RESERVE(clean, decoder.length);
	for (uint32_t previous = 0; decoder.at < decoder.length;) {
		if (copy_plain_run(&decoder, &clean)) {
			previous = 0;
			continue;
		}
		uint32_t code = next_character(&decoder);
		bool dropped = code == BYTE_ORDER_MARK || (code == '\n' && previous == '\r') ||
		               (code == DOS_END_OF_FILE && decoder.at >= decoder.length);

		if (!dropped)
			buffer_put_utf8(&clean, code == '\r' ? '\n' : code);
		previous = code;
	}
	text->count = start;
	buffer_append(text, clean.items, clean.count);
	release(clean.items);
}
