#include "common/source/marker_fields.h"

#include "common/base/unicode.h"

enum { MAX_DIGITS = 9, MAX_CELL_DIGITS = 12 };

bool take_word(MarkerFields *fields, const char *word)
{
	size_t length = strlen(word);

	if ((size_t)(fields->end - fields->next) < length ||
	    memcmp(fields->next, word, length) != 0)
		return false;
	fields->next += length;
	return true;
}

static bool take_separator(MarkerFields *fields)
{
	return take_word(fields, (char[]){fields->separator, '\0'});
}

static int64_t take_digits(MarkerFields *fields, int most)
{
	int64_t number = 0;
	int digits = 0;

	for (; digits < most && *fields->next >= '0' && *fields->next <= '9'; digits++)
		number = number * 10 + (*fields->next++ - '0');
	fields->fits &= digits > 0;
	return number;
}

uint32_t take_number(MarkerFields *fields, uint32_t least)
{
	fields->fits &= take_separator(fields);
	uint32_t number = (uint32_t)take_digits(fields, MAX_DIGITS);

	fields->fits &= number >= least;
	return number;
}

int64_t take_signed(MarkerFields *fields)
{
	fields->fits &= take_separator(fields);
	int64_t sign = take_word(fields, "_") ? -1 : 1;

	return sign * take_digits(fields, MAX_CELL_DIGITS);
}

/* Markers take capital letters only. */
static bool is_hex(char byte)
{
	return byte < 'a' && digit_value(byte) < 16;
}

const char *take_text(MarkerReader *reader, MarkerFields *fields, char stop, uint32_t *length)
{
	fields->fits &= take_separator(fields);
	const char *end = memchr(fields->next, stop, (size_t)(fields->end - fields->next));
	if (!end)
		end = fields->end;
	char *text = arena_allocate(reader->arena, (size_t)(end - fields->next) + 1);

	for (*length = 0; fields->next < end; ++*length) {
		char byte = *fields->next++;

		if (byte != '%') {
			fields->fits &= marker_shows_plainly(byte) || byte == ' ';
		} else if (is_hex(fields->next[0]) && is_hex(fields->next[1])) {
			byte = (char)(digit_value(fields->next[0]) * 16 +
			              digit_value(fields->next[1]));
			fields->next += 2;
		} else {
			fields->fits = false;
		}
		text[*length] = byte;
	}
	return text;
}

const char *take_name(MarkerReader *reader, MarkerFields *fields)
{
	uint32_t length;
	const char *name = take_text(reader, fields, fields->separator, &length);

	fields->fits &= length > 0;
	return name;
}

uint32_t marker_id_find(const MarkerIds *ids, uint32_t id)
{
	return id >= 1 && id <= ids->count ? ids->items[id - 1] : 0;
}

void marker_id_define(MarkerIds *ids, uint32_t id, size_t index)
{
	if (id <= ids->count + 1) {
		ids->count = id - 1;
		PUSH(*ids, (uint32_t)index);
	}
}

/* An origin whose line was never defined, as after tail(1), is no origin. */
Origin take_origin(const MarkerReader *reader, MarkerFields *fields)
{
	Origin origin;

	origin.line = marker_id_find(&reader->lines, take_number(fields, 0));
	origin.byte = take_number(fields, 0);
	origin.call = marker_id_find(&reader->calls, take_number(fields, 0));
	if (!origin.line || origin.byte > origin_line(reader->origins, origin)->length)
		return (Origin){0};
	return origin;
}
