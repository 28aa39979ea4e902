/* bf-fmt: lay Brainfuck out for reading. */
#include "cmd/bf-fmt/layout.h"
#include "common/brainfuck/commands.h"
#include "common/brainfuck/load.h"
#include "common/tool/tool.h"

static const Option options[] = {
    BANG_OPTION,
    {'d', "-d", NULL, "keep the debugging command '#'", NULL},
    {'w', "-w", "COLUMNS", "write a solid block of this width, with no indents", NULL},
    {0},
};

static const Usage usage = {"bf-fmt", "[file ...]", "Lay Brainfuck out for reading.", options};

int main(int argc, char **argv)
{
	Tool tool;
	Buffer code = {0};
	size_t columns = 0;
	LoadOptions loading = {.may_be_fragment = true};
	bool debug = false;

	tool_start(&tool, &usage, argc, argv);
	for (int key; (key = tool_option(&tool)) != 0;) {
		if (key == 'w')
			columns = (size_t)options_number(&tool.options, 1, MAX_TEXT);
		else if (key == 'b')
			loading.splits_at_bang = true;
		else
			debug = true;
	}
	const Buffer *input = load_brainfuck(&tool, loading);
	collect_commands(&tool.source, debug, &code);
	if (columns)
		lay_out_block(&code, columns, &tool.output.text);
	else
		lay_out_indented(&code, &tool.output.text);
	append_program_input(&tool.output, input);
	tool_finish(&tool);
}
