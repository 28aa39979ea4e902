/*
 * Path-sensitive symbolic execution of a loop's body. It forks at each test that the formulas do
 * not decide, and goes first the way that a dry run went. An inner loop or scan gets one iteration
 * unless it is known to need more, because idioms that branch by moving the pointer count on a zero
 * cell to stop there. Leaving paths out is safe, since nothing is claimed of the iterations that
 * take them.
 */
#include "common/ir/analysis/paths.h"

#include "common/ir/analysis/dry_run.h"

enum { DRY_ITERATIONS = 4, DRY_COUNT = 100 };
enum { STEPS_PER_LOOP = 500, FURTHEST_SHIFT = IR_LOOK_AHEAD / 8 };

typedef struct {
	Algebra *algebra;
	const Op *ops;
	size_t end, steps_left;
	Sum entry_test; /* not zero, or the iteration would not have begun */
	Forking forking;
	LoopPaths *paths;
	const DryRun *dry_run;
} PathSearch;

typedef struct {
	LoopPath path;
	size_t at;
	int32_t shift;
	bool scanning; /* the scan at `at` has moved already */
} PathCursor;

static const PathCondition *find_condition(const PathConditions *conditions, const Sum *test)
{
	for (uint32_t i = 0; i < conditions->count; i++)
		if (sum_equal(&conditions->items[i].value, test))
			return &conditions->items[i];
	return NULL;
}

bool conditions_add(Algebra *algebra, PathConditions *conditions, PathCondition condition)
{
	if (!condition.value.count)
		return !condition.value.constant == condition.is_zero;
	condition.value = sum_as_test(algebra, condition.value);
	const PathCondition *same = find_condition(conditions, &condition.value);
	if (same)
		return same->is_zero == condition.is_zero;
	if (conditions->count == MAX_CONDITIONS)
		return false;
	conditions->items[conditions->count++] = condition;
	return true;
}

static void copy_path(LoopPath *to, const LoopPath *from)
{
	to->conditions = from->conditions;
	effect_copy(&to->effect, &from->effect);
}

static Slot tested_slot(const PathCursor *cursor, const Op *op)
{
	Slot slot = op->kind == OP_NONZERO ? op->left : op->target;

	return is_temporary(slot) ? slot : slot + cursor->shift;
}

/* Goes past the test at `at`, with the given outcome. */
static void pass_test(const PathSearch *search, PathCursor *cursor, bool is_zero)
{
	Algebra *algebra = search->algebra;
	const Op *op = &search->ops[cursor->at];

	if (is_zero)
		effect_set(
		    algebra, &cursor->path.effect,
		    (SlotFormula){tested_slot(cursor, op), op->origin, sum_constant(algebra, 0)});
	cursor->scanning = op->kind == OP_SCAN && !is_zero;
	if (op->kind == OP_NONZERO)
		effect_set(algebra, &cursor->path.effect,
		           (SlotFormula){op->target, op->origin, sum_constant(algebra, !is_zero)});
	else if (op->kind != OP_SCAN && op_jumps(op, !is_zero))
		cursor->at = op->partner;
	if (op->kind == OP_LOOP && !is_zero)
		cursor->at += leap_length(op);
	if (cursor->scanning)
		cursor->shift += op->distance;
	else
		cursor->at++;
}

static void walk(PathSearch *search, PathCursor *cursor);

/* Such as 1 + nonzero(x), which is never zero. */
static Sum truth_if_constant(Algebra *algebra, Sum test)
{
	if (test.count != 1 || algebra->atoms[test.terms[0].atom].kind != OP_NONZERO)
		return test;
	return sum_apply(algebra, OP_NONZERO, test, test);
}

