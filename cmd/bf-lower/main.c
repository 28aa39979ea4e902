/* bf-lower: compile a structured program, once its macros are gone, to Brainfuck. */
#include "cmd/bf-lower/compile.h"
#include "common/tool/tool.h"

static const Option options[] = {
    {'C', "-C", NULL, "check indexes and assertions as the program runs", NULL},
    {'g', "-g", NULL, "mark origins and variables, for debugging and profiles", NULL},
    {'n', "-n", NULL, "only check the program, and write nothing", NULL},
    {'S', "-S", NULL, "list the code generator's instructions instead", NULL},
    {0},
};

static const Usage usage = {"bf-lower", "[file ...]",
                            "Compile a structured program without macros to Brainfuck.", options};

int main(int argc, char **argv)
{
	Tool tool;
	CodegenOptions wanted = {0};
	bool only_checks = false;

	tool_start(&tool, &usage, argc, argv);
	for (int key; (key = tool_option(&tool)) != 0;) {
		wanted.checked |= key == 'C';
		wanted.observable |= key == 'g';
		only_checks |= key == 'n';
		wanted.lists |= key == 'S';
	}
	tool.output.marks_origins = (wanted.checked || wanted.observable) && !wanted.lists;
	tool_read(&tool);
	compile_structured(&tool.output, wanted, only_checks);
	tool_finish(&tool);
}
