/* The phases in order: the passes, a draft of the code, and the placement of its cells. */
#include "cmd/bf-gen/compile.h"

#include "cmd/bf-gen/analysis/evaluate.h"
#include "cmd/bf-gen/generate/generate.h"
#include "cmd/bf-gen/ir/listing.h"
#include "cmd/bf-gen/map.h"
#include "cmd/bf-gen/wide/widths.h"
#include "common/text/text.h"

/* Interleaved arrays take more steps to walk along, so they must save more than a trifle. */
static void try_interleaving(Module *module, Draft *draft)
{
	enum { LEAST_SAVING = 5 }; /* per cent */
	Bundle *bundles = bundle_arrays(module);
	Draft bundled = {.ignores_steps = draft->ignores_steps};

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

typedef struct {
	Module module;
	Draft draft;
	Site *sites;
} Placed;

/* The module is at STAGE_STRUCTURED. False if the passes were told to stop. */
static bool place_module(Placed *placed, const PassChoice *choice)
{
	if (!run_passes(&placed->module, choice, STAGE_LINKED))
		return false;
	placed->draft.ignores_steps = choice->goal == GOAL_SIZE;
	generate(&placed->module, NULL, &placed->draft);
	try_interleaving(&placed->module, &placed->draft);
	placed->sites = place_groups(&placed->draft, choice->goal == GOAL_SIZE);
	return true;
}

static void release_placed(Placed *placed)
{
	release(placed->sites);
	release_draft(&placed->draft);
	release_module(&placed->module);
}

/* The cost model only guesses at sizes, so the plainest code is made too, and the shorter stays. */
static void try_plain_code(Placed *best, const Module *module, const PassChoice *choice)
{
	Placed plain = {.module = copy_module(module)};

	plain.module.goal = GOAL_PLAIN;
	place_module(&plain, choice);
	bool pays =
	    count_commands(&plain.draft, plain.sites) < count_commands(&best->draft, best->sites) &&
	    (!choice->is_classic || count_cells(&plain.draft, plain.sites) <= CLASSIC_TAPE);

	release_placed(pays ? best : &plain);
	if (pays)
		*best = plain;
}

/* Replaces the code from `start` on by code that just prints the text, if that is shorter. */
static bool try_printing(Buffer *code, size_t start, const Buffer *text)
{
	enum { LONGEST_CAREFUL = 2000 };
	Buffer printing = {0};

	if (text->count >= code->count - start)
		return false;
	text_emit_program(
	    &(TextGoal){text->items, text->count, 8,
	                .effort = text->count <= LONGEST_CAREFUL ? EFFORT_CAREFUL : EFFORT_QUICK},
	    &printing);
	bool pays = printing.count < code->count - start;

	if (pays) {
		code->count = start;
		buffer_append(code, printing.items, printing.count);
	}
	release(printing.items);
	return pays;
}

static void write_listing(Module *module)
{
	uint8_t *widths = find_widths(module);

	list_module(module, widths);
	release(widths);
}

/* `printed` is all that the program prints, if that is known. */
static void write_code(const Placed *placed, const PassChoice *choice, const Buffer *printed)
{
	Output *output = placed->module.output;
	uint64_t cells = count_cells(&placed->draft, placed->sites);
	size_t start = output->text.count;

	if (choice->maps) {
		write_map(&placed->module, cells, placed->draft.frame);
	} else {
		write_draft(&placed->draft, placed->sites, output);
		if (printed && try_printing(&output->text, start, printed))
			cells = 0;
		buffer_put(&output->text, '\n');
	}
	if (choice->is_classic)
		check_classic_tape(&placed->module, cells);
}

void compile_module(Module *module, const PassChoice *choice)
{
	Buffer printed = {0};

	module->goal = choice->goal;
	if (!run_passes(module, choice, STAGE_STRUCTURED)) {
		write_listing(module);
		return;
	}
	bool is_constant = !module->kept.work && evaluate_module(module, &printed);
	Placed placed = {.module = copy_module(module)};

	if (place_module(&placed, choice)) {
		if (choice->goal == GOAL_SIZE)
			try_plain_code(&placed, module, choice);
		write_code(&placed, choice, is_constant ? &printed : NULL);
	} else {
		write_listing(&placed.module);
	}
	release_placed(&placed);
	release(printed.items);
}
