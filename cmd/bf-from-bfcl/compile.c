/* The phases in order. Only the parser and the type check recurse. */
#include "cmd/bf-from-bfcl/compile.h"

#include "cmd/bf-from-bfcl/check.h"
#include "common/codegen/generate.h"
#include "common/codegen/passes/passes.h"

typedef struct {
	Output *output;
	Syntax syntax;
	Program program;
} Front;

static void parse_and_check(void *state)
{
	Front *front = state;

	parse(&front->syntax);
	check(&front->syntax, &front->program, front->output);
}

/* Pruning brings instructions together and takes writes out of loops, so folding again pays. */
static void optimize(Program *program)
{
	fold(program);
	prune(program);
	fold(program);
	roll_runs(program);
	orient_branches(program);
	share_characters(program);
	prune(program);
}

void compile(Output *output)
{
	Front front = {output, .syntax.diag = output->diag};
	Draft draft = {0};

	lex(&front.syntax);
	run_on_deep_stack(&front.syntax.stack, output->diag, parse_and_check, &front);
	arena_release(&front.syntax.arena);
	optimize(&front.program);
	generate(&front.program, &draft, output);
	release_program(&front.program);

	Site *sites = place_groups(&draft);
	write_draft(&draft, sites, output);
	buffer_put(&output->text, '\n');
	release(sites);
	release_draft(&draft);
}
