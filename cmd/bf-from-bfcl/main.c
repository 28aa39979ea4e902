/* bf-from-bfcl: compile bfcolang to Brainfuck. */
#include "cmd/bf-from-bfcl/compile.h"
#include "common/tool/tool.h"

static const Option options[] = {
    {'g', "-g", NULL, "mark where each piece of code came from", NULL},
    {0},
};

static const Usage usage = {"bf-from-bfcl", "[file ...]", "Compile bfcolang to Brainfuck.",
                            options};

int main(int argc, char **argv)
{
	Tool tool;

	tool_start(&tool, &usage, argc, argv);
	while (tool_option(&tool) == 'g')
		tool.output.marks_origins = true;
	tool_read(&tool);
	compile(&tool.output);
	tool_finish(&tool);
}
