/*
 * Constant folding and unreachable code elimination, from the known values of cells:
 *
 *	a loop on zero goes                              ",[-][.]"     becomes ",[-]"
 *	a loop that iterates once loses its brackets     "+[>,<-]"     becomes "+>,<-"
 *	a transfer loop with a known count is run        "++[>++<-]"   becomes ">++++<"
 *	code after an endless loop goes                  "+[],."       becomes "+[]"
 *
 * Precondition: the tape starts as zeros. Every cell keeps its value at every point that remains.
 */
#include "cmd/bf-opt/analysis/known_values.h"
#include "cmd/bf-opt/passes/passes.h"

typedef struct {
	const CellProgram *from;
	CellProgram *to;
	const KnownValues *known;
	bool evaluates_all;
	int32_t shift; /* makes up for the moves inside the loops that were dropped */
} LoopSimplifier;

static int64_t sum_after(const LoopSimplifier *simplifier, size_t open, int64_t iterations)
{
	const CellOp *ops = simplifier->from->ops.items;
	int64_t sum = 0;

	for (size_t at = open + 1; at < ops[open].partner; at++)
		if (ops[at].cell != ops[open].cell)
			sum += llabs(wrapped(simplifier->from, iterations * ops[at].amount));
	return sum;
}

static void add_targets(LoopSimplifier *simplifier, size_t open, int64_t iterations)
{
	const CellOp *ops = simplifier->from->ops.items;

	for (size_t at = open + 1; at < ops[open].partner; at++)
		if (ops[at].cell != ops[open].cell)
			program_add(simplifier->to, ops[at].cell + simplifier->shift,
			            wrapped(simplifier->from, iterations * ops[at].amount));
}

/* What is added to `cell` by the operation at `at`, if there is one. */
static int64_t addition_at(const CellProgram *program, size_t at, int32_t cell)
{
	if (at >= program->ops.count)
		return 0;
	CellOp op = program->ops.items[at];
	return op.kind == OP_ADD && op.cell == cell ? op.amount : 0;
}

/* Empties a cell that holds `value` by whichever is shorter, given the additions on each side. */
static void empty_known(LoopSimplifier *simplifier, size_t open, int32_t value)
{
	const CellOp *ops = simplifier->from->ops.items;
	CellProgram *to = simplifier->to;
	int32_t cell = ops[open].cell + simplifier->shift;
	int64_t before = addition_at(to, to->ops.count - 1, cell);
	int64_t after = addition_at(simplifier->from, ops[open].partner + 1, ops[open].cell);

	if (llabs(wrapped(to, before - value + after)) <= 3 + llabs(after)) {
		program_add(to, cell, -(int64_t)value);
		return;
	}
	program_add(to, cell, -before);
	program_append(to, (CellOp){.cell = cell, .kind = OP_OPEN});
	program_add(to, cell, wrapped(to, value - before) > 0 ? -1 : 1);
	program_append(to, (CellOp){.cell = cell, .kind = OP_CLOSE});
}

static bool evaluate_transfer(LoopSimplifier *simplifier, size_t open)
{
	const CellProgram *from = simplifier->from;
	int32_t value = set_value(simplifier->known[open].values);
	int64_t iterations = transfer_iterations(from, open, value);
	int64_t before = addition_at(from, open - 1, from->ops.items[open].cell);
	int64_t saved = (int64_t)range_size(from, open, from->ops.items[open].partner + 1);

	if (before == value)
		saved += llabs(value);
	else
		saved -= llabs(value) < 3 ? llabs(value) : 3;
	if (!simplifier->evaluates_all && sum_after(simplifier, open, iterations) > saved &&
	    !is_clear(from, open))
		return false;
	empty_known(simplifier, open, value);
	add_targets(simplifier, open, iterations);
	return true;
}

/* Whether the brackets do nothing: the loop iterates exactly once, or holds only another like it.
 */
static bool has_needless_brackets(const LoopSimplifier *simplifier, size_t open)
{
	const CellOp *ops = simplifier->from->ops.items;
	size_t close = ops[open].partner;

	if (!may_be_zero(simplifier->known[open].values) &&
	    simplifier->known[close].values == SET_ZERO)
		return true;
	return ops[open + 1].kind == OP_OPEN && ops[open + 1].partner == close - 1 &&
	       ops[open + 1].cell == ops[open].cell && ops[close - 1].cell == ops[close].cell &&
	       simplifier->known[close - 1].values != SET_ZERO &&
	       !is_constant(simplifier->known[open + 1].values);
}

/* The last operation before the end of the loop around `at`, or of the program. */
static size_t end_of_block(const CellProgram *program, size_t at)
{
	const CellOp *ops = program->ops.items;

	while (at + 1 < program->ops.count && ops[at + 1].kind != OP_CLOSE)
		at = ops[at + 1].kind == OP_OPEN ? ops[at + 1].partner : at + 1;
	return at;
}

static void keep(LoopSimplifier *simplifier, CellOp op)
{
	op.cell += simplifier->shift;
	program_append(simplifier->to, op);
}

/* These two return the last operation that they have dealt with. */
static size_t rewrite_open(LoopSimplifier *simplifier, size_t at)
{
	CellOp open = simplifier->from->ops.items[at];
	ValueSet values = simplifier->known[at].values;

	if (values == SET_ZERO) {
		simplifier->shift += open.cell - simplifier->from->ops.items[open.partner].cell;
		return open.partner;
	}
	if (open.transfer && is_constant(values) && evaluate_transfer(simplifier, at))
		return open.partner;
	open.once = simplifier->known[open.partner].values == SET_ZERO;
	if (!has_needless_brackets(simplifier, at))
		keep(simplifier, open);
	return at;
}

static size_t rewrite_close(LoopSimplifier *simplifier, size_t at)
{
	CellOp close = simplifier->from->ops.items[at];

	if (!has_needless_brackets(simplifier, close.partner))
		keep(simplifier, close);
	if (may_be_zero(simplifier->known[at].values) ||
	    may_be_zero(simplifier->known[close.partner].values))
		return at;
	return end_of_block(simplifier->from, at);
}

static bool rewrite_loops(const CellProgram *from, CellProgram *to, bool evaluates_all)
{
	KnownValues *known = analyze_values(from, OWN_CELL_ONLY);
	LoopSimplifier simplifier = {from, to, known, evaluates_all, 0};

	for (size_t at = 0; at < from->ops.count; at++) {
		if (from->ops.items[at].kind == OP_OPEN)
			at = rewrite_open(&simplifier, at);
		else if (from->ops.items[at].kind == OP_CLOSE)
			at = rewrite_close(&simplifier, at);
		else
			keep(&simplifier, from->ops.items[at]);
	}
	release(known);
	return true;
}

bool simplify_known_loops(const CellProgram *from, CellProgram *to)
{
	return rewrite_loops(from, to, false);
}

bool evaluate_all_known_loops(const CellProgram *from, CellProgram *to)
{
	return rewrite_loops(from, to, true);
}
