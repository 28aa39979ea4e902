/*
 * The phases in order: passes on numbers of any width, the split into bytes, passes on bytes, a
 * draft of the code, and the placement of its cells.
 */
#include "common/codegen/compile.h"

#include "common/codegen/generate/generate.h"
#include "common/codegen/ir/listing.h"
#include "common/codegen/passes/passes.h"
#include "common/codegen/wide/split.h"
#include "common/codegen/wide/widths.h"

/* Most passes leave copies and dead code behind for this to clear away. */
static void tidy(Module *module)
{
	fold(module);
	prune(module);
	coalesce(module);
}

static void drop_assumptions(Module *module)
{
	for (size_t at = 0; at < module->code.count; at++)
		if (module->code.items[at].op == OP_ASSUME)
			module->code.items[at].op = OP_NOTHING;
	link_blocks(module);
}

/* Under a debugger a variable may change at any statement, so loops are left as they are. */
static void optimize_numbers(Module *module)
{
	structure_exits(module);
	tidy(module);
	inline_functions(module);
	thread_conditions(module);
	tidy(module);
	expand_array_copies(module);
	if (!module->options.observable) {
		count_loops(module);
		hoist_invariants(module);
		reduce_remainders(module);
	}
	tidy(module);
	unstore_tables(module);
	pair_divisions(module);
	if (!module->options.observable)
		share_routines(module);
	tidy(module);
	drop_assumptions(module);
	place_cursors(module);
	prune(module);
}

static void optimize_bytes(Module *module)
{
	tidy(module);
	work_on_items(module);
	tidy(module);
	work_on_items(module);
	tidy(module);
	orient_branches(module);
	chain_tests(module);
	link_calls(module);
}

static void write_brainfuck(Module *module)
{
	Draft draft = {0};

	split_into_bytes(module);
	optimize_bytes(module);
	generate(module, &draft);

	Site *sites = place_groups(&draft);
	write_draft(&draft, sites, module->output);
	buffer_put(&module->output->text, '\n');
	release(sites);
	release_draft(&draft);
}

void compile_module(Module *module)
{
	optimize_numbers(module);
	if (module->options.lists) {
		uint8_t *widths = find_widths(module);

		list_module(module, widths);
		release(widths);
	} else {
		write_brainfuck(module);
	}
}
