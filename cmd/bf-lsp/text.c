#include "cmd/bf-lsp/text.h"

#include <ctype.h>

#include "common/base/attributes.h"
#include "common/base/unicode.h"

#define UTF8_MARK "\xef\xbb\xbf"

void text_set(Text *text, const char *bytes, size_t length)
{
	text->bytes.count = text->line_starts.count = 0;
	buffer_append(&text->bytes, bytes, length);
	bytes = buffer_string(&text->bytes);
	PUSH(text->line_starts, 0);
	for (size_t at = 0; at < length; at++)
		if (bytes[at] == '\n' || (bytes[at] == '\r' && bytes[at + 1] != '\n'))
			PUSH(text->line_starts, at + 1);
}

void text_release(Text *text)
{
	release(text->bytes.items);
	release(text->line_starts.items);
}

static bool starts_with_mark(const Text *text, uint32_t line)
{
	return line < text->line_starts.count &&
	       strncmp(text->bytes.items + text->line_starts.items[line], UTF8_MARK, 3) == 0;
}

Line text_line(const Text *text, uint32_t number)
{
	const char *bytes = text->bytes.items;
	size_t lines = text->line_starts.count;

	if (number >= lines)
		return (Line){bytes + text->bytes.count, 0};
	size_t start = text->line_starts.items[number] + (starts_with_mark(text, number) ? 3 : 0);
	size_t end = number + 1 < lines ? text->line_starts.items[number + 1] : text->bytes.count;
	while (end > start && (bytes[end - 1] == '\n' || bytes[end - 1] == '\r'))
		end--;
	return (Line){bytes + start, (uint32_t)(end - start)};
}

/* How many UTF-16 units the character that starts with this byte takes. */
static uint32_t units_of(char byte)
{
	return (byte & 0xc0) == 0x80 ? 0 : (byte & 0xf0) == 0xf0 ? 2 : 1;
}

bool read_position(const Text *text, const Json *position, LineRange *range)
{
	uint32_t number, wanted, byte = 0;

	if (!json_count_at(position, "line", &number) ||
	    !json_count_at(position, "character", &wanted))
		return false;
	Line line = text_line(text, number);
	uint32_t units = starts_with_mark(text, number);
	while (byte < line.length && (units < wanted || !units_of(line.bytes[byte])))
		units += units_of(line.bytes[byte++]);
	*range = (LineRange){number, byte, byte};
	return true;
}

static void put_position(Buffer *json, const Text *text, uint32_t number, uint32_t byte)
{
	Line line = text_line(text, number);
	unsigned long units = starts_with_mark(text, number);

	for (uint32_t at = 0; at < MIN(byte, line.length); at++)
		units += units_of(line.bytes[at]);
	buffer_printf(json, "{\"line\":%lu,\"character\":%lu}", (unsigned long)number, units);
}

void put_range(Buffer *json, const char *before, const Text *text, LineRange range)
{
	buffer_printf(json, "%s{\"start\":", before);
	put_position(json, text, range.line, range.first);
	buffer_puts(json, ",\"end\":");
	put_position(json, text, range.line, range.end);
	buffer_put(json, '}');
}

static bool is_in_name(char byte, bool takes_dots)
{
	return (unsigned char)byte > ' ' && !strchr("(){};#\"", byte) &&
	       (takes_dots || byte != '.');
}

LineRange widen_to_name(const Text *text, LineRange range, bool takes_dots)
{
	Line line = text_line(text, range.line);

	range.first = MIN(range.first, line.length);
	range.end = MIN(range.end, line.length);
	while (range.first && is_in_name(line.bytes[range.first - 1], takes_dots))
		range.first--;
	while (range.end < line.length && is_in_name(line.bytes[range.end], takes_dots))
		range.end++;
	return range;
}

LineRange whole_mark(const Text *text, LineRange range)
{
	Line line = text_line(text, range.line);

	if (range.end == range.first + 1 && range.first < line.length &&
	    (isalnum((unsigned char)line.bytes[range.first]) || line.bytes[range.first] & 0x80 ||
	     line.bytes[range.first] == '_'))
		range.end = widen_to_name(text, range, false).end;
	return range;
}

char take_escaped(const char **at, const char *mark)
{
	const char *digits = strncmp(*at, mark, strlen(mark)) == 0 ? *at + strlen(mark) : "";

	if (digit_value(digits[0]) > 15 || digit_value(digits[1]) > 15)
		return *(*at)++;
	*at = digits + 2;
	return (char)(digit_value(digits[0]) * 16 + digit_value(digits[1]));
}
