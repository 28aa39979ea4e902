/* bf-from-bfcl: compile bfcolang to Brainfuck. */
#include "cmd/bf-from-bfcl/compile.h"
#include "common/tool/tool.h"

static const Option options[] = {
    {'g', "-g", NULL, "mark where each piece of code came from", NULL},
    {'k', "-k", NULL, "as -g, and keep every variable readable between statements", NULL},
    {'p', "-p", NULL, "precompute a program that reads nothing, if that is shorter", NULL},
    {0},
};

static const Usage usage = {"bf-from-bfcl", "[file ...]", "Compile bfcolang to Brainfuck.",
                            options};

int main(int argc, char **argv)
{
	Tool tool;
	CodegenOptions wanted = {.keeps_work = true};

	tool_start(&tool, &usage, argc, argv);
	for (int key; (key = tool_option(&tool));) {
		tool.output.marks_origins |= key == 'g' || key == 'k';
		wanted.observable |= key == 'k';
		wanted.keeps_work &= key != 'p';
	}
	wanted.traceable = !wanted.observable;
	tool_read(&tool);
	compile(&tool.output, wanted);
	tool_finish(&tool);
}
