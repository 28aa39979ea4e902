/*
 * Drops changes to cells whose values can no longer matter. Walking backwards, a cell comes alive
 * when it is printed, shown or tested, or transferred into a live cell, and dies where it is
 * cleared. A read does not kill, since at the end of input it may leave the cell alone.
 *
 * Precondition: nothing looks at the tape after the program. Only loops that surely end are
 * dropped.
 */
#include "cmd/bf-opt/analysis/flow.h"
#include "cmd/bf-opt/passes/passes.h"

enum { DEAD = FACT_ZERO, LIVE = FACT_UNKNOWN };

typedef struct {
	const Program *program;
	bool *kept;
	bool at_tail; /* nothing after this point is kept */
	Flow flow;
} Sweep;

static bool is_live(const Sweep *sweep, int32_t cell)
{
	return tape_get(&sweep->flow.now, cell) != DEAD;
}

static void sweep_transfer(Sweep *sweep, size_t open, size_t close)
{
	const Op *ops = sweep->program->ops.items;
	int32_t counter = ops[open].cell;
	bool feeds = false;

	for (size_t at = open + 1; at < close; at++)
		if (ops[at].cell != counter)
			feeds |= sweep->kept[at] = is_live(sweep, ops[at].cell);
	bool kept = feeds || is_live(sweep, counter);
	for (size_t at = open; at <= close; at++)
		if (ops[at].cell == counter)
			sweep->kept[at] = kept;
	/* Without the '+' of "+[-]", clearing a cell of 32 bits could take billions of turns. */
	if (kept)
		tape_set(&sweep->flow.now, counter,
		         feeds || sweep->program->cell_bits == 32 ? LIVE : DEAD);
}

/* Whether the loop walks the tape and changes nothing ahead of itself, so that it meets a zero. */
static bool is_scan(const Op *ops, size_t open, size_t close)
{
	int64_t stride = (int64_t)ops[close].cell - ops[open].cell;

	for (size_t at = open + 1; at < close; at++)
		if (ops[at].kind != OP_ADD || ((int64_t)ops[at].cell - ops[open].cell) * stride > 0)
			return false;
	return stride != 0;
}

/* These two return the operation before which the walk goes on. */
static size_t sweep_close(Sweep *sweep, size_t at)
{
	const Op *ops = sweep->program->ops.items;
	size_t open = ops[at].partner;

	if (ops[at].transfer) {
		sweep_transfer(sweep, open, at);
		return open;
	}
	if (sweep->at_tail && is_scan(ops, open, at))
		return open;
	sweep->kept[at] = sweep->kept[open] = true;
	flow_enter(&sweep->flow, at, LIVE);
	return at;
}

static size_t sweep_open(Sweep *sweep, size_t at)
{
	Op open = sweep->program->ops.items[at];

	if (!open.once && flow_repeat(&sweep->flow, at, LIVE))
		return open.partner;
	flow_leave(&sweep->flow, at, true, LIVE);
	return at;
}

static size_t sweep_op(Sweep *sweep, size_t at)
{
	Op op = sweep->program->ops.items[at];

	if (op.kind == OP_CLOSE)
		return sweep_close(sweep, at);
	if (op.kind == OP_OPEN)
		return sweep_open(sweep, at);
	sweep->kept[at] = op.kind != OP_ADD || is_live(sweep, op.cell);
	if (op.kind == OP_PRINT)
		tape_set(&sweep->flow.now, op.cell, LIVE);
	else if (op.kind == OP_DUMP)
		tape_fill(&sweep->flow.now, LIVE, 0);
	return at;
}

bool drop_dead_stores(const Program *from, Program *to)
{
	Sweep sweep = {from, allocate(from->ops.count + 1, sizeof(bool)), .at_tail = true};

	flow_start(&sweep.flow, from);
	for (size_t at = from->ops.count; at--;) {
		/* The floor means nothing here, and must not look like a change. */
		sweep.flow.now.floor = from->ops.items[at].cell;
		at = sweep_op(&sweep, at);
		sweep.at_tail &= !sweep.kept[at];
	}
	for (size_t at = 0; at < from->ops.count; at++)
		if (sweep.kept[at])
			program_append(to, from->ops.items[at]);
	flow_release(&sweep.flow);
	release(sweep.kept);
	return true;
}
