/* bf-strip: keep only the Brainfuck commands. */
#include "common/brainfuck/commands.h"
#include "common/brainfuck/load.h"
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
	/* A fragment may be unbalanced, but no later stage can tell where its brackets stood. */
	load_brainfuck(&tool, (LoadOptions){.may_be_fragment = true});
	collect_commands(&tool.source, debug, &tool.output.text);
	buffer_put(&tool.output.text, '\n');
	tool_finish(&tool);
}
