/*
 * Carries known values forward. Arithmetic on them folds, blocks that cannot run go, and a loop
 * whose cell is known to be zero at its end becomes an `if`.
 *
 * Precondition for knowing a value inside a loop: the loop does not move the pointer, and every
 * way through its body leaves that value in the cell again. Scratch cells are the usual case.
 */
#include "common/ir/analysis/facts.h"
#include "common/ir/optimize.h"

/* A longer loop is not searched for values that it keeps, since each level would search again. */
enum { LONGEST_SEARCH = 400, INLINED = -1 };

typedef struct {
	Op *ops;
	uint32_t mask;
	size_t kept;
	Facts facts;
	ARRAY(int32_t) open; /* the index of each open bracket among the kept ops, or INLINED */
} Pass;

/*
 * Follows each known cell through the body. A write spoils it; a later write of the old value mends
 * it, unless that write is in a block that the spoiling one lies outside of.
 */
static void keep_invariants(Facts *facts, const Op *loop, const Op *end)
{
	uint32_t spoilt_at[MAX_FACTS], depth = 0;
	uint64_t spoilt = 0;

	for (const Op *op = loop + 1; op < end; op++) {
		if (op_opens(op)) {
			depth++;
		} else if (op_closes(op)) {
			depth--;
			for (uint32_t i = 0; i < MAX_FACTS && spoilt >> i; i++)
				if (spoilt >> i & 1 && spoilt_at[i] > depth)
					spoilt_at[i] = depth;
		}
		const uint32_t *known = facts_find(facts, op->target);
		if (!known || !(op_writes_target(op) || op->kind == OP_END_LOOP))
			continue;
		uint32_t index = facts_index(facts, op->target);
		uint64_t bit = UINT64_C(1) << index;
		bool mends = op->kind == OP_END_LOOP ? *known == 0
		                                     : op->kind == OP_SET && *known == op->constant;
		if (mends && spoilt & bit && spoilt_at[index] >= depth) {
			spoilt &= ~bit;
		} else if (!mends && !(spoilt & bit)) {
			spoilt |= bit;
			spoilt_at[index] = depth;
		}
	}
	facts->held &= ~spoilt;
}

static Op with_constant(Op op, OpKind kind, uint32_t constant)
{
	return (Op){
	    .kind = (uint8_t)kind, .target = op.target, .constant = constant, .origin = op.origin};
}

static Op fold_operands(const Facts *facts, Op op)
{
	const uint32_t *left = op_reads_left(&op) ? facts_find(facts, op.left) : NULL;
	const uint32_t *right = op_reads_right(&op) ? facts_find(facts, op.right) : NULL;

	if (op.kind == OP_ADD_SCALED || op.kind == OP_COPY) {
		if (left || !op.factor)
			op = with_constant(op, op.kind == OP_COPY ? OP_SET : OP_ADD,
			                   op.constant + (left ? op.factor * *left : 0));
	} else if (left && (right || !op_reads_right(&op))) {
		op = with_constant(op, OP_SET,
		                   op_compute((OpKind)op.kind, *left, right ? *right : 0));
	} else if (op.kind == OP_PRODUCT && (left || right)) {
		Op scaled = with_constant(op, OP_COPY, 0);

		scaled.left = left ? op.right : op.left;
		scaled.factor = left ? *left : *right;
		op = scaled.factor ? scaled : with_constant(op, OP_SET, 0);
	}
	return op;
}

static void keep(Pass *pass, Op op)
{
	pass->ops[pass->kept++] = op;
}

static void visit_arithmetic(Pass *pass, Op op)
{
	const uint32_t *old = facts_find(&pass->facts, op.target);

	op = fold_operands(&pass->facts, op);
	if (old && op_reads_target(&op)) {
		op.kind = op.kind == OP_ADD ? OP_SET : OP_COPY;
		op.constant += *old;
	}
	op.constant &= pass->mask;
	if (op.kind == OP_ADD && !op.constant)
		return;
	/* A temporary's value does not outlast its run of arithmetic, though a fact about it may.
	 */
	if (op.kind == OP_SET && old && *old == op.constant && !is_temporary(op.target))
		return;
	if (op.kind == OP_SET)
		facts_set(&pass->facts, op.target, op.constant);
	else
		facts_forget(&pass->facts, op.target);
	keep(pass, op);
}

/* Returns the index of the last op that it dealt with. */
static size_t visit_opening(Pass *pass, size_t at)
{
	Facts *facts = &pass->facts;
	Op op = pass->ops[at];
	const uint32_t *known = facts_find(facts, op.target);

	if (known && (*known != 0) == (op.kind == OP_UNLESS))
		return op.partner;
	if (known && op.kind != OP_LOOP) {
		PUSH(pass->open, INLINED);
		return at;
	}
	/* The path around the block has seen a zero. */
	if (op.kind != OP_UNLESS)
		facts_set(facts, op.target, 0);
	facts_save(facts);
	facts_forget(facts, op.target);
	if (op.kind == OP_UNLESS)
		facts_set(facts, op.target, 0);
	if (op.kind == OP_LOOP && (op.moves || op.partner - at > LONGEST_SEARCH))
		facts->held = 0;
	else if (op.kind == OP_LOOP && facts->held)
		keep_invariants(facts, &pass->ops[at], &pass->ops[op.partner]);
	PUSH(pass->open, (int32_t)pass->kept);
	keep(pass, op);
	return at;
}

static void visit_closing(Pass *pass, Op op)
{
	int32_t open = POP(pass->open);

	if (open == INLINED)
		return;
	if (op.kind == OP_END_LOOP) {
		const uint32_t *known = facts_find(&pass->facts, op.target);

		if (known && !*known) {
			pass->ops[open].kind = OP_IF;
			op.kind = OP_END_IF;
		}
		facts_set(&pass->facts, op.target, 0);
	}
	facts_merge(&pass->facts);
	keep(pass, op);
}

static void visit_other(Pass *pass, Op op)
{
	Facts *facts = &pass->facts;
	const uint32_t *known = facts_find(facts, op.target);

	if (op.kind == OP_READ) {
		facts_forget(facts, op.target);
	} else if (op.kind == OP_WRITE && known) {
		op = with_constant(op, OP_WRITE_CONSTANT, *known);
	} else if (op.kind == OP_MOVE) {
		facts->shift += (uint32_t)op.distance;
	} else if (op.kind == OP_SCAN) {
		if (known && !*known)
			return;
		facts->held = 0;
		facts_set(facts, op.target, 0);
	}
	keep(pass, op);
}

void ir_propagate_known(Ir *ir)
{
	Pass pass = {.ops = ir->ops.items, .mask = ir->mask};

	RESERVE(pass.open, 1);
	for (Slot cell = -MAX_FACTS / 8; cell < MAX_FACTS - MAX_FACTS / 8; cell++)
		facts_set(&pass.facts, cell, 0);
	for (size_t at = 0; at < ir->ops.count; at++) {
		const Op *op = &pass.ops[at];

		if (op_is_arithmetic(op))
			visit_arithmetic(&pass, *op);
		else if (op_opens(op))
			at = visit_opening(&pass, at);
		else if (op_closes(op))
			visit_closing(&pass, *op);
		else
			visit_other(&pass, *op);
	}
	ir->ops.count = pass.kept;
	ir_link(&ir->ops, 0);
	release(pass.open.items);
	release(pass.facts.saved.items);
}
