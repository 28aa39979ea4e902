/* bf-from-bfcl: compile bfcolang to Brainfuck. */
#include "cmd/bf-from-bfcl/compile.h"
#include "common/tool/paths.h"
#include "common/tool/tool.h"

static const Option options[] = {
    {'g', "-g", NULL, "mark where each piece of code came from", NULL},
    {'k', "-k", NULL, "as -g, and keep every variable readable between statements", NULL},
    {'L', "-L", NULL, "write the intermediate language, for bf-gen", NULL},
    {'p', "-p", NULL, "precompute a program that reads nothing, if that is shorter", NULL},
    {0},
};

static const Usage usage = {"bf-from-bfcl", "[file ...]", "Compile bfcolang to Brainfuck.",
                            options};

int main(int argc, char **argv)
{
	Tool tool;
	CodegenOptions wanted = {.keeps_work = true};
	bool generates = true;

	tool_start(&tool, &usage, argc, argv);
	for (int key; (key = tool_option(&tool));) {
		wanted.marks_origins |= key == 'g';
		wanted.observable |= key == 'k';
		wanted.keeps_work &= key != 'p';
		generates &= key != 'L';
	}
	wanted.traceable = !wanted.observable;
	tool_read(&tool);
	compile(&tool.output, wanted);
	if (generates)
		run_generator(&tool.output, find_home(argc ? argv[0] : ""), false);
	tool_finish(&tool);
}
