/* bf-from-bfcl: compile bfcolang to Brainfuck. */
#include "cmd/bf-from-bfcl/compile.h"
#include "common/tool/tool.h"

static const Option options[] = {
    {'g', "-g", NULL, "mark where each piece of code came from", NULL},
    {'p', "-p", NULL, "precompute a program that reads nothing, if that is shorter", NULL},
    {0},
};

static const Usage usage = {"bf-from-bfcl", "[file ...]", "Compile bfcolang to Brainfuck.",
                            options};

int main(int argc, char **argv)
{
	Tool tool;
	bool precomputes = false;

	tool_start(&tool, &usage, argc, argv);
	for (int key; (key = tool_option(&tool));)
		*(key == 'g' ? &tool.output.marks_origins : &precomputes) = true;
	tool_read(&tool);
	compile(&tool.output, precomputes);
	tool_finish(&tool);
}
