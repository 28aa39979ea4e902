/*
 * The source is read into a tree of words. Each statement of the top level is then parsed, with its
 * names and types checked, and handed to the code generator, which also works out the constants.
 * Going a statement at a time keeps the messages of both steps in the order of the source.
 */
#include "cmd/bf-lower/compile.h"

#include "cmd/bf-lower/call_graph.h"
#include "cmd/bf-lower/emit/emitter.h"
#include "cmd/bf-lower/mistakes/mistakes.h"

typedef struct {
	Reader reader;
	Output *output;
	CodegenOptions options;
} SbfCompilation;

static void run_phases(void *state)
{
	SbfCompilation *compilation = state;
	Reader *reader = &compilation->reader;
	const Word *words = read_words(reader);
	SbfParser parser = parser_start(reader, words);
	Lowering lowering = {codegen_start(compilation->output, compilation->options), reader,
	                     .is_checked = compilation->options.checked};

	for (size_t i = 0; i < parser.functions.count; i++)
		declare_function(&lowering, parser.functions.items[i]);
	while (parser.at)
		lower_statement(&lowering, parse_top_level_statement(&parser));
	check_call_graph(&parser);
	if (reader->diag->errors)
		hint_at_macro_language(reader, words);
	diag_stop_on_error(reader->diag);
	codegen_finish(lowering.builder);
}

void compile_structured(Output *output, CodegenOptions options)
{
	/* The output's markers refer to names in it until the tool ends. */
	SbfCompilation *compilation = NEW(SbfCompilation);

	*compilation = (SbfCompilation){{.diag = output->diag}, output, options};
	run_on_deep_stack(&compilation->reader.stack, output->diag, run_phases, compilation);
}
