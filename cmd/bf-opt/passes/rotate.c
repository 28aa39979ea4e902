/*
 * Undoes loop rotation, so that a condition is written once instead of twice. Compilers turn "while
 * (C) B" into "C t[ B C ]", where C leaves its answer in the cell t. If B only adds, and perhaps
 * clears t, it is undone first so that the loop can be entered at its top: "undo-B t[ B C ]".
 * Otherwise a flag f drives an outer loop: "f+ f[ f- C t[ B f+ ] ]".
 *
 * Precondition: the loops in C are balanced, and t is zero after B. For the first form t is also
 * zero before the loop's first C. For the second f is zero before and after each C. The tape is
 * then as it was during every C, and during every B that was there before.
 */
#include "cmd/bf-opt/analysis/known_values.h"
#include "cmd/bf-opt/passes/passes.h"

/* The least that each form adds, so that conditions shorter than this are left alone. */
enum { UNDO_COST = 2, FLAG_COST = 8 };

typedef struct {
	size_t open, close;
	size_t length; /* of the condition, in operations */
	int32_t flag;  /* counted from t; 0 for the first form */
} LoopRotation;

typedef struct {
	const CellProgram *from;
	CellProgram *to;
	const KnownValues *known;
	size_t copied_from; /* the result ends with the operations from here on, unchanged */
	ARRAY(LoopRotation) pending; /* the loops whose second condition is still to come */
} Rotator;

static int32_t drift(const Rotator *rotator, const LoopRotation *rotation)
{
	const CellOp *ops = rotator->from->ops.items;

	return ops[rotation->close].cell - ops[rotation->open].cell;
}

static bool same_op(CellOp first, CellOp second, int32_t distance)
{
	return first.kind == second.kind && first.cell + distance == second.cell &&
	       (first.kind != OP_ADD || first.amount == second.amount) &&
	       (!is_bracket(first) || first.balanced);
}

/* The longest run of whole loops and operations before both brackets with t zero at its start. */
static size_t condition_length(const Rotator *rotator, const LoopRotation *rotation)
{
	const CellOp *ops = rotator->from->ops.items;
	size_t open = rotation->open, close = rotation->close, longest = 0, depth = 0;

	for (size_t length = 1; length <= open - rotator->copied_from && length < close - open;
	     length++) {
		CellOp op = ops[open - length];

		if (!same_op(op, ops[close - length], drift(rotator, rotation)) ||
		    (op.kind == OP_OPEN && !depth--))
			break;
		depth += op.kind == OP_CLOSE;
		if (!depth &&
		    is_zero_before(rotator->from, rotator->known, close - length, ops[close].cell))
			longest = length;
	}
	return longest;
}

/* What t must hold for B to leave it zero, or 0 if the first form does not fit or does not pay. */
static int64_t undoing_value(const Rotator *rotator, const LoopRotation *rotation)
{
	const CellProgram *from = rotator->from;
	const CellOp *ops = from->ops.items;
	size_t start = rotation->open - rotation->length;
	int32_t tested = ops[rotation->open].cell;
	int64_t value = 0, cost = UNDO_COST;
	bool clears = false;

	if (drift(rotator, rotation) || !is_zero_before(from, rotator->known, start, tested))
		return 0;
	for (size_t at = rotation->open + 1; at < rotation->close - rotation->length; at++) {
		if (is_clear(from, at) && ops[at].cell == tested && !clears && !value) {
			value = -(int64_t)ops[at + 1].amount;
			clears = true;
			at += 2;
		} else if (ops[at].kind != OP_ADD ||
		           ops[at].cell < rotator->known[start].leftmost ||
		           (clears && ops[at].cell == tested)) {
			return 0;
		} else {
			value -= ops[at].cell == tested ? ops[at].amount : 0;
			cost += llabs(ops[at].amount) + 1;
		}
	}
	return (uint64_t)cost < range_size(from, start, rotation->open) ? wrapped(from, value) : 0;
}

static bool can_be_flag(const Rotator *rotator, const LoopRotation *rotation, int32_t flag)
{
	const CellProgram *from = rotator->from;
	size_t brackets[] = {rotation->open, rotation->close};

	for (size_t i = 0; i < COUNT_OF(brackets); i++) {
		int32_t cell = from->ops.items[brackets[i]].cell + flag;
		size_t start = brackets[i] - rotation->length;

		if (!is_scratch(from, rotator->known, start, cell) ||
		    !is_zero_before(from, rotator->known, brackets[i], cell))
			return false;
	}
	return true;
}

