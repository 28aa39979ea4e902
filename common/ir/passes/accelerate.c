/*
 * Loop acceleration: speeds up a loop that branches, such as a comparison or a division, without
 * knowing the idiom. At the top of the body goes a leap: guarded code that does many iterations at
 * once if they would all take one path. The body itself stays, for every other case.
 *
 *     while p[0] {                    while p[0] {
 *       p[0] -= 1                       t0 = minimum(p[0] - 1, p[1] - 1)
 *       p[1] -= 1              =>       p[0] -= t0; p[1] -= t0
 *       unless p[1] { REST }            (the body as it was)
 *     }                               }
 *
 * A run is a path that can follow itself. Each of its conditions is either loop-invariant, and
 * becomes a guard, or tests an induction variable, and bounds the number of iterations. A cycle is
 * a run and then the path taken when its inner counter reaches zero; repeating a cycle is a
 * division.
 *
 * Precondition: the path has no input or output. The guards check everything else at run time,
 * scratch cells included, and a leap always stops while the loop's cell is not yet zero.
 */
#include "common/ir/analysis/paths.h"

enum { MOST_RUNS = 2 };

typedef struct {
	Effect
	    settled; /* what the guards demand of some cells, and each iteration leaves in them */
	Effect step; /* the rest of an iteration */
	PathConditions guards;
	uint32_t bound_count;
	Sum bounds[MAX_CONDITIONS + 1]; /* the iterations that each counter allows */
} Leap;

typedef struct {
	LoopPaths paths;
	Leap runs[MAX_PATHS], cycle;
} LeapCandidates;

/* Guards that the cells which every iteration sets to the same value hold that value already. */
static bool start_leap(Algebra *algebra, const Effect *iteration, Leap *leap)
{
	effect_settled(algebra, iteration, &leap->settled);
	effect_given(algebra, &leap->settled, iteration, &leap->step);
	leap->guards.count = leap->bound_count = 0;
	for (uint32_t i = 0; i < leap->settled.count; i++) {
		const SlotFormula *cell = &leap->settled.formulas[i];
		Sum difference = sum_subtract(algebra, sum_cell(algebra, cell->slot), cell->value);

		if (!is_footprint(cell->slot) &&
		    !conditions_add(algebra, &leap->guards, (PathCondition){difference, true}))
			return false;
	}
	return true;
}

static Sum iterations_before_zero(Algebra *algebra, Sum value, uint32_t growth)
{
	if (growth % 2)
		return sum_scale(algebra, odd_inverse(0 - growth), value);
	/* An even step may miss zero, so count only the iterations that stay short of it. */
	if (signed_value(growth, algebra->mask) > 0)
		return sum_apply(algebra, OP_QUOTIENT, sum_scale(algebra, UINT32_MAX, value),
		                 sum_constant(algebra, growth));
	return sum_apply(algebra, OP_QUOTIENT, value, sum_constant(algebra, 0 - growth));
}

static bool require(Algebra *algebra, Leap *leap, PathCondition condition)
{
	condition.value = effect_substitute(algebra, &leap->settled, condition.value);
	Sum growth = effect_growth(algebra, &leap->step, condition.value);

	if (sum_is_zero(&growth))
		return conditions_add(algebra, &leap->guards, condition);
	if (growth.count || condition.is_zero)
		return false;
	Sum bound = iterations_before_zero(algebra, condition.value, growth.constant);
	for (uint32_t i = 0; i < leap->bound_count; i++)
		if (sum_equal(&leap->bounds[i], &bound))
			return true;
	leap->bounds[leap->bound_count++] = bound;
	return true;
}

static bool find_run(Algebra *algebra, const LoopPath *path, Slot counter, Leap *run)
{
	if (!start_leap(algebra, &path->effect, run))
		return false;
	for (uint32_t i = 0; i < path->conditions.count; i++)
		if (!require(algebra, run, path->conditions.items[i]))
			return false;
	return require(algebra, run,
	               (PathCondition){effect_get(algebra, &path->effect, counter), false}) &&
	       run->bound_count && !algebra->failed;
}

/* The step of the loop's cell if it is 1 or -1, or else 0. */
static uint32_t unit_step(Algebra *algebra, const Effect *effect, Slot counter)
{
	Sum growth = effect_growth(algebra, effect, sum_cell(algebra, counter));

	return !growth.count && (growth.constant == 1 || growth.constant == algebra->mask)
	           ? growth.constant
	           : 0;
}

/* Requires conditions, stated of the cells after `before`, to hold in every iteration of the cycle.
 */
static bool require_always(Algebra *algebra, Leap *cycle, const PathConditions *conditions,
                           const Effect *before)
{
	for (uint32_t i = 0; i < conditions->count; i++) {
		PathCondition condition = conditions->items[i];

		condition.value = effect_substitute(algebra, before, condition.value);
		if (!require(algebra, cycle, condition) || cycle->bound_count)
			return false;
	}
	return true;
}

