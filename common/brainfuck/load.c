#include "common/brainfuck/load.h"

#include "common/brainfuck/commands.h"
#include "common/brainfuck/endings.h"
#include "common/source/decode.h"
#include "common/source/file.h"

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

/* How many bytes a "#!" line takes at the start of a file that has not been decoded. */
static size_t shebang_length(Buffer *bytes)
{
	const char *text = buffer_string(bytes);
	size_t mark = strncmp(text, "\xef\xbb\xbf", 3) == 0 ? 3 : 0;

	return strncmp(text + mark, "#!", 2) == 0 ? strcspn(text, "\r\n") : 0;
}

/* The first '!' outside all loops, or the end. `depth` counts open loops from file to file. */
static size_t find_separator(Buffer *bytes, size_t *depth)
{
	size_t at = shebang_length(bytes);

	for (; at < bytes->count && (bytes->items[at] != '!' || *depth); at++) {
		if (bytes->items[at] == '[')
			++*depth;
		else if (bytes->items[at] == ']' && *depth)
			--*depth;
	}
	return at;
}

/* Only in UTF-16 and UTF-32 is the input decoded: it was typed with the program. */
static size_t split_file(Buffer *bytes, size_t *depth)
{
	size_t depth_before = *depth, separator = find_separator(bytes, depth);

	if (!has_wide_text_before(bytes, separator < bytes->count ? separator + 1 : separator))
		return separator;
	decode_text(bytes, 0);
	*depth = depth_before;
	return find_separator(bytes, depth);
}

/* What follows the '!' is data, so it is kept from the clean-up that source text gets. */
static const Buffer *read_up_to_separator(Tool *tool)
{
	Buffer *bytes = NEW(Buffer);
	size_t depth = 0;

	for (size_t i = 0; i < tool->options.operands.count; i++) {
		const char *path = tool->options.operands.items[i];

		bytes->count = 0;
		tool_read_bytes(path, bytes);
		size_t separator = split_file(bytes, &depth);
		source_add(&tool->source, file_title(path), bytes->items, separator);
		if (separator == bytes->count)
			continue;
		bytes->count -= separator + 1;
		memmove(bytes->items, bytes->items + separator + 1, bytes->count);
		while (++i < tool->options.operands.count)
			tool_read_bytes(tool->options.operands.items[i], bytes);
		return bytes;
	}
	return NULL;
}

/* Any text is valid Brainfuck, so only its name can tell that a file has yet to be compiled. */
static void warn_of_uncompiled(Tool *tool, const char *path)
{
	const char *language = language_of_ending(path);
	const Origins *origins = &tool->source.origins;

	if (!language || strcmp(language, "brainfuck") == 0)
		return;
	for (size_t i = 0; i < origins->files.count; i++) {
		if (strcmp(origins->files.items[i].name, path) == 0) {
			diag_warning(&tool->diag, (Span){origins->files.items[i].at, 1},
			             "this is named as a %s program, but is read as Brainfuck; "
			             "'bf-build -r %s' compiles and runs it",
			             language, path);
			return;
		}
	}
}

const Buffer *load_brainfuck(Tool *tool, LoadOptions options)
{
	const Buffer *input = NULL;

	if (options.splits_at_bang)
		input = read_up_to_separator(tool);
	else
		tool_read(tool);
	for (size_t i = 0; i < tool->options.operands.count; i++)
		warn_of_uncompiled(tool, tool->options.operands.items[i]);
	blank_shebangs(&tool->source);
	check_brackets(&tool->diag, options.may_be_fragment ? diag_warning : diag_error);
	diag_stop_on_error(&tool->diag);
	return input;
}

void append_program_input(Output *output, const Buffer *input)
{
	Buffer *code = &output->text;

	if (!input)
		return;
	/* A lone '#' keeps its newline, or the two would read as a "#!" line. */
	if (code->count && LAST(*code) == '\n' && !(code->count == 2 && code->items[0] == '#'))
		code->count--;
	buffer_put(code, '!');
	buffer_append(code, input->items, input->count);
	output->ends_with_data = true;
}
