/* bf-from-bfpp: compile BFPP to Brainfuck. */
#include "cmd/bf-from-bfpp/compile.h"

static const Option options[] = {
    {'g', "-g", NULL, "mark where each piece of code came from", NULL},
    {'I', "-I", "DIR", "also look for included files in this folder", NULL},
    {0},
};

static const Usage usage = {"bf-from-bfpp", "[file ...]", "Compile BFPP to Brainfuck.", options};

int main(int argc, char **argv)
{
	Tool tool;
	Includes includes = {.files.diag = &tool.diag};

	tool_start(&tool, &usage, argc, argv);
	for (int key; (key = tool_option(&tool)) != 0;) {
		if (key == 'g')
			tool.output.marks_origins = true;
		else
			PUSH(includes.folders, tool.options.value);
	}
	compile(&tool, &includes);
	tool_finish(&tool);
}
