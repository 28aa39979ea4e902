/*
 * Copy propagation: sends values straight to where they are going. If one transfer loop fills an
 * empty cell and a second soon empties it again, the first can add to the second's targets itself:
 * "a[ t+ ] t[ b+ ]" becomes "a[ b+ ]".
 *
 * Precondition: t is zero before the first loop, a is no target of the second, and between the two
 * there is only straight-line work that leaves t alone and does not look at those targets. A target
 * may be cleared there if nothing has touched it yet: the clear then goes first.
 */
#include "cmd/bf-opt/analysis/known_values.h"
#include "cmd/bf-opt/passes/passes.h"

enum { REACH = 32 };

typedef struct {
	const CellProgram *from;
	CellProgram *to;
	const KnownValues *known;
	size_t copied; /* the operations before this one are dealt with */
} Forwarder;

/* Where the two loops open. */
typedef struct {
	size_t filler, emptier;
} TransferPair;

static bool touches(const CellOp *ops, size_t first, size_t end, int32_t cell)
{
	while (first < end && ops[first].cell != cell)
		first++;
	return first < end;
}

static bool loop_touches(const CellOp *ops, size_t open, int32_t cell)
{
	return touches(ops, open, ops[open].partner, cell);
}

static bool clears_target(const CellProgram *from, TransferPair pair, size_t at)
{
	return is_clear(from, at) &&
	       loop_touches(from->ops.items, pair.emptier, from->ops.items[at].cell);
}

/* Looks back for the last work on the emptier's cell, which must be a loop that adds to it. */
static bool find_filler(const Forwarder *forwarder, TransferPair *pair)
{
	const CellOp *ops = forwarder->from->ops.items;
	int32_t cell = ops[pair->emptier].cell;

	for (size_t at = pair->emptier; at-- > forwarder->copied && pair->emptier - at <= REACH;) {
		if (ops[at].cell == cell || ops[at].kind == OP_DUMP || ops[at].kind == OP_OPEN ||
		    (ops[at].kind == OP_CLOSE && !ops[at].transfer))
			return false;
		if (ops[at].kind != OP_CLOSE)
			continue;
		if (at - ops[at].partner > REACH)
			return false;
		pair->filler = at = ops[at].partner;
		if (loop_touches(ops, at, cell))
			return at >= forwarder->copied &&
			       is_zero_before(forwarder->from, forwarder->known, at, cell);
	}
	return false;
}

static bool targets_are_free(const CellProgram *from, TransferPair pair)
{
	const CellOp *ops = from->ops.items;

	if (loop_touches(ops, pair.emptier, ops[pair.filler].cell))
		return false;
	for (size_t at = ops[pair.filler].partner + 1; at < pair.emptier; at++) {
		if (ops[at].kind == OP_ADD || ops[at].kind == OP_CLOSE ||
		    !loop_touches(ops, pair.emptier, ops[at].cell))
			continue;
		if (!is_clear(from, at) || touches(ops, pair.filler, at, ops[at].cell))
			return false;
	}
	return true;
}

static void write_filler(const CellProgram *from, TransferPair pair, CellProgram *to)
{
	const CellOp *ops = from->ops.items;
	int32_t middle = ops[pair.emptier].cell;

	for (size_t at = pair.filler; at <= ops[pair.filler].partner; at++) {
		if (ops[at].cell != middle) {
			program_append(to, ops[at]);
			continue;
		}
		int64_t iterations = transfer_iterations(from, pair.emptier, ops[at].amount);
		for (size_t add = pair.emptier + 1; add < ops[pair.emptier].partner; add++)
			if (ops[add].cell != middle)
				program_add(to, ops[add].cell,
				            wrapped(from, iterations * ops[add].amount));
	}
}

/* Writes the work between the loops: either the clears of targets, or all the rest. */
static void write_between(const CellProgram *from, TransferPair pair, bool clears, CellProgram *to)
{
	for (size_t at = from->ops.items[pair.filler].partner + 1, end; at < pair.emptier;
	     at = end) {
		bool is_moved = clears_target(from, pair, at);

		end = at + (is_moved ? 3 : 1);
		if (is_moved == clears)
			program_copy(to, from, at, end);
	}
}

static void try_pair(Forwarder *forwarder, TransferPair pair)
{
	const CellProgram *from = forwarder->from;
	size_t end = from->ops.items[pair.emptier].partner + 1;
	/* Both ways are measured with a neighbour on each side, for the travel. */
	size_t before = pair.filler - (pair.filler > 0), after = end + (end < from->ops.count);
	CellProgram trial = {.cell_bits = from->cell_bits}, measured = trial;

	write_between(from, pair, true, &trial);
	write_filler(from, pair, &trial);
	write_between(from, pair, false, &trial);
	program_copy(&measured, from, before, pair.filler);
	program_copy(&measured, &trial, 0, trial.ops.count);
	program_copy(&measured, from, end, after);
	if (range_size(&measured, 0, measured.ops.count) < range_size(from, before, after)) {
		program_copy(forwarder->to, from, forwarder->copied, pair.filler);
		program_copy(forwarder->to, &trial, 0, trial.ops.count);
		forwarder->copied = end;
	}
	release(trial.ops.items);
	release(measured.ops.items);
}

bool forward_transfers(const CellProgram *from, CellProgram *to)
{
	KnownValues *known = analyze_values(from, NEARBY_ZEROS_TOO);
	Forwarder forwarder = {from, to, known, 0};

	for (size_t at = 0; at < from->ops.count; at++) {
		CellOp op = from->ops.items[at];
		TransferPair pair = {.emptier = at};

		if (op.kind == OP_OPEN && op.transfer && op.partner - at <= REACH &&
		    find_filler(&forwarder, &pair) && targets_are_free(from, pair))
			try_pair(&forwarder, pair);
	}
	program_copy(to, from, forwarder.copied, from->ops.count);
	release(known);
	return forwarder.copied != 0;
}
