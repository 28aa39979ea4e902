/* bf-opt: shorten Brainfuck. */
#include "cmd/bf-opt/optimize.h"
#include "common/brainfuck/commands.h"
#include "common/brainfuck/load.h"
#include "common/brainfuck/machine.h"
#include "common/tool/tool.h"

static const Option options[] = {
    {'O', "-O", "1|2|3", "1 only cancels pairs (default); 2 and 3 take a whole program", NULL},
    BANG_OPTION,
    CELL_OPTION,
    {'d', "-d", NULL, "keep the debugging command '#'", NULL},
    {'v', "-v", NULL, "report the sizes before and after", NULL},
    {0},
};

static const Usage usage = {"bf-opt", "[file ...]", "Shorten a Brainfuck program.", options};

int main(int argc, char **argv)
{
	Tool tool;
	Machine machine = DEFAULT_MACHINE;
	LoadOptions loading = {0};
	unsigned level = 1;
	bool debug = false, verbose = false;

	tool_start(&tool, &usage, argc, argv);
	for (int key; (key = tool_option(&tool));) {
		if (key == 'O')
			level = 1 + options_choice(&tool.options, "1|2|3");
		else if (key == 'b')
			loading.splits_at_bang = true;
		else if (key == 'd')
			debug = true;
		else if (key == 'v')
			verbose = true;
		else
			machine_option(&machine, &tool.options);
	}
	const Buffer *input = load_brainfuck(&tool, loading);

	Buffer *code = &tool.output.text;
	collect_commands(&tool.source, debug, code);
	size_t before = code->count;
	optimize(code, level, machine.cell_bits);
	if (verbose)
		fprintf(stderr, "%s: %zu commands before, %zu after\n", usage.name, before,
		        code->count);
	buffer_put(code, '\n');
	append_program_input(&tool.output, input);
	tool_finish(&tool);
}
