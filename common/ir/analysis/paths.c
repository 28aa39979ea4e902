/*
 * Follows the body on formulas, and forks at each test that they do not decide, zero first. An
 * inner loop or scan gets one round unless it is known to need more: idioms that branch by moving
 * the pointer count on a zero cell to stop there. Leaving paths out is safe, since nothing is
 * claimed of the rounds that take them.
 */
#include "common/ir/analysis/paths.h"

enum { STEPS_PER_LOOP = 500, FURTHEST_SHIFT = IR_LOOK_AHEAD / 8 };

typedef struct {
	Algebra *algebra;
	const Op *ops;
	size_t end, steps_left;
	Sum entry_test; /* not zero, or the round would not have begun */
	Paths *paths;
} Search;

typedef struct {
	Path path;
	size_t at;
	int32_t shift;
	bool scanning; /* the scan at `at` has moved already */
} Walker;

static const Condition *find_condition(const Conditions *conditions, const Sum *test)
{
	for (uint32_t i = 0; i < conditions->count; i++)
		if (sum_equal(&conditions->items[i].value, test))
			return &conditions->items[i];
	return NULL;
}

bool conditions_add(Algebra *algebra, Conditions *conditions, Condition condition)
{
	if (!condition.value.count)
		return !condition.value.constant == condition.is_zero;
	condition.value = sum_as_test(algebra, condition.value);
	const Condition *same = find_condition(conditions, &condition.value);
	if (same)
		return same->is_zero == condition.is_zero;
	if (conditions->count == MAX_CONDITIONS)
		return false;
	conditions->items[conditions->count++] = condition;
	return true;
}

static void copy_path(Path *to, const Path *from)
{
	to->conditions = from->conditions;
	effect_copy(&to->effect, &from->effect);
}

static Slot tested_slot(const Walker *walker, const Op *op)
{
	Slot slot = op->kind == OP_NONZERO ? op->left : op->target;

	return is_temporary(slot) ? slot : slot + walker->shift;
}

/* Goes past the test at `at`, with the given outcome. */
static void pass_test(const Search *search, Walker *walker, bool is_zero)
{
	Algebra *algebra = search->algebra;
	const Op *op = &search->ops[walker->at];

	if (is_zero)
		effect_set(
		    algebra, &walker->path.effect,
		    (Binding){tested_slot(walker, op), op->origin, sum_constant(algebra, 0)});
	walker->scanning = op->kind == OP_SCAN && !is_zero;
	if (op->kind == OP_NONZERO)
		effect_set(algebra, &walker->path.effect,
		           (Binding){op->target, op->origin, sum_constant(algebra, !is_zero)});
	else if (op->kind != OP_SCAN && is_zero == (op->kind == OP_IF || op->kind == OP_LOOP))
		walker->at = op->partner;
	if (walker->scanning)
		walker->shift += op->distance;
	else
		walker->at++;
}

static void walk(Search *search, Walker *walker);

/* False if this walker can go no further. */
static bool take_test(Search *search, Walker *walker)
{
	Algebra *algebra = search->algebra;
	Conditions *conditions = &walker->path.conditions;
	const Op *op = &search->ops[walker->at];
	Sum test = sum_as_test(algebra,
	                       effect_get(algebra, &walker->path.effect, tested_slot(walker, op)));
	const Condition *known = find_condition(conditions, &test);

	if (!test.count || known || sum_equal(&test, &search->entry_test)) {
		pass_test(search, walker, known ? known->is_zero : sum_is_zero(&test));
		return true;
	}
	if (conditions->count == MAX_CONDITIONS)
		return false;
	conditions->items[conditions->count++] = (Condition){test, true};
	bool is_retest = op->kind == OP_END_LOOP || walker->scanning;
	if (!is_retest) {
		Walker other = {.at = walker->at, .shift = walker->shift};

		copy_path(&other.path, &walker->path);
		pass_test(search, &other, true);
		walk(search, &other);
		conditions->items[conditions->count - 1].is_zero = false;
	}
	pass_test(search, walker, is_retest);
	return true;
}

static void walk(Search *search, Walker *walker)
{
	Paths *paths = search->paths;

	while (walker->at != search->end) {
		const Op *op = &search->ops[walker->at];

		if (!search->steps_left || search->algebra->failed || paths->count == MAX_PATHS ||
		    walker->shift > FURTHEST_SHIFT || walker->shift < -FURTHEST_SHIFT)
			return;
		search->steps_left--;
		if (op->kind == OP_MOVE) {
			walker->shift += op->distance;
		} else if (op_is_arithmetic(op) && op->kind != OP_NONZERO) {
			effect_step(search->algebra, &walker->path.effect, op, walker->shift);
		} else if (op->kind != OP_END_IF) {
			if (!take_test(search, walker))
				return;
			continue;
		}
		walker->at++;
	}
	if (walker->shift || search->algebra->failed || paths->count == MAX_PATHS)
		return;
	effect_tidy(search->algebra, &walker->path.effect);
	copy_path(&paths->items[paths->count++], &walker->path);
}

void find_paths(Rewriter *rewriter, Paths *paths)
{
	const Op *loop = &rewriter->ops.items[rewriter->open];
	size_t steps = rewriter->budget < STEPS_PER_LOOP ? rewriter->budget : STEPS_PER_LOOP;
	Search search = {&rewriter->algebra,
	                 rewriter->ops.items,
	                 loop->partner,
	                 steps,
	                 sum_cell(&rewriter->algebra, loop->target),
	                 paths};
	Walker walker = {.at = rewriter->open + 1};

	paths->count = 0;
	walk(&search, &walker);
	rewriter->budget -= steps - search.steps_left;
}
