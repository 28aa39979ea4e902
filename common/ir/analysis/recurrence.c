/*
 * Solves the recurrences of a loop's induction variables by finite differences, as scalar evolution
 * does. If a cell grows by g in an iteration, and g itself grows by a loop-invariant h, then n
 * iterations add n g + (0 + 1 + ... + (n - 1)) h.
 */
#include "common/ir/analysis/effect.h"

void effect_settled(Algebra *algebra, const Effect *effect, Effect *settled)
{
	AtomSet changed = effect_changes(algebra, effect);

	settled->count = 0;
	for (uint32_t i = 0; i < effect->count; i++)
		if (!(sum_cells(algebra, &effect->formulas[i].value) & changed))
			settled->formulas[settled->count++] = effect->formulas[i];
}

void effect_given(Algebra *algebra, const Effect *settled, const Effect *step, Effect *rest)
{
	rest->count = 0;
	for (uint32_t i = 0; i < step->count; i++) {
		SlotFormula formula = step->formulas[i];

		if (effect_find(settled, formula.slot))
			continue;
		formula.value = effect_substitute(algebra, settled, formula.value);
		rest->formulas[rest->count++] = formula;
	}
	effect_prune(algebra, rest);
}

Sum effect_growth(Algebra *algebra, const Effect *step, Sum sum)
{
	return sum_subtract(algebra, effect_substitute(algebra, step, sum), sum);
}

typedef struct {
	Algebra *algebra;
	const Effect *start, *step;
	AtomSet changed;
	Sum times;
} Recurrence;

/* total + count * (the value of `each` at the start) */
static Sum add_iterations(const Recurrence *work, Sum total, Sum count, Sum each)
{
	each = effect_substitute(work->algebra, work->start, each);
	return sum_add(work->algebra, total, 1, sum_apply(work->algebra, OP_PRODUCT, count, each));
}

static bool accumulates(const Recurrence *work, const SlotFormula *step, Sum *end)
{
	Algebra *algebra = work->algebra;
	Sum growth = sum_subtract(algebra, step->value, sum_cell(algebra, step->slot));
	Sum second_difference = effect_growth(algebra, work->step, growth);

	if (sum_cells(algebra, &second_difference) & work->changed)
		return false;
	*end =
	    add_iterations(work, effect_get(algebra, work->start, step->slot), work->times, growth);
	if (!sum_is_zero(&second_difference))
		*end = add_iterations(work, *end,
		                      sum_apply(algebra, OP_TRIANGLE, work->times, work->times),
		                      second_difference);
	return true;
}

/* The cell ends with what the last iteration gave it, if there was an iteration. */
static bool is_overwritten(const Recurrence *work, const SlotFormula *step, Sum *end)
{
	Algebra *algebra = work->algebra;
	Sum growth = effect_growth(algebra, work->step, step->value);

	if (sum_cells(algebra, &growth) & work->changed)
		return false;
	Sum start = effect_get(algebra, work->start, step->slot);
	Sum last = add_iterations(work, effect_substitute(algebra, work->start, step->value),
	                          sum_plus(algebra, work->times, UINT32_MAX), growth);
	*end = sum_add(algebra, start, 1,
	               sum_when(algebra, work->times, sum_subtract(algebra, last, start)));
	return true;
}

bool effect_repeat(Algebra *algebra, Effect *effect, const Effect *step, Sum times)
{
	Effect start;
	Recurrence work = {algebra, &start, step, effect_changes(algebra, step), times};

	effect_copy(&start, effect);
	for (uint32_t i = 0; i < step->count && !algebra->failed; i++) {
		const SlotFormula *iteration = &step->formulas[i];
		SlotFormula end = *iteration;
		Sum own = sum_cell(algebra, iteration->slot);
		bool reads_itself =
		    sum_cells(algebra, &iteration->value) & sum_cells(algebra, &own);

		if (!(reads_itself ? accumulates : is_overwritten)(&work, iteration, &end.value))
			return false;
		effect_set(algebra, effect, end);
	}
	effect_prune(algebra, effect);
	return !algebra->failed;
}
