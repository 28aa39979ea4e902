/*
 * Symbolic execution: runs code on formulas instead of numbers. Both sides of an `if` are executed,
 * and each cell then gets old + (condition != 0) * (new - old).
 */
#include "common/ir/analysis/effect.h"

enum { DEEPEST_IF = 4 };

/* Remembers each atom's new value, since atoms share their parts. */
typedef struct {
	Algebra *algebra;
	const Effect *before;
	AtomSet done;
	Sum values[MAX_ATOMS];
} Substitution;

void effect_copy(Effect *to, const Effect *from)
{
	to->count = from->count;
	memcpy(to->formulas, from->formulas, from->count * sizeof *from->formulas);
}

const SlotFormula *effect_find(const Effect *effect, Slot slot)
{
	for (uint32_t i = 0; i < effect->count; i++)
		if (effect->formulas[i].slot == slot)
			return &effect->formulas[i];
	return NULL;
}

Sum effect_get(Algebra *algebra, const Effect *effect, Slot slot)
{
	const SlotFormula *formula = effect_find(effect, slot);

	return formula ? formula->value : sum_cell(algebra, slot);
}

/* The slot's formula, made if there is none; or NULL if there is no room. */
static SlotFormula *formula_to_change(Algebra *algebra, Effect *effect, Slot slot, bool needs_value)
{
	const SlotFormula *old = effect_find(effect, slot);

	if (old)
		return &effect->formulas[old - effect->formulas];
	if (effect->count == MAX_FORMULAS) {
		algebra->failed = true;
		return NULL;
	}
	SlotFormula *fresh = &effect->formulas[effect->count++];
	fresh->slot = slot;
	fresh->value = needs_value ? sum_cell(algebra, slot) : sum_constant(algebra, 0);
	return fresh;
}

/* Of the footprints on one side, the furthest faults if any does. False if this is the first. */
static bool merge_footprint(Effect *effect, const SlotFormula *footprint)
{
	for (SlotFormula *old = effect->formulas; old < effect->formulas + effect->count; old++) {
		if (!is_footprint(old->slot) || (old->slot < 0) != (footprint->slot < 0))
			continue;
		if (old->slot < 0 ? footprint->slot <= old->slot : footprint->slot >= old->slot)
			*old = *footprint;
		return true;
	}
	return false;
}

void effect_set(Algebra *algebra, Effect *effect, SlotFormula formula)
{
	if (is_footprint(formula.slot) && merge_footprint(effect, &formula))
		return;
	SlotFormula *place = formula_to_change(algebra, effect, formula.slot, false);

	if (place)
		*place = formula;
}

void effect_prune(const Algebra *algebra, Effect *effect)
{
	uint32_t kept = 0;

	for (uint32_t i = 0; i < effect->count; i++) {
		const SlotFormula *formula = &effect->formulas[i];

		if (!is_temporary(formula->slot) &&
		    !sum_is_cell(algebra, &formula->value, formula->slot))
			effect->formulas[kept++] = *formula;
	}
	effect->count = kept;
}

AtomSet effect_changes(Algebra *algebra, const Effect *effect)
{
	AtomSet changed = 0;

	for (uint32_t i = 0; i < effect->count; i++) {
		Sum cell = sum_cell(algebra, effect->formulas[i].slot);

		changed |= sum_cells(algebra, &cell);
	}
	return changed;
}

static Slot shifted(Slot slot, int32_t shift)
{
	return is_temporary(slot) ? slot : slot + shift;
}

void effect_step(Algebra *algebra, Effect *effect, const Op *op, int32_t shift)
{
	Slot target = shifted(op->target, shift);

	if (is_footprint(target)) {
		effect_set(algebra, effect,
		           (SlotFormula){target, op->origin, sum_constant(algebra, op->constant)});
		return;
	}
	bool adds = op_reads_target(op);
	SlotFormula *formula = adds ? formula_to_change(algebra, effect, target, true) : NULL;
	Sum operand = sum_constant(algebra, 0);

	if (op_reads_right(op))
		operand = effect_get(algebra, effect, shifted(op->right, shift));
	if (op->kind > OP_COPY)
		operand = sum_apply(algebra, (OpKind)op->kind,
		                    effect_get(algebra, effect, shifted(op->left, shift)), operand);
	else if (op_reads_left(op))
		operand = effect_get(algebra, effect, shifted(op->left, shift));
	if (!adds)
		formula = formula_to_change(algebra, effect, target, false);
	if (!formula)
		return;
	Sum *value = &formula->value;
	formula->origin = op->origin;
	if (!adds)
		value->count = value->constant = 0;
	if (op->kind <= OP_COPY)
		value->constant = (value->constant + op->constant) & algebra->mask;
	if (op_reads_left(op))
		sum_accumulate(algebra, value, op->kind <= OP_COPY ? op->factor : 1, &operand);
}

