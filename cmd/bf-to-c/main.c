/* bf-to-c: translate Brainfuck to C. */
#include "cmd/bf-to-c/precompute.h"
#include "cmd/bf-to-c/translate.h"
#include "common/brainfuck/load.h"
#include "common/ir/optimize.h"
#include "common/tool/tool.h"

static const Option options[] = {CELL_OPTION, END_OPTION, REACH_OPTION, {0}};

static const Usage usage = {"bf-to-c", "[file ...]", "Translate Brainfuck to one portable C file.",
                            options};

int main(int argc, char **argv)
{
	Machine machine = DEFAULT_MACHINE;
	Tool tool;

	tool_start(&tool, &usage, argc, argv);
	while (tool_option(&tool))
		machine_option(&machine, &tool.options);
	load_brainfuck(&tool, (LoadOptions){0});

	Ir ir = ir_parse(&tool.source, &machine);
	precompute_start(&ir);
	ir_optimize(&ir, TARGET_NATIVE);
	translate(&ir, &machine, NULL, &tool.output);
	tool_finish(&tool);
}
