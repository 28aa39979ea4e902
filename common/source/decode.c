/*
 * cat can join files of different encodings, so the encoding is a state that may change on the way.
 * UTF-16 or UTF-32 starts at a byte-order mark or at a line that looks like it, and ends with a
 * line after which no NUL follows. In 8-bit text, a byte that is not part of valid UTF-8 is read as
 * Windows-1252, which extends Latin-1.
 */
#include "common/source/decode.h"

#include "common/base/unicode.h"
#include "common/source/encoding.h"

enum { REPLACEMENT = 0xfffd };

#define IN_EACH_BYTE UINT64_C(0x0101010101010101)

typedef struct {
	const char *bytes;
	size_t at, length;
	Encoding encoding;
	size_t next_sample; /* samples do not overlap, which keeps decoding linear */
} Decoder;

static Unread unread(const Decoder *decoder)
{
	return (Unread){decoder->bytes + decoder->at, decoder->length - decoder->at};
}

/* How many bytes at the start are ASCII and no control characters. */
static size_t printable_length(Unread text)
{
	size_t at = 0;

	/* Eight at a time: taking ' ' off a control character sets its top bit. */
	for (uint64_t word; at + sizeof word <= text.length; at += sizeof word) {
		memcpy(&word, text.bytes + at, sizeof word);
		if ((word | (word - IN_EACH_BYTE * ' ')) & IN_EACH_BYTE * 0x80)
			break;
	}
	while (at < text.length && (unsigned char)text.bytes[at] >= ' ' &&
	       (unsigned char)text.bytes[at] < 0x80)
		at++;
	return at;
}

static bool line_holds_nul(Unread text)
{
	for (size_t at = printable_length(text); at < text.length; at++)
		if (text.bytes[at] == '\0' || text.bytes[at] == '\n' || text.bytes[at] == '\r')
			return text.bytes[at] == '\0' ||
			       (at == 0 && text.length > 1 && !text.bytes[1]);
	return false;
}

static void look_for_wide_text(Decoder *decoder)
{
	Unread text = unread(decoder);
	bool starts_file = decoder->at == 0;
	bool starts_line = starts_file || text.bytes[-1] == '\n';

	if (starts_file || (unsigned char)text.bytes[0] >= 0xfe)
		decoder->encoding = encoding_by_mark(text, starts_file);
	if (decoder->encoding.unit > 1 || !starts_line || decoder->at < decoder->next_sample)
		return;
	if (starts_file) {
		decoder->encoding = encoding_by_sample(text);
	} else if (line_holds_nul(text)) {
		decoder->encoding = encoding_by_sample(text);
		decoder->next_sample = decoder->at + ENCODING_SAMPLE;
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

static Encoding encoding_of_next_line(const Decoder *decoder)
{
	Encoding evident = encoding_by_ascii_start(unread(decoder));

	if (evident.unit > 1)
		return evident;
	return wide_text_ended(decoder) ? EIGHT_BIT : decoder->encoding;
}

static uint32_t next_wide(Decoder *decoder)
{
	Encoding encoding = decoder->encoding;
	uint32_t code = code_unit(unread(decoder), encoding, 0);
	uint32_t low = code_unit(unread(decoder), encoding, 1);

	decoder->at += encoding.unit;
	if (code >> 10 == 0xd800 >> 10 && low >> 10 == 0xdc00 >> 10) {
		decoder->at += encoding.unit;
		return 0x10000 + ((code & 0x3ff) << 10 | (low & 0x3ff));
	}
	if (code == SWAPPED_MARK) {
		decoder->encoding.big_endian = !encoding.big_endian;
		return BYTE_ORDER_MARK;
	}
	if (code == '\n' || code == '\r')
		decoder->encoding = encoding_of_next_line(decoder);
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
	if (decoder->encoding.unit == 1)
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
	return !(seen & IN_EACH_BYTE * 0x80) && !memchr(bytes, '\r', length) &&
	       !memchr(bytes, '\0', length) && !memchr(bytes, DOS_END_OF_FILE, length);
}

/* Most of any file is plain ASCII, which can go in bulk once a line has begun. */
static size_t plain_run_length(const Decoder *decoder)
{
	bool starts_line = decoder->at == 0 || decoder->bytes[decoder->at - 1] == '\n';

	return decoder->encoding.unit != 1 || starts_line ? 0 : printable_length(unread(decoder));
}

bool has_wide_text_before(const Buffer *bytes, size_t end)
{
	Decoder decoder = {bytes->items, 0, bytes->count, .encoding = EIGHT_BIT};

	for (; decoder.at < end; decoder.at += plain_run_length(&decoder)) {
		look_for_wide_text(&decoder);
		if (decoder.encoding.unit > 1)
			return true;
		next_narrow(&decoder);
	}
	return false;
}

void decode_text(Buffer *text, size_t start)
{
	if (text->count == start || is_clean_ascii(text->items + start, text->count - start))
		return;

	Decoder decoder = {text->items + start, 0, text->count - start, .encoding = EIGHT_BIT};
	Buffer clean = {0};
	RESERVE(clean, decoder.length);
	for (uint32_t previous = 0; decoder.at < decoder.length;) {
		uint32_t code = next_character(&decoder);
		/* After cat, a file ends in mid-stream. Within a line, Ctrl-Z stays, as a space. */
		bool ends_file = code == DOS_END_OF_FILE && (decoder.at >= decoder.length ||
		                                             !clean.count || LAST(clean) == '\n');

		if (!ends_file && code != BYTE_ORDER_MARK && !(code == '\n' && previous == '\r'))
			buffer_put_utf8(&clean, code == '\r' ? '\n' : code);
		size_t plain = plain_run_length(&decoder);
		buffer_append(&clean, decoder.bytes + decoder.at, plain);
		decoder.at += plain;
		previous = plain ? 0 : code;
	}
	text->count = start;
	buffer_append(text, clean.items, clean.count);
	release(clean.items);
}