/* Makes `effect` into `taken` where the condition is not zero. */
static void blend(Algebra *algebra, Effect *effect, Effect *taken, Sum condition)
{
	for (uint32_t i = 0; i < effect->count; i++) {
		SlotFormula formula = effect->formulas[i];

		if (!is_temporary(formula.slot) && !effect_find(taken, formula.slot)) {
			formula.value = sum_cell(algebra, formula.slot);
			effect_set(algebra, taken, formula);
		}
	}
	for (uint32_t i = 0; i < taken->count; i++) {
		SlotFormula formula = taken->formulas[i];

		if (is_temporary(formula.slot))
			continue;
		Sum old = effect_get(algebra, effect, formula.slot);
		if (sum_equal(&old, &formula.value))
			continue;
		Sum change =
		    sum_when(algebra, condition, sum_subtract(algebra, formula.value, old));
		formula.value = is_footprint(formula.slot) ? sum_constant(algebra, ROUGH_FOOTPRINT)
		                                           : sum_add(algebra, old, 1, change);
		effect_set(algebra, effect, formula);
	}
}

static bool run(Algebra *algebra, Effect *effect, const Op *ops, size_t first, size_t end,
                int depth)
{
	for (size_t at = first; at < end && !algebra->failed; at++) {
		const Op *op = &ops[at];

		if (depth && is_footprint(op->target) && op->constant == PRECISE_FOOTPRINT)
			return false;
		if (op_is_arithmetic(op)) {
			effect_step(algebra, effect, op, 0);
			continue;
		}
		if ((op->kind != OP_IF && op->kind != OP_UNLESS) || depth == DEEPEST_IF)
			return false;
		size_t middle = op->partner;
		size_t last = ops[middle].kind == OP_ELSE ? ops[middle].partner : middle;
		/* Where each arm starts and ends. A missing one is empty. */
		const size_t arms[] = {at + 1, middle, middle + 1, last};
		const size_t *nonzero = arms + (op->kind == OP_IF ? 0 : 2);
		const size_t *zero = arms + (op->kind == OP_IF ? 2 : 0);
		Sum condition = effect_get(algebra, effect, op->target);
		Effect taken;

		taken.count = 0;
		if (condition.count) {
			effect_copy(&taken, effect);
			if (!run(algebra, &taken, ops, nonzero[0], nonzero[1], depth + 1))
				return false;
		}
		const size_t *arm = !condition.count && condition.constant ? nonzero : zero;
		if (!run(algebra, effect, ops, arm[0], arm[1], depth + (condition.count != 0)))
			return false;
		if (condition.count)
			blend(algebra, effect, &taken, condition);
		at = last;
	}
	return !algebra->failed;
}

bool effect_run(Algebra *algebra, Effect *effect, const Op *ops, size_t first, size_t end)
{
	return run(algebra, effect, ops, first, end, 0);
}

static Sum substitute(Substitution *work, Sum sum)
{
	Algebra *algebra = work->algebra;
	Sum total = sum_constant(algebra, sum.constant);

	for (uint32_t i = 0; i < sum.count && !algebra->failed; i++) {
		uint32_t index = sum.terms[i].atom;
		const Atom *atom = &algebra->atoms[index];

		if (!(work->done >> index & 1)) {
			work->done |= (AtomSet)1 << index;
			if (atom->kind == ATOM_CELL) {
				work->values[index] = effect_get(algebra, work->before, atom->cell);
			} else {
				Sum left = substitute(work, atom->left);
				Sum right = substitute(work, atom->right);

				work->values[index] = sum_apply(algebra, atom->kind, left, right);
			}
		}
		sum_accumulate(algebra, &total, sum.terms[i].factor, &work->values[index]);
	}
	return total;
}

Sum effect_substitute(Algebra *algebra, const Effect *before, Sum sum)
{
	Substitution work;

	work.algebra = algebra;
	work.before = before;
	work.done = 0;
	return substitute(&work, sum);
}

void effect_then(Algebra *algebra, Effect *effect, const Effect *next)
{
	Effect before;

	effect_copy(&before, effect);
	for (uint32_t i = 0; i < next->count; i++) {
		SlotFormula formula = next->formulas[i];

		formula.value = effect_substitute(algebra, &before, formula.value);
		effect_set(algebra, effect, formula);
	}
}
