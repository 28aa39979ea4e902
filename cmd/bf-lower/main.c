/* bf-lower: compile a structured program, once its macros are gone, to Brainfuck. */
#include "cmd/bf-lower/compile.h"
#include "common/il/statements.h"
#include "common/tool/paths.h"
#include "common/tool/tool.h"

static const Option options[] = {
    {'C', "-C", NULL, "check indexes and assertions as the program runs", NULL},
    PROMISE_OPTION,
    {'g', "-g", NULL, "mark origins and variables, for debugging and profiles", NULL},
    {'L', "-L", NULL, "write the intermediate language, for bf-gen", NULL},
    {'N', "-N", NULL, "list the definitions and uses of names instead", NULL},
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
	SbfGoal goal = GOAL_CODE;
	bool generates = true;

	tool_start(&tool, &usage, argc, argv);
	for (int key; (key = tool_option(&tool)) != 0;) {
		wanted.checked |= key == 'C';
		if (key == 'e')
			il_promise_end(&wanted, &tool.options);
		wanted.observable |= key == 'g';
		if (key == 'n' || key == 'N')
			goal = key == 'n' ? GOAL_CHECK : GOAL_NAMES;
		wanted.lists |= key == 'S';
		generates &= key != 'L';
	}
	if (wanted.lists && !generates)
		usage_error(&tool.options, "-L and -S ask for different output");
	tool_read(&tool);
	compile_structured(&tool.output, wanted, goal);
	if (generates && goal == GOAL_CODE)
		run_generator(&tool.output, find_home(argc ? argv[0] : ""), wanted.lists);
	tool_finish(&tool);
}
