/* The phases in order: the passes, a draft of the code, and the placement of its cells. */
#include "cmd/bf-gen/compile.h"

#include "cmd/bf-gen/analysis/evaluate.h"
#include "cmd/bf-gen/generate/generate.h"
#include "cmd/bf-gen/ir/listing.h"
#include "cmd/bf-gen/wide/widths.h"
#include "common/text/text.h"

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

static void write_listing(Module *module)
{
	uint8_t *widths = find_widths(module);

	list_module(module, widths);
	release(widths);
}

void compile_module(Module *module, const PassChoice *choice)
{
	Buffer *code = &module->output->text, printed = {0};
	size_t start = code->count;

	module->goal = choice->goal;
	bool goes_on = run_passes(module, choice, STAGE_STRUCTURED);
	bool is_constant = goes_on && !module->kept.work && evaluate_module(module, &printed);

	if (goes_on && run_passes(module, choice, STAGE_LINKED)) {
		write_brainfuck(module);
		if (is_constant)
			try_printing(code, start, &printed);
		buffer_put(code, '\n');
	} else {
		write_listing(module);
	}
	release(printed.items);
}