/* False if this cursor can go no further. */
static bool take_test(PathSearch *search, PathCursor *cursor)
{
	Algebra *algebra = search->algebra;
	PathConditions *conditions = &cursor->path.conditions;
	const Op *op = &search->ops[cursor->at];
	Sum test = sum_as_test(algebra,
	                       effect_get(algebra, &cursor->path.effect, tested_slot(cursor, op)));
	const PathCondition *known = find_condition(conditions, &test);

	Sum outcome = truth_if_constant(algebra, test);
	if (!outcome.count)
		test = outcome;
	if (!test.count || known || sum_equal(&test, &search->entry_test)) {
		pass_test(search, cursor, known ? known->is_zero : sum_is_zero(&test));
		return true;
	}
	if (conditions->count == MAX_CONDITIONS)
		return false;
	bool is_retest = op->kind == OP_END_LOOP || cursor->scanning;
	bool zero_first = is_retest || !search->dry_run->was_nonzero[op - search->dry_run->loop];
	conditions->items[conditions->count++] = (PathCondition){test, zero_first};
	if (!is_retest) {
		PathCursor other = {.at = cursor->at, .shift = cursor->shift};

		copy_path(&other.path, &cursor->path);
		pass_test(search, &other, zero_first);
		walk(search, &other);
		conditions->items[conditions->count - 1].is_zero = !zero_first;
	}
	pass_test(search, cursor, is_retest || !zero_first);
	return true;
}

/* A test of a loop invariant, such as the high byte of a counter, can stay a formula. */
static bool is_worth_a_fork(const PathSearch *search, const Op *op)
{
	if (op->kind != OP_NONZERO)
		return false;
	if (search->forking == FORK_ALWAYS ||
	    !search->dry_run->is_steady[op - search->dry_run->loop])
		return true;
	search->paths->skipped_a_fork = true;
	return false;
}

static void walk(PathSearch *search, PathCursor *cursor)
{
	LoopPaths *paths = search->paths;

	while (cursor->at != search->end) {
		const Op *op = &search->ops[cursor->at];

		if (!search->steps_left || search->algebra->failed || paths->count == MAX_PATHS ||
		    cursor->shift > FURTHEST_SHIFT || cursor->shift < -FURTHEST_SHIFT)
			return;
		search->steps_left -= !is_footprint(op->target);
		if (op_is_input_output(op))
			return;
		if (op->kind == OP_MOVE) {
			cursor->shift += op->distance;
		} else if (op_is_arithmetic(op) && !is_worth_a_fork(search, op)) {
			effect_step(search->algebra, &cursor->path.effect, op, cursor->shift);
		} else if (op->kind != OP_END_IF) {
			if (!take_test(search, cursor))
				return;
			continue;
		}
		cursor->at++;
	}
	if (cursor->shift || search->algebra->failed || paths->count == MAX_PATHS)
		return;
	effect_prune(search->algebra, &cursor->path.effect);
	copy_path(&paths->items[paths->count++], &cursor->path);
}

/* Whether a dry run gets through a few iterations. Either way, it has seen which way some tests go.
 */
static bool try_dry_run(BlockRewriter *rewriter, DryRun *run)
{
	size_t steps = DRY_ITERATIONS * (rewriter->ops.count - rewriter->open);

	dry_run_start(run, rewriter->ops.items, rewriter->open, rewriter->mask, steps);
	for (int iteration = 0; iteration < DRY_ITERATIONS; iteration++) {
		if (!run->tape.values[OWN_CELL])
			run->tape.values[OWN_CELL] = DRY_COUNT;
		if (!dry_run_iteration(run))
			return false;
	}
	return true;
}

static bool is_short_and_silent(const Op *loop, const Op *end)
{
	for (const Op *op = loop; op < end; op++)
		if (op - loop == LONGEST_BLOCK || op_is_input_output(op))
			return false;
	return true;
}

void find_paths(BlockRewriter *rewriter, Forking forking, LoopPaths *paths)
{
	const Op *loop = &rewriter->ops.items[rewriter->open];
	size_t steps = MIN(rewriter->budget, STEPS_PER_LOOP);
	DryRun dry_run;

	paths->count = 0;
	paths->skipped_a_fork = false;
	if (!steps ||
	    (!try_dry_run(rewriter, &dry_run) && !is_short_and_silent(loop, &LAST(rewriter->ops))))
		return;
	PathSearch search = {.algebra = &rewriter->algebra,
	                     .ops = rewriter->ops.items,
	                     .end = loop->partner,
	                     .steps_left = steps,
	                     .entry_test = sum_cell(&rewriter->algebra, loop->target),
	                     .forking = forking,
	                     .paths = paths,
	                     .dry_run = &dry_run};
	PathCursor cursor = {.at = rewriter->open + 1};
	walk(&search, &cursor);
	rewriter->budget -= steps - search.steps_left;
}
