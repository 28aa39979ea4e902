/*
 * The phases in order: passes on numbers of any width, the split into bytes, passes on bytes, a
 * draft of the code, and the placement of its cells.
 */
#include "common/codegen/compile.h"

#include "common/codegen/analysis/evaluate.h"
#include "common/codegen/generate/generate.h"
#include "common/codegen/ir/listing.h"
#include "common/codegen/passes/passes.h"
#include "common/codegen/wide/split.h"
#include "common/codegen/wide/widths.h"
#include "common/text/text.h"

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
	sink_constants(module);
	if (!module->options.observable)
		roll_runs(module);
	inline_functions(module);
	thread_conditions(module);
	tidy(module);
	expand_array_copies(module);
	if (!module->options.observable) {
		hoist_invariants(module);
		reduce_remainders(module);
	}
	tidy(module);
	unstore_tables(module);
	pair_divisions(module);
	tidy(module);
	drop_assumptions(module);
}

static void optimize_bytes(Module *module)
{
	tidy(module);
	work_on_items(module);
	tidy(module);
	work_on_items(module);
	tidy(module);
	orient_branches(module);
	fuse_range_checks(module);
	chain_tests(module);
	sink_constants(module);
	split_live_ranges(module);
	keep_arrays_to_joins(module);
	link_calls(module);
}

/* Interleaved arrays take more steps to walk along, so they must save more than a trifle. */
static void try_interleaving(Module *module, Draft *draft)
{
	enum { LEAST_SAVING = 5 }; /* per cent */
	Bundle *bundles = bundle_arrays(module);
	Draft bundled = {0};

	if (!bundles)
		return;
	generate(module, bundles, &bundled);
	bool pays =
	    100 * estimate_commands(&bundled) < (100 - LEAST_SAVING) * estimate_commands(draft);

	release_draft(pays ? draft : &bundled);
	if (pays)
		*draft = bundled;
	release(bundles);
}

static void write_brainfuck(Module *module)
{
	Draft draft = {0};

	split_into_bytes(module);
	optimize_bytes(module);
	generate(module, NULL, &draft);
	try_interleaving(module, &draft);

	Site *sites = place_groups(&draft);
	write_draft(&draft, sites, module->output);
	release(sites);
	release_draft(&draft);
}

/* Replaces the code from `start` on by code that just prints the text, if that is shorter. */
static void try_printing(Buffer *code, size_t start, const Buffer *text)
{
	enum { LONGEST_CAREFUL = 2000 };
	Buffer printing = {0};

	if (text->count >= code->count - start)
		return;
	text_emit_program(
	    &(TextGoal){text->items, text->count, 8,
	                .effort = text->count <= LONGEST_CAREFUL ? EFFORT_CAREFUL : EFFORT_QUICK},
	    &printing);
	if (printing.count < code->count - start) {
		code->count = start;
		buffer_append(code, printing.items, printing.count);
	}
	release(printing.items);
}

void compile_module(Module *module)
{
	Buffer *code = &module->output->text, printed = {0};
	size_t start = code->count;

	optimize_numbers(module);
	bool is_constant = !module->options.keeps_work && !module->options.lists &&
	                   !module->output->marks_origins && evaluate_module(module, &printed);
	place_cursors(module);
	prune(module);
	if (module->options.lists) {
		uint8_t *widths = find_widths(module);

		list_module(module, widths);
		release(widths);
	} else {
		write_brainfuck(module);
		if (is_constant)
			try_printing(code, start, &printed);
		buffer_put(code, '\n');
	}
	release(printed.items);
}
