#include "cmd/bf-gen/schedule.h"

#include "cmd/bf-gen/ir/verify.h"
#include "cmd/bf-gen/passes/passes.h"
#include "cmd/bf-gen/wide/split.h"

typedef enum {
	OPTIONAL = 1 << 0,
	/* It takes a variable to change only where the code says so, which a debugger makes untrue.
	 */
	TRUSTS_VARIABLES = 1 << 1,
	LEAVES_LITTER = 1 << 2, /* copies and dead code, for the cleaners */
} PassTrait;

typedef struct {
	const char *name;
	void (*run)(Module *module);
	CodeStage stage; /* of the code that it leaves */
	unsigned traits;
} Pass;

static void drop_assumptions(Module *module)
{
	for (size_t at = 0; at < module->code.count; at++)
		if (module->code.items[at].op == OP_ASSUME)
			module->code.items[at].op = OP_NOTHING;
	link_blocks(module);
}

static const Pass schedule[] = {
    {NULL, NULL, STAGE_BUILT, 0},
    {"build", link_blocks, STAGE_BUILT, 0},
    {"exits", structure_exits, STAGE_STRUCTURED, 0},
    {"propagate", propagate, STAGE_STRUCTURED, 0},
    {"prune", prune, STAGE_STRUCTURED, 0},
    {"coalesce", coalesce, STAGE_STRUCTURED, OPTIONAL},
    {"sink", sink_constants, STAGE_STRUCTURED, OPTIONAL},
    {"roll", roll_runs, STAGE_STRUCTURED, OPTIONAL | TRUSTS_VARIABLES},
    {"inline", inline_functions, STAGE_STRUCTURED, OPTIONAL},
    {"thread", thread_conditions, STAGE_STRUCTURED, OPTIONAL | LEAVES_LITTER},
    {"array-copies", expand_array_copies, STAGE_STRUCTURED, 0},
    {"hoist", hoist_invariants, STAGE_STRUCTURED, OPTIONAL | TRUSTS_VARIABLES},
    {"differences", reduce_differences, STAGE_STRUCTURED, OPTIONAL | TRUSTS_VARIABLES},
    {"remainders", reduce_remainders, STAGE_STRUCTURED,
     OPTIONAL | TRUSTS_VARIABLES | LEAVES_LITTER},
    {"ladders", unstore_tables, STAGE_STRUCTURED, OPTIONAL},
    {"pair", pair_divisions, STAGE_STRUCTURED, OPTIONAL | LEAVES_LITTER},
    {"assumptions", drop_assumptions, STAGE_STRUCTURED, 0},
    {"share", share_operations, STAGE_LAID_OUT, OPTIONAL},
    {"sweeps", find_sweeps, STAGE_LAID_OUT, OPTIONAL | TRUSTS_VARIABLES},
    {"tables", choose_tables, STAGE_LAID_OUT, OPTIONAL},
    {"rate", set_exchange_rate, STAGE_LAID_OUT, 0},
    {"accesses", share_accesses, STAGE_LAID_OUT, OPTIONAL},
    {"cursors", place_cursors, STAGE_INDEXED, 0},
    {"seeks", expand_seeks, STAGE_INDEXED, 0},
    {"digits", choose_digits, STAGE_INDEXED, OPTIONAL},
    {"numbers", prune, STAGE_INDEXED, 0},
    {"bits", choose_bits, STAGE_INDEXED, OPTIONAL},
    {"bytes", split_into_bytes, STAGE_BYTES, LEAVES_LITTER},
    {"vectors", coalesce_vectors, STAGE_BYTES, OPTIONAL},
    {"items", work_on_items, STAGE_BYTES, OPTIONAL | LEAVES_LITTER},
    {"items", work_on_items, STAGE_BYTES, OPTIONAL | LEAVES_LITTER},
    {"folded", select_folded_items, STAGE_BYTES, 0},
    {"orient", orient_branches, STAGE_ORIENTED, 0},
    {"range-checks", fuse_range_checks, STAGE_ORIENTED, OPTIONAL},
    {"chains", chain_tests, STAGE_ORIENTED, OPTIONAL},
    {"sink", sink_constants, STAGE_ORIENTED, OPTIONAL},
    {"live-ranges", split_live_ranges, STAGE_ORIENTED, OPTIONAL},
    {"array-joins", keep_arrays_to_joins, STAGE_ORIENTED, OPTIONAL},
    {"link", link_calls, STAGE_LINKED, 0},
    {"saves", save_around_calls, STAGE_LINKED, 0},
    {"forward", forward_mailboxes, STAGE_LINKED, OPTIONAL},
};

static const char *const cleaners[] = {"propagate", "prune", "coalesce"};

_Static_assert(COUNT_OF(schedule) <= MOST_PASSES, "a PassChoice must have room for each pass");

size_t find_pass(const char *name)
{
	for (size_t pass = 1; pass < COUNT_OF(schedule); pass++)
		if (strcmp(schedule[pass].name, name) == 0)
			return pass;
	return NO_PASS;
}

const char *pass_name(size_t pass)
{
	return pass < COUNT_OF(schedule) ? schedule[pass].name : NULL;
}

bool is_optional_pass(size_t pass)
{
	return schedule[pass].traits & OPTIONAL;
}

static void run_pass(Module *module, const PassChoice *choice, const char *name)
{
	size_t number = find_pass(name);
	const Pass *pass = &schedule[number];

	if (choice->skipped[number] || (pass->traits & TRUSTS_VARIABLES && module->kept.variables))
		return;
	pass->run(module);
	verify_module(module, module->stage, name);
}

bool run_passes(Module *module, const PassChoice *choice, CodeStage stage)
{
	while (module->passes_run + 1 < COUNT_OF(schedule) &&
	       schedule[module->passes_run + 1].stage <= stage) {
		const Pass *pass = &schedule[++module->passes_run];

		module->stage = pass->stage;
		run_pass(module, choice, pass->name);
		if (module->passes_run == choice->last)
			return false;
		for (size_t i = 0; pass->traits & LEAVES_LITTER && i < COUNT_OF(cleaners); i++)
			run_pass(module, choice, cleaners[i]);
	}
	return true;
}
