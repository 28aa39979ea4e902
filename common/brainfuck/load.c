#include "common/brainfuck/load.h"

#include "common/base/file.h"
#include "common/brainfuck/commands.h"
#include "common/source/decode.h"

static bool brackets_balance(const Buffer *text)
{
	static const signed char steps[256] = {['['] = 1, [']'] = -1};
	int64_t depth = 0, signs = 0;

	for (size_t at = 0; at < text->count; at++)
		signs |= depth += steps[(unsigned char)text->items[at]];
	return depth == 0 && signs >= 0;
}

static void check_brackets(Diag *diag, bool (*report)(Diag *, Span, const char *, ...))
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

/* The first '!' that is not part of a "#!" line. */
static size_t find_bang(const Buffer *bytes)
{
	size_t at = strncmp(bytes->items, "\xef\xbb\xbf", 3) == 0 ? 3 : 0;

	if (strncmp(bytes->items + at, "#!", 2) == 0)
		at += strcspn(bytes->items + at, "\r\n");
	const char *bang = memchr(bytes->items + at, '!', bytes->count - at);
	return bang ? (size_t)(bang - bytes->items) : bytes->count;
}

/* What follows the '!' is data, so it is kept from the clean-up that source text gets. */
static const Buffer *read_up_to_bang(Tool *tool)
{
	Buffer bytes = {0};

	for (size_t i = 0; i < tool->options.operands.count; i++) {
		const char *path = tool->options.operands.items[i];

		bytes.count = 0;
		tool_read_bytes(path, &bytes);
		buffer_string(&bytes);
		if (strncmp(bytes.items, "\xff\xfe", 2) == 0 ||
		    strncmp(bytes.items, "\xfe\xff", 2) == 0)
			decode_text(&bytes, 0);
		buffer_string(&bytes);
		size_t bang = find_bang(&bytes);
		source_add(&tool->source, file_title(path), bytes.items, bang);
		if (bang < bytes.count) {
			while (++i < tool->options.operands.count)
				tool_read_bytes(tool->options.operands.items[i], &bytes);
			Buffer *input = NEW(Buffer);
			buffer_append(input, bytes.items + bang + 1, bytes.count - bang - 1);
			buffer_string(input);
			return input;
		}
	}
	return NULL;
}

const Buffer *load_brainfuck(Tool *tool, LoadOptions options)
{
	const Buffer *input = NULL;

	if (options.splits_at_bang)
		input = read_up_to_bang(tool);
	else
		tool_read(tool);
	blank_shebangs(&tool->source);
	check_brackets(&tool->diag, options.may_be_fragment ? diag_warning : diag_error);
	diag_stop_on_error(&tool->diag);
	return input;
}
