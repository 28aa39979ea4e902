/*
 * Constant propagation. Arithmetic on known values folds, unreachable blocks go, and a loop whose
 * cell is known to be zero at its end becomes an `if`.
 *
 *     p[1] = 3                    p[1] = 3
 *     while p[0] {                if p[0] {
 *       p[2] += p[1]       =>       p[2] += 3
 *       p[0] = 0                    p[0] = 0
 *     }                           }
 *
 * Precondition for knowing a value inside a loop: it is a loop invariant. The loop does not move
 * the pointer, and every path through its body leaves that value in the cell again.
 */
#include "common/ir/analysis/slot_map.h"
#include "common/ir/optimize.h"

/* A longer loop is not searched for values that it keeps, since each level would search again. */
enum { LONGEST_SEARCH = 400, INLINED = -1 };

typedef struct {
	Op *ops;
	uint32_t mask;
	size_t kept;
	SlotMap constants;
	ARRAY(int32_t) open; /* the index of each open bracket among the kept ops, or INLINED */
} Propagator;

/*
 * Forgets the constants that are not loop invariants. A write clobbers a cell. A later write of the
 * old value restores it, if that write runs whenever the first did: it is nested no deeper.
 */
static void keep_invariants(SlotMap *constants, const Op *loop, const Op *end)
{
	uint32_t clobbered_at[SLOT_MAP_SIZE], depth = 0;
	uint64_t clobbered = 0;

	for (const Op *op = loop + 1; op < end; op++) {
		if (op_opens(op)) {
			depth++;
		} else if (op_closes(op)) {
			depth--;
			for (uint32_t i = 0; i < SLOT_MAP_SIZE && clobbered >> i; i++)
				if (clobbered >> i & 1 && clobbered_at[i] > depth)
					clobbered_at[i] = depth;
		}
		const uint32_t *known = slot_map_find(constants, op->target);
		if (!known || !(op_writes_target(op) || op->kind == OP_END_LOOP))
			continue;
		uint32_t index = slot_map_index(constants, op->target);
		uint64_t bit = UINT64_C(1) << index;
		bool restores = op->kind == OP_END_LOOP
		                    ? *known == 0
		                    : op->kind == OP_SET && *known == op->constant;
		if (restores && clobbered & bit && clobbered_at[index] >= depth) {
			clobbered &= ~bit;
		} else if (!restores && !(clobbered & bit)) {
			clobbered |= bit;
			clobbered_at[index] = depth;
		}
	}
	constants->held &= ~clobbered;
}

static void fold_operands(const SlotMap *constants, Op *op)
{
	const uint32_t *left = slot_map_find(constants, op->left);
	const uint32_t *right = op_reads_right(op) ? slot_map_find(constants, op->right) : NULL;

	if (op->kind == OP_ADD_SCALED || op->kind == OP_COPY) {
		if (left || !op->factor)
			*op = op_with_constant(*op, op->kind == OP_COPY ? OP_SET : OP_ADD,
			                       op->constant + (left ? op->factor * *left : 0));
	} else if (left && (right || !op_reads_right(op))) {
		*op = op_with_constant(*op, OP_SET,
		                       op_compute((OpKind)op->kind, *left, right ? *right : 0));
	} else if (op->kind == OP_PRODUCT && (left || right)) {
		Op scaled = op_with_constant(*op, OP_COPY, 0);

		scaled.left = left ? op->right : op->left;
		scaled.factor = left ? *left : *right;
		*op = scaled.factor ? scaled : op_with_constant(*op, OP_SET, 0);
	}
}

/* An op is copied first and changed there: a whole copy must wait for stores to its fields. */
static Op *keep(Propagator *pass, const Op *op)
{
	pass->ops[pass->kept] = *op;
	return &pass->ops[pass->kept++];
}

static void visit_arithmetic(Propagator *pass, const Op *given)
{
	const uint32_t *old = slot_map_find(&pass->constants, given->target);
	Op *op = keep(pass, given);

	if (op_reads_left(op))
		fold_operands(&pass->constants, op);
	if (old && op_reads_target(op)) {
		op->kind = op->kind == OP_ADD ? OP_SET : OP_COPY;
		op->constant += *old;
	}
	op->constant &= pass->mask;
	/* A temporary is always set again: it dies with its run of arithmetic. */
	if ((op->kind == OP_ADD && !op->constant) ||
	    (op->kind == OP_SET && old && *old == op->constant && !is_temporary(op->target)))
		pass->kept--;
	else if (op->kind == OP_SET && !is_footprint(op->target))
		slot_map_set(&pass->constants, op->target, op->constant);
	else
		slot_map_forget(&pass->constants, op->target);
}

