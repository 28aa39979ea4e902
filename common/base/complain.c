#include "common/base/complain.h"

#include <string.h>

#include "common/base/unicode.h"

/* Global, because running out of memory is reported from places that have no other state. */
static const char *speaker = "bf-tools";

void complain_as(const char *tool_name)
{
	speaker = tool_name;
}

size_t print_escaped(FILE *stream, const char *text, size_t length)
{
	size_t columns = 0;

	for (size_t at = 0; at < length;) {
		Character character = utf8_decode(text + at, length - at);
		char escape[16] = "";

		if (!character.valid || character.code < 0x20 || character.code == 0x7f)
			snprintf(escape, sizeof escape, "\\x%02x", (unsigned char)text[at]);
		else if (unicode_is_control(character.code))
			snprintf(escape, sizeof escape, "\\u%04x", (unsigned)character.code);
		if (text[at] == '\t') {
			fputc(' ', stream);
			columns++;
		} else if (escape[0]) {
			fputs(escape, stream);
			columns += strlen(escape);
		} else {
			fwrite(text + at, 1, character.length, stream);
			columns += unicode_width(character.code);
		}
		at += character.length;
	}
	return columns;
}

void print_message(const char *format, va_list values)
{
	char text[1024];
	int length = vsnprintf(text, sizeof text, format, values);

	print_escaped(stderr, text, strlen(text));
	fputs(length >= (int)sizeof text ? "...\n" : "\n", stderr);
}

PRINTF_LIKE(1, 0) static void print_complaint(const char *format, va_list values)
{
	fprintf(stderr, "%s: error: ", speaker);
	print_message(format, values);
	fflush(stderr);
}

void complain(const char *format, ...)
{
	va_list values;

	va_start(values, format);
	print_complaint(format, values);
	va_end(values);
}

void fatal(Status status, const char *format, ...)
{
	va_list values;

	va_start(values, format);
	print_complaint(format, values);
	va_end(values);
	leave(status);
}
