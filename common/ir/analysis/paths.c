/*
 * Path-sensitive symbolic execution of a loop's body. It forks at each test that the formulas do
 * not decide, zero first. An inner loop or scan gets one round unless it is known to need more,
 * because idioms that branch by moving the pointer count on a zero cell to stop there. Leaving
 * paths out is safe, since nothing is claimed of the rounds that take them.
 */
#include "common/ir/analysis/paths.h"

enum { STEPS_PER_LOOP = 500, FURTHEST_SHIFT = IR_LOOK_AHEAD / 8 };

typedef struct {
	Algebra *algebra;
	const Op *ops;
	size_t end, steps_left;
	Sum entry_test; /* not zero, or the round would not have begun */
	LoopPaths *paths;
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
	else if (op->kind != OP_SCAN && is_zero == (op->kind == OP_IF || op->kind == OP_LOOP))
		cursor->at = op->partner;
	if (cursor->scanning)
		cursor->shift += op->distance;
	else
		cursor->at++;
}

static void walk(PathSearch *search, PathCursor *cursor);

/* False if this cursor can go no further. */
static bool take_test(PathSearch *search, PathCursor *cursor)
{
	Algebra *algebra = search->algebra;
	PathConditions *conditions = &cursor->path.conditions;
	const Op *op = &search->ops[cursor->at];
	Sum test = sum_as_test(algebra,
	                       effect_get(algebra, &cursor->path.effect, tested_slot(cursor, op)));
	const PathCondition *known = find_condition(conditions, &test);

	if (!test.count || known || sum_equal(&test, &search->entry_test)) {
		pass_test(search, cursor, known ? known->is_zero : sum_is_zero(&test));
		return true;
	}
	if (conditions->count == MAX_CONDITIONS)
		return false;
	conditions->items[conditions->count++] = (PathCondition){test, true};
	bool is_retest = op->kind == OP_END_LOOP || cursor->scanning;
	if (!is_retest) {
		PathCursor other = {.at = cursor->at, .shift = cursor->shift};

		copy_path(&other.path, &cursor->path);
		pass_test(search, &other, true);
		walk(search, &other);
		conditions->items[conditions->count - 1].is_zero = false;
	}
	pass_test(search, cursor, is_retest);
	return true;
}

static void walk(PathSearch *search, PathCursor *cursor)
{
	LoopPaths *paths = search->paths;

	while (cursor->at != search->end) {
		const Op *op = &search->ops[cursor->at];

		if (!search->steps_left || search->algebra->failed || paths->count == MAX_PATHS ||
		    cursor->shift > FURTHEST_SHIFT || cursor->shift < -FURTHEST_SHIFT)
			return;
		search->steps_left--;
		if (op->kind == OP_MOVE) {
			cursor->shift += op->distance;
		} else if (op_is_arithmetic(op) && op->kind != OP_NONZERO) {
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
	effect_tidy(search->algebra, &cursor->path.effect);
	copy_path(&paths->items[paths->count++], &cursor->path);
}

void find_paths(BlockRewriter *rewriter, LoopPaths *paths)
{
	const Op *loop = &rewriter->ops.items[rewriter->open];
	size_t steps = rewriter->budget < STEPS_PER_LOOP ? rewriter->budget : STEPS_PER_LOOP;
	PathSearch search = {&rewriter->algebra,
	                     rewriter->ops.items,
	                     loop->partner,
	                     steps,
	                     sum_cell(&rewriter->algebra, loop->target),
	                     paths};
	PathCursor cursor = {.at = rewriter->open + 1};

	paths->count = 0;
	walk(&search, &cursor);
	rewriter->budget -= steps - search.steps_left;
}
