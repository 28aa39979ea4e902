/* bf-strip: keep only the Brainfuck commands. */
#include "common/brainfuck/commands.h"
#include "common/brainfuck/load.h"
#include "common/tool/tool.h"

static const Option options[] = {
    BANG_OPTION,
    {'d', "-d", NULL, "keep the debugging command '#'", NULL},
    {0},
};

static const Usage usage = {"bf-strip", "[file ...]", "Keep only the Brainfuck commands.", options};

int main(int argc, char **argv)
{
	Tool tool;
	LoadOptions loading = {.may_be_fragment = true};
	bool debug = false;

	tool_start(&tool, &usage, argc, argv);
	for (int key; (key = tool_option(&tool)) != 0;) {
		if (key == 'b')
			loading.splits_at_bang = true;
		else
			debug = true;
	}
	/* A fragment may be unbalanced, but no later stage can tell where its brackets stood. */
	const Buffer *input = load_brainfuck(&tool, loading);
	collect_commands(&tool.source, debug, &tool.output.text);
	buffer_put(&tool.output.text, '\n');
	append_program_input(&tool.output, input);
	tool_finish(&tool);
}