/* Folds a loop of additions whose cell is known, unless it never ends. Its step may be even. */
static bool fold_counted_loop(Propagator *pass, size_t open, uint32_t start)
{
	Op loop = pass->ops[open];
	uint32_t step = 0;

	for (size_t at = open + 1; at < loop.partner; at++) {
		if (pass->ops[at].kind != OP_ADD)
			return false;
		if (pass->ops[at].target == loop.target)
			step += pass->ops[at].constant;
	}
	uint64_t iterations = steps_to_zero(start, step, pass->mask);
	if (iterations == NEVER_ZERO)
		return false;
	for (size_t at = open + 1; at < loop.partner; at++) {
		pass->ops[at].constant *= (uint32_t)iterations;
		visit_arithmetic(pass, &pass->ops[at]);
	}
	return true;
}

/* Returns the index of the last op that it dealt with. */
static size_t visit_opening(Propagator *pass, size_t at)
{
	SlotMap *constants = &pass->constants;
	Op op = pass->ops[at];
	const uint32_t *known = slot_map_find(constants, op.target);

	if (known && (*known != 0) == (op.kind == OP_UNLESS))
		return op.partner;
	if (known && op.kind == OP_LOOP && fold_counted_loop(pass, at, *known))
		return op.partner;
	if (known && op.kind != OP_LOOP) {
		PUSH(pass->open, INLINED);
		return at;
	}
	/* The path around the block has seen a zero. */
	if (op.kind != OP_UNLESS)
		slot_map_set(constants, op.target, 0);
	slot_map_save(constants);
	slot_map_forget(constants, op.target);
	if (op.kind == OP_UNLESS)
		slot_map_set(constants, op.target, 0);
	if (op.kind == OP_LOOP && (op.moves || op.partner - at > LONGEST_SEARCH))
		constants->held = 0;
	else if (op.kind == OP_LOOP && constants->held)
		keep_invariants(constants, &pass->ops[at], &pass->ops[op.partner]);
	PUSH(pass->open, (int32_t)pass->kept);
	keep(pass, &pass->ops[at]);
	return at;
}

static void visit_closing(Propagator *pass, const Op *given)
{
	int32_t open = POP(pass->open);

	if (open == INLINED)
		return;
	Op *op = keep(pass, given);
	if (op->kind == OP_END_LOOP) {
		const uint32_t *known = slot_map_find(&pass->constants, op->target);

		if (known && !*known) {
			pass->ops[open].kind = OP_IF;
			op->kind = OP_END_IF;
		}
		slot_map_set(&pass->constants, op->target, 0);
	}
	slot_map_meet(&pass->constants);
}

static void visit_other(Propagator *pass, const Op *given)
{
	SlotMap *constants = &pass->constants;
	const uint32_t *known = slot_map_find(constants, given->target);
	Op *op = keep(pass, given);

	if (op->kind == OP_READ) {
		slot_map_forget(constants, op->target);
	} else if (op->kind == OP_WRITE && known) {
		*op = op_with_constant(*op, OP_WRITE_CONSTANT, *known);
	} else if (op->kind == OP_MOVE) {
		constants->shift += (uint32_t)op->distance;
	} else if (op->kind == OP_SCAN && known && !*known) {
		pass->kept--;
	} else if (op->kind == OP_SCAN) {
		constants->held = 0;
		slot_map_set(constants, op->target, 0);
	}
}

void ir_propagate_constants(Ir *ir)
{
	Propagator pass = {.ops = ir->ops.items, .mask = ir->mask};

	RESERVE(pass.open, 1);
	for (Slot cell = -SLOT_MAP_SIZE / 8; cell < SLOT_MAP_SIZE - SLOT_MAP_SIZE / 8; cell++)
		slot_map_set(&pass.constants, cell, 0);
	for (size_t at = 0; at < ir->ops.count; at++) {
		const Op *op = &pass.ops[at];

		if (op_is_arithmetic(op))
			visit_arithmetic(&pass, op);
		else if (op_opens(op))
			at = visit_opening(&pass, at);
		else if (op_closes(op))
			visit_closing(&pass, op);
		else
			visit_other(&pass, op);
	}
	ir->ops.count = pass.kept;
	ir_link(&ir->ops, 0);
	release(pass.open.items);
	release(pass.constants.saved.items);
}
