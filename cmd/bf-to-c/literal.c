/*
 * The C is plain ASCII, so a byte can take four characters as an escape. Bytes that would average
 * more than two are written in hexadecimal: PRINT("Hi\n"), but print_hex("e4bda0").
 */
#include "cmd/bf-to-c/literal.h"

#include <stdbool.h>
#include <stdio.h>

/* A line of the literal ends after a newline once it is this long, and at the latest at that. */
enum { SHORTEST_LINE = 32, LONGEST_LINE = 80 };

typedef struct {
	char text[5];
} SpelledByte;

static SpelledByte spell_byte(char byte, bool in_hex)
{
	/* '?' is escaped so that it never forms a trigraph. */
	static const char special[] = "\n\t\r\"\\?", letters[] = "ntr\"\\?";
	const char *found = memchr(special, byte, sizeof special - 1);
	SpelledByte spelled = {{byte}};

	if (in_hex)
		snprintf(spelled.text, sizeof spelled.text, "%02x", (unsigned char)byte);
	else if (found)
		spelled = (SpelledByte){{'\\', letters[found - special]}};
	else if (byte < ' ' || byte > '~')
		snprintf(spelled.text, sizeof spelled.text, "\\%03o", (unsigned char)byte);
	return spelled;
}

static bool is_shorter_in_hex(const char *bytes, size_t length)
{
	size_t escaped = 0;

	for (size_t i = 0; i < length; i++)
		escaped += strlen(spell_byte(bytes[i], false).text);
	return escaped > 2 * length;
}

void write_literal(Buffer *text, const char *bytes, size_t length, size_t depth)
{
	bool in_hex = is_shorter_in_hex(bytes, length);

	buffer_puts(text, in_hex ? "print_hex(\"" : "PRINT(\"");
	for (size_t i = 0, line_start = text->count; i < length; i++) {
		bool after_newline = i && !in_hex && bytes[i - 1] == '\n';

		if (text->count - line_start >= (after_newline ? SHORTEST_LINE : LONGEST_LINE)) {
			buffer_puts(text, "\"\n");
			buffer_repeat(text, '\t', depth + 1);
			buffer_put(text, '"');
			line_start = text->count;
		}
		buffer_puts(text, spell_byte(bytes[i], in_hex).text);
	}
	buffer_puts(text, "\");\n");
}
