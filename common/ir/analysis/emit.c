/*
 * From formulas back to operations: sequences a parallel assignment. All formulas speak of the
 * cells as they were before, so the functions are worked out first, and a cell is written only when
 * no formula still needs it. A cycle, as in a swap, is broken by saving one cell in a temporary.
 */
#include "common/ir/analysis/effect.h"

typedef struct {
	Algebra *algebra;
	Ops *ops;
	Offset origin;
	AtomSet placed;
	Slot places[MAX_ATOMS]; /* where the value of each placed atom is */
	Slot next_temporary;
	bool out_of_temporaries;
} FormulaEmitter;

static void start(FormulaEmitter *emitter, Algebra *algebra, Ops *ops)
{
	emitter->algebra = algebra;
	emitter->ops = ops;
	emitter->placed = 0;
	emitter->next_temporary = FIRST_TEMPORARY;
	emitter->out_of_temporaries = false;
}

static Slot new_temporary(FormulaEmitter *emitter)
{
	if (emitter->next_temporary < FIRST_TEMPORARY + IR_TEMPORARIES)
		return emitter->next_temporary++;
	emitter->out_of_temporaries = true;
	return FIRST_TEMPORARY;
}

static void put(FormulaEmitter *emitter, Op op)
{
	op.origin = emitter->origin;
	PUSH(*emitter->ops, op);
}

/* The atoms of the sum are placed. */
static void assign(FormulaEmitter *emitter, Slot target, const Sum *sum)
{
	Op op = {.kind = OP_COPY, .target = target, .constant = sum->constant};

	for (uint32_t i = 0; i < sum->count; i++) {
		if (emitter->places[sum->terms[i].atom] != target)
			continue;
		if (sum->terms[i].factor != 1) {
			op.left = target;
			op.factor = sum->terms[i].factor;
			put(emitter, op);
			op.constant = 0;
		}
		op.kind = OP_ADD_SCALED;
	}
	for (uint32_t i = 0; i < sum->count; i++) {
		op.left = emitter->places[sum->terms[i].atom];
		op.factor = sum->terms[i].factor;
		if (op.left == target)
			continue;
		put(emitter, op);
		op.kind = OP_ADD_SCALED;
		op.constant = 0;
	}
	if (op.kind == OP_COPY || op.constant)
		put(emitter, (Op){.kind = op.kind == OP_COPY ? OP_SET : OP_ADD,
		                  .target = target,
		                  .constant = op.constant});
}

static void place_atoms(FormulaEmitter *emitter, const Sum *sum);

static Slot place_sum(FormulaEmitter *emitter, const Sum *sum)
{
	place_atoms(emitter, sum);
	if (sum->count == 1 && !sum->constant && sum->terms[0].factor == 1)
		return emitter->places[sum->terms[0].atom];
	Slot temporary = new_temporary(emitter);
	assign(emitter, temporary, sum);
	return temporary;
}

static void place_atoms(FormulaEmitter *emitter, const Sum *sum)
{
	for (uint32_t i = 0; i < sum->count; i++) {
		uint32_t index = sum->terms[i].atom;
		const Atom *atom = &emitter->algebra->atoms[index];

		if (emitter->placed >> index & 1)
			continue;
		emitter->placed |= (AtomSet)1 << index;
		if (atom->kind == ATOM_CELL) {
			emitter->places[index] = atom->cell;
			continue;
		}
		Op op = {.kind = (uint8_t)atom->kind, .left = place_sum(emitter, &atom->left)};
		if (op_reads_right(&op))
			op.right = place_sum(emitter, &atom->right);
		emitter->places[index] = op.target = new_temporary(emitter);
		put(emitter, op);
	}
}

/* The atom through which another waiting formula reads this one's cell, or MAX_ATOMS. */
static uint32_t needed_atom(const FormulaEmitter *emitter, const SlotFormula *const *waiting,
                            uint32_t count, uint32_t index)
{
	for (uint32_t other = 0; other < count; other++) {
		const Sum *sum = &waiting[other]->value;

		for (uint32_t i = 0; other != index && i < sum->count; i++)
			if (emitter->places[sum->terms[i].atom] == waiting[index]->slot)
				return sum->terms[i].atom;
	}
	return MAX_ATOMS;
}

bool effect_emit(Algebra *algebra, const Effect *effect, Ops *ops)
{
	const SlotFormula *waiting[MAX_FORMULAS];
	uint32_t count = effect->count;
	FormulaEmitter emitter;

	start(&emitter, algebra, ops);
	for (uint32_t i = 0; i < count; i++) {
		waiting[i] = &effect->formulas[i];
		emitter.origin = waiting[i]->origin;
		place_atoms(&emitter, &waiting[i]->value);
	}
	while (count) {
		uint32_t next = 0;

		while (next < count && needed_atom(&emitter, waiting, count, next) != MAX_ATOMS)
			next++;
		if (next == count) {
			Slot saved = new_temporary(&emitter);

			next = 0;
			put(&emitter, (Op){.kind = OP_COPY,
			                   .target = saved,
			                   .left = waiting[0]->slot,
			                   .factor = 1});
			emitter.places[needed_atom(&emitter, waiting, count, 0)] = saved;
		}
		emitter.origin = waiting[next]->origin;
		assign(&emitter, waiting[next]->slot, &waiting[next]->value);
		for (count--; next < count; next++)
			waiting[next] = waiting[next + 1];
	}
	return !emitter.out_of_temporaries;
}

bool effect_emit_test(Algebra *algebra, Sum test, Op branch, Ops *ops)
{
	FormulaEmitter emitter;

	start(&emitter, algebra, ops);
	emitter.origin = branch.origin;
	test = sum_as_test(algebra, test);
	branch.target = place_sum(&emitter, &test);
	put(&emitter, branch);
	return !emitter.out_of_temporaries;
}
