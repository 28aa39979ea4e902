/* bf-strip: keep only the Brainfuck commands. */
#include "common/brainfuck/commands.h"
#include "common/tool/tool.h"

static const Option options[] = {
    {'d', "-d", NULL, "keep the debugging command '#'", NULL},
    {0},
};

static const Usage usage = {"bf-strip", "[file ...]", "Keep only the Brainfuck commands.", options};

int main(int argc, char **argv)
{
	Tool tool;
	bool debug = false;

	tool_start(&tool, &usage, argc, argv);
	while (tool_option(&tool) == 'd')
		debug = true;
	tool_read(&tool);
	blank_shebangs(&tool.source);
	/* A fragment may be unbalanced, but no later stage can tell where its brackets stood. */
	check_brackets(&tool.diag, diag_warning);
	collect_commands(&tool.source, debug, &tool.output.text);
	buffer_put(&tool.output.text, '\n');
	tool_finish(&tool);
}
