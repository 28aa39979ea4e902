/* Taking the top level a statement at a time keeps the errors in the order of the source. */
#include "cmd/bf-from-bfpp/compile.h"

#include "cmd/bf-from-bfpp/resolve/define.h"
#include "cmd/bf-from-bfpp/syntax/parse.h"

typedef struct {
	Tool *tool;
	Includes *includes;
	BfppProgram program;
	Definer definer;
	BfppExpander expander;
	BfppGenerator generator;
	uint64_t commands; /* before any are cancelled or dropped */
} BfppCompiler;

static void compile_statements(BfppCompiler *compiler, BfppNode *node)
{
	for (; node; node = node->next) {
		if (node->kind == NODE_INCLUDE && node->times == 1) {
			compile_statements(compiler, node->body);
			continue;
		}
		compiler->commands += define_statement(&compiler->definer, node);
		if (compiler->commands > MAX_TEXT)
			output_too_large(&compiler->tool->output, node->span, NULL);
		expand_statement(&compiler->expander, node);
	}
}

static void run_phases(void *state)
{
	BfppCompiler *compiler = state;
	BfppProgram *program = &compiler->program;
	const Options *options = &compiler->tool->options;

	parse_program(program, compiler->includes, options->operands.items,
	              options->operands.count);
	diag_stop_on_error(program->diag);
	expander_start(&compiler->expander, program, &compiler->generator);
	definer_start(&compiler->definer, program, &compiler->expander);
	compile_statements(compiler, program->statements);
	expand_end(&compiler->expander);
	types_finish(&compiler->definer.types);
	generate_end(&compiler->generator);
}

void compile(Tool *tool, Includes *includes)
{
	BfppCompiler compiler = {
	    tool,
	    includes,
	    .program.diag = &tool->diag,
	    .generator.writer = writer_into(&tool->output),
	};

	run_on_deep_stack(&compiler.program.stack, &tool->diag, run_phases, &compiler);
}
