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
	Program program;
	bool marks_origins;
} Job;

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
	Job *job = state;
	Output *output = &job->tool.output;

	parse(&job->program);
	diag_stop_on_error(output->diag);
	expand(&job->program, output, NO_FAULT);
	check_remaining_uses(&job->program);
	diag_stop_on_error(output->diag);
	size_t fault = find_lone_bracket(&output->text);
	output->marks_origins = job->marks_origins && fault == NO_FAULT;
	if (output->marks_origins || fault != NO_FAULT)
		expand(&job->program, output, fault);
}

int main(int argc, char **argv)
{
	Job job = {.program.diag = &job.tool.diag};

	tool_start(&job.tool, &usage, argc, argv);
	while (tool_option(&job.tool) == 'g')
		job.marks_origins = true;
	tool_read(&job.tool);
	dialect_expect(&job.tool.diag, DIALECT_BRAINFUNCT);
	run_on_deep_stack(&job.program.stack, &job.tool.diag, compile, &job);
	buffer_put(&job.tool.output.text, '\n');
	tool_finish(&job.tool);
}
