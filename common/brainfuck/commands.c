#include "common/brainfuck/commands.h"

#include <stdlib.h>

const bool brainfuck_commands[256] = {
    ['+'] = true, ['-'] = true, ['<'] = true, ['>'] = true,
    ['['] = true, [']'] = true, ['.'] = true, [','] = true,
};

static const char opposites[256] = {['+'] = '-', ['-'] = '+', ['<'] = '>', ['>'] = '<'};

void blank_shebangs(Source *source)
{
	for (size_t i = 0; i < source->origins.files.count; i++) {
		char *at = source->text.items + source->origins.files.items[i].at;

		if (at[0] == '#' && at[1] == '!')
			for (; *at != '\n'; at++)
				*at = ' ';
	}
}

enum { STRIDE = 16 };

/* Arithmetic and a fixed length, so that compilers test all the bytes at once. */
static bool all_are_commands(const char *text)
{
	unsigned char found = 0;

	for (size_t i = 0; i < STRIDE; i++) {
		unsigned char byte = (unsigned char)text[i];

		found +=
		    (unsigned char)(((unsigned char)(byte - '+') <= '.' - '+') + (byte == '<') +
		                    (byte == '>') + (byte == '[') + (byte == ']'));
	}
	return found == STRIDE;
}

void collect_commands(const Source *source, bool debug, Buffer *code)
{
	const char *text = source->text.items;
	size_t length = source->text.count;
	bool kept[256];

	memcpy(kept, brainfuck_commands, sizeof kept);
	kept['#'] = debug;
	RESERVE(*code, length + 1);
	char *next = code->items + code->count;
	for (size_t at = 0; at < length;) {
		size_t end = length - at > STRIDE ? at + STRIDE : length;

		if (end - at == STRIDE && all_are_commands(text + at)) {
			memcpy(next, text + at, STRIDE);
			next += STRIDE;
			at = end;
		}
		for (; at < end; at++) {
			char byte = text[at];

			*next = byte;
			next += kept[(unsigned char)byte];
		}
	}
	code->count = (size_t)(next - code->items);
}

void emit_command(Buffer *code, char command, size_t times)
{
	char opposite = opposites[(unsigned char)command];

	for (; opposite && times && code->count && LAST(*code) == opposite; times--)
		code->count--;
	buffer_repeat(code, command, times);
}

void emit_commands(Buffer *code, const char *commands, size_t length)
{
	RESERVE(*code, length);
	char *items = code->items;
	size_t count = code->count;
	for (size_t i = 0; i < length;) {
		char command = commands[i], opposite = opposites[(unsigned char)command];

		for (; opposite && count && items[count - 1] == opposite && i < length &&
		       commands[i] == command;
		     i++)
			count--;
		for (; i < length && commands[i] == command; i++)
			items[count++] = command;
	}
	code->count = count;
}

void emit_move(Buffer *code, int64_t distance)
{
	emit_command(code, distance < 0 ? '<' : '>', (size_t)llabs(distance));
}

void emit_add(Buffer *code, int64_t amount)
{
	emit_command(code, amount < 0 ? '-' : '+', (size_t)llabs(amount));
}
