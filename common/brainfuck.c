#include "common/brainfuck.h"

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

void collect_commands(const Source *source, bool debug, Buffer *code)
{
	const char *text = source->text.items;
	size_t length = source->text.count;

	RESERVE(*code, length + 1);
	char *next = code->items + code->count;
	for (size_t at = 0; at < length; at++) {
		*next = text[at];
		next += is_command(text[at]) | (debug & (text[at] == '#'));
	}
	code->count = (size_t)(next - code->items);
}

static bool brackets_balance(const Buffer *text)
{
	static const signed char steps[256] = {['['] = 1, [']'] = -1};
	int64_t depth = 0, signs = 0;

	for (size_t at = 0; at < text->count; at++)
		signs |= depth += steps[(unsigned char)text->items[at]];
	return depth == 0 && signs >= 0;
}

void check_brackets(Diag *diag, bool (*report)(Diag *, Span, const char *, ...))
{
	const Buffer *text = &diag->source->text;
	ARRAY(Offset) open = {0};

	if (brackets_balance(text))
		return;
	for (Offset at = 0; at < text->count; at++) {
		if (text->items[at] == '[')
			PUSH(open, at);
		else if (text->items[at] == ']' && open.count)
			open.count--;
		else if (text->items[at] == ']')
			report(diag, (Span){at, 1}, "this ']' has no '[' before it");
	}
	for (size_t i = 0; i < open.count; i++)
		report(diag, (Span){open.items[i], 1}, "this '[' is never closed");
	release(open.items);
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
	for (size_t i = 0; i < length; i++) {
		char opposite = opposites[(unsigned char)commands[i]];

		if (count && items[count - 1] == opposite && opposite)
			count--;
		else
			items[count++] = commands[i];
	}
	code->count = count;
}

static size_t magnitude(int64_t number)
{
	return (size_t)(number < 0 ? -number : number);
}

void emit_move(Buffer *code, int64_t distance)
{
	emit_command(code, distance < 0 ? '<' : '>', magnitude(distance));
}

void emit_add(Buffer *code, int64_t amount)
{
	emit_command(code, amount < 0 ? '-' : '+', magnitude(amount));
}
