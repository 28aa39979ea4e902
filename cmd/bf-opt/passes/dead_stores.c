/*
 * Dead store elimination, by backward liveness analysis: ",[>+>+<<-]>." becomes ",[>+<-]>.". A cell
 * is live before it is printed, dumped or tested, or transferred into a live cell, and dead before
 * it is cleared. A read does not kill a cell, since at the end of input it may leave it alone.
 *
 * Precondition: nothing looks at the tape after the program. Only loops that surely end are
 * dropped.
 */
#include "cmd/bf-opt/analysis/dataflow.h"
#include "cmd/bf-opt/passes/passes.h"

enum { LOOK_BACK = 64 };
enum { DEAD = SET_ZERO, LIVE = SET_ANY };

typedef struct {
	const CellProgram *program;
	bool *kept;
	bool at_tail; /* nothing after this point is kept */
	Dataflow flow;
} StoreLiveness;

static bool is_live(const StoreLiveness *liveness, int32_t cell)
{
	return abstract_get(&liveness->flow.now, cell) != DEAD;
}

static void mark_transfer(StoreLiveness *liveness, size_t open, size_t close)
{
	const CellOp *ops = liveness->program->ops.items;
	int32_t counter = ops[open].cell;
	bool feeds = false;

	for (size_t at = open + 1; at < close; at++)
		if (ops[at].cell != counter)
			feeds |= liveness->kept[at] = is_live(liveness, ops[at].cell);
	bool kept = feeds || is_live(liveness, counter);
	for (size_t at = open; at <= close; at++)
		if (ops[at].cell == counter)
			liveness->kept[at] = kept;
	/* Without the '+' of "+[-]", clearing a cell of 32 bits could take billions of iterations.
	 */
	if (kept)
		abstract_set(&liveness->flow.now, counter,
		             feeds || liveness->program->cell_bits == 32 ? LIVE : DEAD);
}

/* Whether the loop walks the tape and changes nothing ahead of itself, so that it meets a zero. */
static bool is_scan(const CellOp *ops, size_t open, size_t close)
{
	int64_t stride = (int64_t)ops[close].cell - ops[open].cell;

	for (size_t at = open + 1; at < close; at++)
		if (ops[at].kind != OP_ADD || ((int64_t)ops[at].cell - ops[open].cell) * stride > 0)
			return false;
	return stride != 0;
}

/* These two return the operation before which the analysis goes on. */
static size_t mark_close(StoreLiveness *liveness, size_t at)
{
	const CellOp *ops = liveness->program->ops.items;
	size_t open = ops[at].partner;

	if (ops[at].transfer) {
		mark_transfer(liveness, open, at);
		return open;
	}
	if (liveness->at_tail && is_scan(ops, open, at))
		return open;
	liveness->kept[at] = liveness->kept[open] = true;
	dataflow_enter(&liveness->flow, at, LIVE);
	return at;
}

/* Whether something may have been subtracted from the cell since it was last zero or read. */
static bool may_be_negative(const CellOp *ops, size_t at, int32_t sign)
{
	for (size_t back = 1; back <= at; back++) {
		CellOp op = ops[at - back];

		if (back > LOOK_BACK || (is_bracket(op) && !op.balanced))
			return true;
		if (op.cell != ops[at].cell)
			continue;
		if (op.kind == OP_READ || op.kind == OP_CLOSE)
			return false;
		if (op.kind == OP_ADD && (op.amount < 0) != (sign < 0))
			return true;
	}
	return false;
}

/* After "---", the "+++" of "+++[-]" is dead, but it saves the clear from wrapping around. */
static bool shortens_clear(const CellProgram *program, size_t at)
{
	const CellOp *op = &program->ops.items[at];

	return at + 1 < program->ops.count && is_clear(program, at + 1) && op[1].cell == op->cell &&
	       (op->amount < 0) != (op[2].amount < 0) &&
	       may_be_negative(program->ops.items, at, op->amount);
}

static size_t mark_open(StoreLiveness *liveness, size_t at)
{
	CellOp open = liveness->program->ops.items[at];

	if (!open.once && dataflow_repeat(&liveness->flow, at, LIVE))
		return open.partner;
	dataflow_leave(&liveness->flow, at, true, LIVE);
	return at;
}

static size_t mark_op(StoreLiveness *liveness, size_t at)
{
	CellOp op = liveness->program->ops.items[at];

	if (op.kind == OP_CLOSE)
		return mark_close(liveness, at);
	if (op.kind == OP_OPEN)
		return mark_open(liveness, at);
	liveness->kept[at] = op.kind != OP_ADD || is_live(liveness, op.cell) ||
	                     (liveness->kept[at + 1] && shortens_clear(liveness->program, at));
	if (op.kind == OP_PRINT)
		abstract_set(&liveness->flow.now, op.cell, LIVE);
	else if (op.kind == OP_DUMP)
		abstract_fill(&liveness->flow.now, LIVE, 0);
	return at;
}

bool drop_dead_stores(const CellProgram *from, CellProgram *to)
{
	StoreLiveness liveness = {from, allocate(from->ops.count + 1, sizeof(bool)),
	                          .at_tail = true};

	dataflow_start(&liveness.flow, from);
	for (size_t at = from->ops.count; at--;) {
		/* `leftmost` means nothing here, and must not look like a change. */
		liveness.flow.now.leftmost = from->ops.items[at].cell;
		at = mark_op(&liveness, at);
		liveness.at_tail &= !liveness.kept[at];
	}
	for (size_t at = 0; at < from->ops.count; at++)
		if (liveness.kept[at])
			program_append(to, from->ops.items[at]);
	dataflow_release(&liveness.flow);
	release(liveness.kept);
	return true;
}
