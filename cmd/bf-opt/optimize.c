/*
 * Decides which passes run. Level 2 tidies: it repeats three passes while they help. Level 3 goes
 * on from there with a list of plans. A plan is a few passes followed by tidying, and is kept only
 * if the program ends up shorter, so no level can do worse than the one below.
 *
 * Every pass is charged the length of the program, against a budget that is a constant plus a
 * multiple of that length: small programs get many rounds, and large ones take linear time.
 */
#include "cmd/bf-opt/optimize.h"

#include "cmd/bf-opt/passes/passes.h"

enum { BASE_BUDGET = 300000, PASSES_PER_LEVEL = 3, MAX_ROUNDS = 16, MAX_CYCLES = 5 };

typedef struct {
	Pass *passes[4]; /* the plan is dropped if the first has nothing to offer */
	bool is_luxury;  /* seldom gains much, so a large program goes without */
} Plan;

static const Plan tidying = {{fold_known_values, drop_dead_stores, reorder_work}, false};

static const Plan plans[] = {
    {{forward_transfers}, false},
    {{rotate_loops}, false},
    {{respell_text, drop_dead_stores, build_constants}, true},
    {{build_constants}, false},
    {{renumber_cells}, false},
    {{renumber_lifetimes}, true},
    {{build_constants_to_renumber, renumber_lifetimes}, true},
    {{fold_all_known_loops, drop_dead_stores, reorder_work, build_constants}, true},
};

/* These may run the program for a while, so each is tried only once. */
static const Plan evaluations[] = {
    {{evaluate_prefix, drop_dead_stores, build_constants}, false},
    {{evaluate_stretches, drop_dead_stores, build_constants}, false},
};

typedef struct {
	int64_t budget;
} Optimizer;

static Program copy_of(const Program *program)
{
	Program copy = {.cell_bits = program->cell_bits};

	program_copy(&copy, program, 0, program->ops.count);
	program_link(&copy);
	return copy;
}

static void replace(Program *program, Program by)
{
	release(program->ops.items);
	*program = by;
}

/* Takes over `candidate`. True if it was shorter. One of the same size is kept too. */
static bool keep_shorter(Program *best, Program candidate)
{
	uint64_t old_size = program_size(best), new_size = program_size(&candidate);

	if (new_size <= old_size)
		replace(best, candidate);
	else
		release(candidate.ops.items);
	return new_size < old_size;
}

static bool run_pass(Optimizer *optimizer, Pass *pass, const Program *from, Program *result)
{
	Program to = {.cell_bits = from->cell_bits};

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

static bool run_plan(Optimizer *optimizer, const Plan *plan, const Program *from, Program *result)
{
	if (!run_pass(optimizer, plan->passes[0], from, result))
		return false;
	for (size_t i = 1; i < COUNT_OF(plan->passes) && plan->passes[i]; i++)
		run_pass(optimizer, plan->passes[i], result, result);
	return true;
}

static void tidy(Optimizer *optimizer, Program *program)
{
	for (int round = 0; round < MAX_ROUNDS && optimizer->budget > 0; round++) {
		Program result = {0};

		run_plan(optimizer, &tidying, program, &result);
		if (!keep_shorter(program, result))
			break;
	}
}

/* Whether there is more in the budget than a round of plans needs. */
static bool can_spare(const Optimizer *optimizer, const Program *program)
{
	return optimizer->budget > (int64_t)(COUNT_OF(plans) * program->ops.count);
}

static bool try_plan(Optimizer *optimizer, const Plan *plan, Program *program)
{
	Program result = {0};

	if (!run_plan(optimizer, plan, program, &result))
		return false;
	if (can_spare(optimizer, &result))
		tidy(optimizer, &result);
	return keep_shorter(program, result);
}

static bool try_plans(Optimizer *optimizer, Program *program)
{
	bool improved = false;

	for (size_t i = 0; i < COUNT_OF(plans); i++)
		if (!plans[i].is_luxury || can_spare(optimizer, program))
			improved |= try_plan(optimizer, &plans[i], program);
	return improved;
}

/* The two copies of a condition stop matching once each is tidied in its own surroundings. */
static void try_rotating_first(Optimizer *optimizer, Program untidied, Program *program)
{
	int round = 0;

	while (round < MAX_ROUNDS && can_spare(optimizer, &untidied) &&
	       run_pass(optimizer, rotate_loops, &untidied, &untidied))
		round++;
	if (round) {
		tidy(optimizer, &untidied);
		keep_shorter(program, untidied);
	} else {
		release(untidied.ops.items);
	}
}

static void grant_budget(Optimizer *optimizer, const Program *program)
{
	optimizer->budget = BASE_BUDGET + PASSES_PER_LEVEL * (int64_t)program->ops.count;
}

static void run_levels(Program *program, unsigned level)
{
	Program untidied = level == 3 ? copy_of(program) : (Program){0};
	Optimizer optimizer;

	grant_budget(&optimizer, program);
	tidy(&optimizer, program);
	if (level < 3)
		return;
	grant_budget(&optimizer, program);
	try_rotating_first(&optimizer, untidied, program);
	try_plans(&optimizer, program);
	for (size_t i = 0; i < COUNT_OF(evaluations); i++)
		try_plan(&optimizer, &evaluations[i], program);
	for (int cycle = 1;
	     cycle < MAX_CYCLES && can_spare(&optimizer, program) && try_plans(&optimizer, program);
	     cycle++)
		continue;
}

void optimize(Buffer *code, unsigned level, unsigned cell_bits)
{
	Program program = {.cell_bits = cell_bits};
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
