/*
 * The pass manager. Level 2 simplifies: it repeats three passes until they stop helping. Level 3
 * then tries groups of passes. Each group is followed by simplification, and its result is kept
 * only if it is no longer, so no level can do worse than the one below.
 *
 * Every pass is charged the length of the program, against a budget that is a constant plus a
 * multiple of that length: small programs get many rounds, and large ones take linear time.
 */
#include "cmd/bf-opt/optimize.h"

#include "cmd/bf-opt/passes/passes.h"

enum { BASE_BUDGET = 300000, PASSES_PER_LEVEL = 3, MAX_ROUNDS = 16, MAX_CYCLES = 5 };

typedef struct {
	SizePass *passes[4]; /* the group is skipped if the first finds nothing to do */
	bool is_costly;      /* seldom gains much, so it is skipped when the budget is low */
} PassGroup;

static const PassGroup simplification = {
    {simplify_known_loops, drop_dead_stores, reorder_operations}, false};

static const PassGroup groups[] = {
    {{forward_transfers}, false},
    {{rotate_loops}, false},
    {{build_constants}, false},
    {{renumber_lifetimes}, false},
    {{evaluate_all_known_loops, drop_dead_stores, reorder_operations, build_constants}, true},
};

/* This may run the program for a while, so it is tried only once. */
static const PassGroup evaluation = {{evaluate_prefix, drop_dead_stores, build_constants}, false};

typedef struct {
	int64_t budget;
} Optimizer;

static CellProgram copy_of(const CellProgram *program)
{
	CellProgram copy = {.cell_bits = program->cell_bits};

	program_copy(&copy, program, 0, program->ops.count);
	program_link(&copy);
	return copy;
}

static void replace(CellProgram *program, CellProgram by)
{
	release(program->ops.items);
	*program = by;
}

/* Takes over `candidate`. True if it was shorter. One of the same size is kept too. */
static bool keep_shorter(CellProgram *best, CellProgram candidate)
{
	uint64_t old_size = program_size(best), new_size = program_size(&candidate);

	if (new_size <= old_size)
		replace(best, candidate);
	else
		release(candidate.ops.items);
	return new_size < old_size;
}

static bool run_pass(Optimizer *optimizer, SizePass *pass, const CellProgram *from,
                     CellProgram *result)
{
	CellProgram to = {.cell_bits = from->cell_bits};

	RESERVE(to.ops, from->ops.count);
	if (!pass(from, &to)) {
		release(to.ops.items);
		return false;
	}
	optimizer->budget -= (int64_t)from->ops.count;
	program_link(&to);
	replace(result, to);
	return true;
}

static bool run_group(Optimizer *optimizer, const PassGroup *group, const CellProgram *from,
                      CellProgram *result)
{
	if (!run_pass(optimizer, group->passes[0], from, result))
		return false;
	for (size_t i = 1; i < COUNT_OF(group->passes) && group->passes[i]; i++)
		run_pass(optimizer, group->passes[i], result, result);
	return true;
}

static void simplify(Optimizer *optimizer, CellProgram *program)
{
	for (int round = 0; round < MAX_ROUNDS && optimizer->budget > 0; round++) {
		CellProgram result = {0};

		run_group(optimizer, &simplification, program, &result);
		if (!keep_shorter(program, result))
			break;
	}
}

/* Whether there is more in the budget than a round of groups needs. */
static bool has_spare_budget(const Optimizer *optimizer, const CellProgram *program)
{
	return optimizer->budget > (int64_t)(COUNT_OF(groups) * program->ops.count);
}

static bool try_group(Optimizer *optimizer, const PassGroup *group, CellProgram *program)
{
	CellProgram result = {0};

	if (!run_group(optimizer, group, program, &result))
		return false;
	if (has_spare_budget(optimizer, &result))
		simplify(optimizer, &result);
	return keep_shorter(program, result);
}

static bool try_groups(Optimizer *optimizer, CellProgram *program)
{
	bool improved = false;

	for (size_t i = 0; i < COUNT_OF(groups); i++)
		if (!groups[i].is_costly || has_spare_budget(optimizer, program))
			improved |= try_group(optimizer, &groups[i], program);
	return improved;
}

/* The two copies of a condition stop matching once each is simplified in its own surroundings. */
static void try_rotating_first(Optimizer *optimizer, CellProgram original, CellProgram *program)
{
	int round = 0;

	while (round < MAX_ROUNDS && has_spare_budget(optimizer, &original) &&
	       run_pass(optimizer, rotate_loops, &original, &original))
		round++;
	if (round) {
		simplify(optimizer, &original);
		keep_shorter(program, original);
	} else {
		release(original.ops.items);
	}
}

static void grant_budget(Optimizer *optimizer, const CellProgram *program)
{
	optimizer->budget = BASE_BUDGET + PASSES_PER_LEVEL * (int64_t)program->ops.count;
}

static void run_levels(CellProgram *program, unsigned level)
{
	CellProgram original = level == 3 ? copy_of(program) : (CellProgram){0};
	Optimizer optimizer;

	grant_budget(&optimizer, program);
	simplify(&optimizer, program);
	if (level < 3)
		return;
	grant_budget(&optimizer, program);
	try_rotating_first(&optimizer, original, program);
	try_groups(&optimizer, program);
	try_group(&optimizer, &evaluation, program);
	for (int cycle = 1; cycle < MAX_CYCLES && has_spare_budget(&optimizer, program) &&
	                    try_groups(&optimizer, program);
	     cycle++)
		continue;
}

void optimize(Buffer *code, unsigned level, unsigned cell_bits)
{
	CellProgram program = {.cell_bits = cell_bits};
	size_t length = code->count;

	/* The result is never longer, so it takes the place of the code. */
	if (level == 1) {
		code->count = 0;
		emit_commands(code, code->items, length);
		return;
	}
	program_parse(&program, code, 0);
	program_link(&program);
	run_levels(&program, level);
	code->count = 0;
	program_write(&program, code);
	release(program.ops.items);
}
