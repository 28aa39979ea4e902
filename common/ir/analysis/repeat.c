/*
 * The effect of repeating a step, by finite differences. If a cell grows by g in a round, and g
 * itself grows by a constant h, then n rounds add n g + (0 + 1 + ... + (n - 1)) h. Here a constant
 * is any formula of cells that the step does not change.
 */
#include "common/ir/analysis/effect.h"

void effect_settled(Algebra *algebra, const Effect *effect, Effect *settled)
{
	AtomSet changed = effect_changes(algebra, effect);

	settled->count = 0;
	for (uint32_t i = 0; i < effect->count; i++)
		if (!(sum_cells(algebra, &effect->bindings[i].value) & changed))
			settled->bindings[settled->count++] = effect->bindings[i];
}

void effect_given(Algebra *algebra, const Effect *settled, const Effect *step, Effect *rest)
{
	rest->count = 0;
	for (uint32_t i = 0; i < step->count; i++) {
		Binding binding = step->bindings[i];

		if (effect_find(settled, binding.slot))
			continue;
		binding.value = effect_substitute(algebra, settled, binding.value);
		rest->bindings[rest->count++] = binding;
	}
	effect_tidy(algebra, rest);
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
} Repetition;

/* total + count * (the value of `each` at the start) */
static Sum add_rounds(const Repetition *work, Sum total, Sum count, Sum each)
{
	each = effect_substitute(work->algebra, work->start, each);
	return sum_add(work->algebra, total, 1, sum_apply(work->algebra, OP_PRODUCT, count, each));
}

static bool accumulates(const Repetition *work, const Binding *step, Sum *end)
{
	Algebra *algebra = work->algebra;
	Sum growth = sum_subtract(algebra, step->value, sum_cell(algebra, step->slot));
	Sum quickening = effect_growth(algebra, work->step, growth);

	if (sum_cells(algebra, &quickening) & work->changed)
		return false;
	*end = add_rounds(work, effect_get(algebra, work->start, step->slot), work->times, growth);
	if (!sum_is_zero(&quickening))
		*end = add_rounds(work, *end,
		                  sum_apply(algebra, OP_TRIANGLE, work->times, work->times),
		                  quickening);
	return true;
}

/* The cell ends with what the last round gave it, if there was a round. */
static bool is_overwritten(const Repetition *work, const Binding *step, Sum *end)
{
	Algebra *algebra = work->algebra;
	Sum growth = effect_growth(algebra, work->step, step->value);

	if (sum_cells(algebra, &growth) & work->changed)
		return false;
	Sum start = effect_get(algebra, work->start, step->slot);
	Sum last = add_rounds(work, effect_substitute(algebra, work->start, step->value),
	                      sum_plus(algebra, work->times, UINT32_MAX), growth);
	*end = sum_add(algebra, start, 1,
	               sum_when(algebra, work->times, sum_subtract(algebra, last, start)));
	return true;
}

bool effect_repeat(Algebra *algebra, Effect *effect, const Effect *step, Sum times)
{
	Effect start;
	Repetition work = {algebra, &start, step, effect_changes(algebra, step), times};

	effect_copy(&start, effect);
	for (uint32_t i = 0; i < step->count && !algebra->failed; i++) {
		const Binding *round = &step->bindings[i];
		Binding end = *round;
		Sum own = sum_cell(algebra, round->slot);
		bool reads_itself = sum_cells(algebra, &round->value) & sum_cells(algebra, &own);

		if (!(reads_itself ? accumulates : is_overwritten)(&work, round, &end.value))
			return false;
		effect_set(algebra, effect, end);
	}
	effect_tidy(algebra, effect);
	return !algebra->failed;
}
