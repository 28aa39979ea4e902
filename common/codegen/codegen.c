/* The phases in order: passes over the instructions, a draft of the code, and its placement. */
#include "common/codegen/codegen.h"

#include "common/codegen/generate.h"
#include "common/codegen/passes/passes.h"

/* Pruning brings instructions together and takes writes out of loops, so folding again pays. */
static void optimize(Program *program)
{
	fold(program);
	prune(program);
	fold(program);
	orient_branches(program);
	prune(program);
}

void codegen_finish(Program *program, Output *output)
{
	Draft draft = {0};

	optimize(program);
	generate(program, &draft, output);
	release_program(program);

	Site *sites = place_groups(&draft);
	write_draft(&draft, sites, output);
	buffer_put(&output->text, '\n');
	release(sites);
	release_draft(&draft);
}
