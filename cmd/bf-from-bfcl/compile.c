/* The phases in order. Only the parser and the type check recurse. */
#include "cmd/bf-from-bfcl/compile.h"

#include "cmd/bf-from-bfcl/check.h"
#include "common/il/writer.h"

typedef struct {
	Output *output;
	Syntax syntax;
	Builder *builder;
} Front;

static void parse_and_check(void *state)
{
	Front *front = state;

	parse(&front->syntax);
	check(&front->syntax, front->builder, front->output);
}

void compile(Output *output, CodegenOptions options)
{
	Front front = {output, .syntax.diag = output->diag,
	               .builder = codegen_start(output, options)};

	lex(&front.syntax);
	run_on_deep_stack(&front.syntax.stack, output->diag, parse_and_check, &front);
	arena_release(&front.syntax.arena);
	codegen_finish(front.builder);
}