/* The nearest flag that pays, or 0. */
static int32_t find_flag(const Rotator *rotator, const LoopRotation *rotation)
{
	uint64_t saved =
	    range_size(rotator->from, rotation->open - rotation->length, rotation->open);

	for (int32_t distance = 1; distance < NEAR && FLAG_COST + 4 * (uint64_t)distance < saved;
	     distance++) {
		if (can_be_flag(rotator, rotation, distance))
			return distance;
		if (can_be_flag(rotator, rotation, -distance))
			return -distance;
	}
	return 0;
}

/* Merges nothing, so that a condition which has been copied can be taken back by its length. */
static void put(Rotator *rotator, CellOp op)
{
	PUSH(rotator->to->ops, op);
}

static void write_undoing(Rotator *rotator, const LoopRotation *rotation, int64_t value)
{
	const CellOp *ops = rotator->from->ops.items;
	int32_t tested = ops[rotation->open].cell;

	for (size_t at = rotation->close - rotation->length; --at > rotation->open;)
		if (ops[at].cell != tested)
			program_add(rotator->to, ops[at].cell, -(int64_t)ops[at].amount);
	program_add(rotator->to, tested, value);
	put(rotator, (CellOp){.cell = tested, .kind = OP_OPEN});
}

/* A loop in the one condition that is left iterates at most once only if it did so in both. */
static void write_condition(Rotator *rotator, const LoopRotation *rotation, int32_t distance)
{
	const CellOp *ops = rotator->from->ops.items;

	for (size_t back = rotation->length; back; back--) {
		CellOp op = ops[rotation->open - back];

		op.cell += distance;
		op.once &= ops[rotation->close - back].once;
		put(rotator, op);
	}
}

static void write_flagged_start(Rotator *rotator, const LoopRotation *rotation)
{
	int32_t tested = rotator->from->ops.items[rotation->open].cell;

	program_add(rotator->to, tested + rotation->flag, 1);
	put(rotator, (CellOp){.cell = tested + rotation->flag, .kind = OP_OPEN});
	program_add(rotator->to, tested + rotation->flag, -1);
	write_condition(rotator, rotation, 0);
	put(rotator, (CellOp){.cell = tested, .kind = OP_OPEN, .once = true});
}

static void write_end(Rotator *rotator, const LoopRotation *rotation)
{
	int32_t tested = rotator->from->ops.items[rotation->close].cell;

	if (rotation->flag) {
		program_add(rotator->to, tested + rotation->flag, 1);
		put(rotator, (CellOp){.cell = tested, .kind = OP_CLOSE});
	} else {
		write_condition(rotator, rotation, 0);
	}
	put(rotator, (CellOp){.cell = tested + rotation->flag, .kind = OP_CLOSE});
}

static bool start_rotation(Rotator *rotator, size_t open)
{
	LoopRotation rotation = {open, rotator->from->ops.items[open].partner, 0, 0};

	rotation.length = condition_length(rotator, &rotation);
	if (!rotation.length)
		return false;
	int64_t value = undoing_value(rotator, &rotation);
	if (!value)
		rotation.flag = find_flag(rotator, &rotation);
	if (!value && !rotation.flag)
		return false;
	rotator->to->ops.count -= rotation.length;
	if (value)
		write_undoing(rotator, &rotation, value);
	else
		write_flagged_start(rotator, &rotation);
	PUSH(rotator->pending, rotation);
	return true;
}

bool rotate_loops(const CellProgram *from, CellProgram *to)
{
	KnownValues *known = analyze_values(from, NEARBY_ZEROS_TOO);
	Rotator rotator = {from, to, .known = known};

	for (size_t at = 0; at < from->ops.count; at++) {
		if (rotator.pending.count &&
		    at == LAST(rotator.pending).close - LAST(rotator.pending).length) {
			write_end(&rotator, &LAST(rotator.pending));
			at = POP(rotator.pending).close;
		} else if (from->ops.items[at].kind != OP_OPEN || !start_rotation(&rotator, at)) {
			put(&rotator, from->ops.items[at]);
			continue;
		}
		rotator.copied_from = at + 1;
	}
	release(known);
	release(rotator.pending.items);
	return rotator.copied_from != 0;
}
