/* bf-from-brainfunct: compile Brainfunct to Brainfuck. */
#include "cmd/bf-from-brainfunct/expand.h"
#include "common/frontend/dialect.h"
#include "common/tool/tool.h"

static const Option options[] = {
    {'g', "-g", NULL, "mark where each piece of code came from", NULL},
    {0},
};

static const Usage usage = {"bf-from-brainfunct", "[file ...]", "Compile Brainfunct to Brainfuck.",
                            options};

typedef struct {
	Tool tool;
	SyntaxTree program;
	bool marks_origins;
} FunctCompilation;

/* The first ']' with no '[' before it, or else the last '[' that is never closed. */
static size_t find_lone_bracket(const Buffer *code)
{
	int64_t open = 0;

	for (size_t at = 0; at < code->count; at++)
		if ((open += (code->items[at] == '[') - (code->items[at] == ']')) < 0)
			return at;
	for (size_t at = code->count, closed = 0; open && at--;) {
		if (code->items[at] == '[' && !closed--)
			return at;
		closed += code->items[at] == ']';
	}
	return NO_FAULT;
}

/* The first expansion keeps no origins, which is quick. A second finds those that are needed. */
static void compile(void *state)
{
	FunctCompilation *compilation = state;
	Output *output = &compilation->tool.output;

	parse(&compilation->program);
	diag_stop_on_error(output->diag);
	expand(&compilation->program, output, NO_FAULT);
	check_remaining_uses(&compilation->program);
	diag_stop_on_error(output->diag);
	size_t fault = find_lone_bracket(&output->text);
	output->marks_origins = compilation->marks_origins && fault == NO_FAULT;
	if (output->marks_origins || fault != NO_FAULT)
		expand(&compilation->program, output, fault);
}

int main(int argc, char **argv)
{
	FunctCompilation compilation = {.program.diag = &compilation.tool.diag};

	tool_start(&compilation.tool, &usage, argc, argv);
	while (tool_option(&compilation.tool) == 'g')
		compilation.marks_origins = true;
	tool_read(&compilation.tool);
	dialect_expect(&compilation.tool.diag, DIALECT_BRAINFUNCT);
	run_on_deep_stack(&compilation.program.stack, &compilation.tool.diag, compile,
	                  &compilation);
	buffer_put(&compilation.tool.output.text, '\n');
	tool_finish(&compilation.tool);
}
