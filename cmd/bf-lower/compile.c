/*
 * The source is read into a tree of words, whose names are bound. That is parsed into a syntax
 * tree, with its types and constants checked. Only a program without errors is then lowered.
 */
#include "cmd/bf-lower/compile.h"

#include "cmd/bf-lower/call_graph.h"
#include "cmd/bf-lower/emit/emitter.h"
#include "cmd/bf-lower/mistakes/mistakes.h"
#include "cmd/bf-lower/names.h"

typedef struct {
	Reader reader;
	Output *output;
	CodegenOptions options;
	SbfGoal goal;
} SbfCompilation;

static void run_phases(void *state)
{
	SbfCompilation *compilation = state;
	Reader *reader = &compilation->reader;
	const Word *words = read_words(reader);

	reader->diag->muted = compilation->goal == GOAL_NAMES;
	SbfParser parser = parser_start(reader, words);
	SyntaxNode program = {.kind = NODE_GROUP, .type = &void_type};

	reader->diag->trusts_library = true;
	parser.is_checked = compilation->options.checked;
	while (parser.at)
		add_child(&program, parse_top_level_statement(&parser));
	check_uncalled_functions(&parser);
	if (compilation->goal == GOAL_NAMES) {
		list_declared_names(&parser, words, compilation->output);
		reader->diag->errors = 0;
		return;
	}
	check_call_graph(&parser);
	if (reader->diag->errors)
		hint_at_macro_language(reader, words);
	diag_stop_on_error(reader->diag);
	if (compilation->goal == GOAL_CHECK)
		return;

	Lowering lowering = {codegen_start(compilation->output, compilation->options),
	                     reader,
	                     allocate(reader->binding_count, sizeof(DataPlace)),
	                     allocate(parser.instance_count, sizeof(InstanceCode)),
	                     .longest_literal = parser.longest_literal,
	                     .is_observable = compilation->options.observable};
	for (size_t i = 0; i < parser.functions.count; i++)
		declare_function(&lowering, parser.functions.items[i]);
	lower_group(&lowering, &program);
	lower_waiting_copies(&lowering);
	codegen_finish(lowering.builder);
}

void compile_structured(Output *output, CodegenOptions options, SbfGoal goal)
{
	/* The output's markers refer to names in it until the tool ends. */
	SbfCompilation *compilation = NEW(SbfCompilation);

	*compilation = (SbfCompilation){{.diag = output->diag}, output, options, goal};
	run_on_deep_stack(&compilation->reader.stack, output->diag, run_phases, compilation);
}