static bool find_cycle(Algebra *algebra, const Leap *run, const LoopPath *last, Slot counter,
                       Leap *cycle)
{
	uint32_t step = unit_step(algebra, &run->step, counter);
	Sum last_iteration =
	    sum_plus(algebra, sum_scale(algebra, 0 - step, sum_cell(algebra, counter)), UINT32_MAX);
	Effect nothing, whole_run, iteration;

	if (!step || step != unit_step(algebra, &last->effect, counter) || run->bound_count != 2 ||
	    !sum_equal(&run->bounds[1], &last_iteration))
		return false;
	nothing.count = 0;
	effect_copy(&whole_run, &run->settled);
	if (!effect_repeat(algebra, &whole_run, &run->step, run->bounds[0]))
		return false;
	effect_copy(&iteration, &whole_run);
	effect_then(algebra, &iteration, &last->effect);
	effect_prune(algebra, &iteration);
	if (!start_leap(algebra, &iteration, cycle) ||
	    !require_always(algebra, cycle, &run->guards, &nothing) ||
	    !require_always(algebra, cycle, &last->conditions, &whole_run))
		return false;
	Sum length =
	    sum_plus(algebra, effect_substitute(algebra, &cycle->settled, run->bounds[0]), 1);
	Sum growth = effect_growth(algebra, &cycle->step, length);
	cycle->bounds[cycle->bound_count++] =
	    sum_apply(algebra, OP_QUOTIENT, last_iteration, length);
	return sum_is_zero(&growth) && !sum_is_zero(&length) && !algebra->failed;
}

static bool emit_leap(BlockRewriter *rewriter, const Leap *leap)
{
	Algebra *algebra = &rewriter->algebra;
	Op branch = {.origin = rewriter->ops.items[rewriter->open].origin};
	Sum iterations = leap->bounds[0];
	Effect effect;

	for (uint32_t i = 1; i < leap->bound_count; i++)
		iterations = sum_apply(algebra, OP_MINIMUM, iterations, leap->bounds[i]);
	effect.count = 0;
	if (!effect_repeat(algebra, &effect, &leap->step, iterations))
		return false;
	for (uint32_t i = 0; i < leap->settled.count; i++)
		if (is_footprint(leap->settled.formulas[i].slot))
			effect_set(algebra, &effect, leap->settled.formulas[i]);
	for (uint32_t i = 0; i < leap->guards.count; i++) {
		branch.kind = leap->guards.items[i].is_zero ? OP_UNLESS : OP_IF;
		if (!effect_emit_test(algebra, leap->guards.items[i].value, branch,
		                      &rewriter->fresh))
			return false;
	}
	if (!effect_emit(algebra, &effect, &rewriter->fresh))
		return false;
	branch.kind = OP_END_IF;
	for (uint32_t i = 0; i < leap->guards.count; i++)
		PUSH(rewriter->fresh, branch);
	return !algebra->failed;
}

static bool try_leap(BlockRewriter *rewriter, const Leap *leap)
{
	size_t before = rewriter->fresh.count;

	if (emit_leap(rewriter, leap))
		return true;
	rewriter->fresh.count = before;
	return false;
}

/* Ranks runs. One that needs a cell to stay non-zero is rare: that is usually dirty scratch. */
static uint32_t likelihood(const Leap *run)
{
	uint32_t score = 4 * MAX_CONDITIONS + 3 * run->bound_count;

	for (uint32_t i = 0; i < run->guards.count; i++)
		score -= run->guards.items[i].is_zero ? 0 : 2;
	return score;
}

/* Fills `best` with the likeliest runs, and returns how many there are. */
static uint32_t choose_runs(Algebra *algebra, LeapCandidates *work, Slot counter, const Leap **best)
{
	uint32_t count = 0;

	for (uint32_t i = 0; i < work->paths.count; i++) {
		const Leap *run = &work->runs[i];

		if (!find_run(algebra, &work->paths.items[i], counter, &work->runs[i]))
			continue;
		uint32_t place = count++;
		for (; place && likelihood(best[place - 1]) < likelihood(run); place--)
			best[place] = best[place - 1];
		best[place] = run;
	}
	return MIN(count, MOST_RUNS);
}

static void add_cycle(BlockRewriter *rewriter, LeapCandidates *work, const Leap *run, Slot counter)
{
	Algebra *algebra = &rewriter->algebra;
	uint32_t atoms = algebra->count;

	for (uint32_t i = 0; i < work->paths.count; i++) {
		bool added =
		    find_cycle(algebra, run, &work->paths.items[i], counter, &work->cycle) &&
		    try_leap(rewriter, &work->cycle);

		algebra->count = atoms;
		algebra->failed = false;
		if (added)
			return;
	}
}

/*
 * A path that passes by an inner loop or scan is seldom the usual one, and its guards would only
 * cost time. Two counters that run down together show that it is an idiom after all.
 */
static bool is_worthwhile(const Op *loop, const Op *end, const Leap *run)
{
	for (const Op *op = loop + 1; op < end && run->bound_count < 2; op++)
		if (op->kind == OP_LOOP || op->kind == OP_SCAN || op->kind == OP_MOVE)
			return false;
	return true;
}

bool rule_accelerate(BlockRewriter *rewriter)
{
	const Op *loop = &rewriter->ops.items[rewriter->open];
	const Leap *runs[MAX_PATHS];
	size_t budget = rewriter->budget;
	LeapCandidates work;

	find_paths(rewriter, FORK_IF_CHANGING, &work.paths);
	uint32_t count = choose_runs(&rewriter->algebra, &work, loop->target, runs);
	/* On the blank tape of a dry run, the test of a counter can look as if it never changed. */
	if (!count && work.paths.skipped_a_fork) {
		rewriter->budget = budget;
		algebra_start(&rewriter->algebra, rewriter->mask);
		find_paths(rewriter, FORK_ALWAYS, &work.paths);
		count = choose_runs(&rewriter->algebra, &work, loop->target, runs);
	}
	if (!count || rewriter->algebra.failed ||
	    !is_worthwhile(loop, &LAST(rewriter->ops), runs[0]))
		return false;
	PUSH(rewriter->fresh, *loop);
	add_cycle(rewriter, &work, runs[0], loop->target);
	for (uint32_t i = 0; i < count; i++)
		try_leap(rewriter, runs[i]);
	if (rewriter->fresh.count == 1)
		return false;
	end_leap(rewriter);
	return true;
}
