/* bf-to-c: translate Brainfuck to C. */
#include "cmd/bf-to-c/precompute.h"
#include "cmd/bf-to-c/translate.h"
#include "common/brainfuck/load.h"
#include "common/ir/optimize.h"
#include "common/tool/tool.h"

static const Option options[] = {BANG_OPTION, CELL_OPTION, END_OPTION, REACH_OPTION, {0}};

static const Usage usage = {"bf-to-c", "[file ...]", "Translate Brainfuck to one portable C file.",
                            options};

int main(int argc, char **argv)
{
	Machine machine = DEFAULT_MACHINE;
	LoadOptions loading = {0};
	Tool tool;

	tool_start(&tool, &usage, argc, argv);
	for (int key; (key = tool_option(&tool)) != 0;) {
		if (key == 'b')
			loading.splits_at_bang = true;
		else
			machine_option(&machine, &tool.options);
	}
	const Buffer *input = load_brainfuck(&tool, loading);

	Ir ir = ir_parse(&tool.source, &machine);
	precompute_start(&ir);
	ir_optimize(&ir, TARGET_NATIVE);
	translate(&ir, &machine, input, &tool.output);
	tool_finish(&tool);
}
