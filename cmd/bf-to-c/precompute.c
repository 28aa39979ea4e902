/*
 * Partial evaluation. Until a program reads, all that it does is known, so that part is run here
 * and replaced by its output and the tape that it leaves:
 *
 *     ++++[>++++[>++++<-]<-]>>+.+.,    becomes    write 65; write 66; p[2] = 66; read p[2]
 *
 * The optimizer cannot do this where loops move the pointer, as those that set up a text do. The
 * run gives up at a read, far from the starting cell, or at one of the limits below.
 * It then goes back to the last op outside all loops, by running again as far as that.
 */
#include "cmd/bf-to-c/precompute.h"

/*
 * Limits on the time taken, and on the C that the output and the tape become. Each is so much for
 * any program, and so much more for each op. An op takes about 32 bytes of C, and a write one.
 */
enum { FREE_STEPS = 1 << 22, STEPS_PER_OP = 256 };
enum { FREE_WRITES = 1 << 16, WRITES_PER_OP = 32, MOST_ADDED_WRITES = 1 << 23 };
enum { FREE_CELLS = 256, CELLS_PER_OP = 2, MOST_REACH = 1 << 16 };

typedef struct {
	const Ir *ir;
	int32_t reach;
	uint32_t *cells; /* from -reach to reach */
	int32_t pointer;
	size_t nonzero_cells;
	uint64_t steps_left, most_writes;
	Ops writes;
} Precomputation;

/* NULL if it is out of range. */
static uint32_t *cell_at(const Precomputation *run, Slot slot)
{
	int64_t index = (int64_t)run->pointer + slot;

	return index < -run->reach || index > run->reach ? NULL : &run->cells[index];
}

static void assign(Precomputation *run, uint32_t *cell, uint32_t value)
{
	run->nonzero_cells -= *cell != 0;
	*cell = value & run->ir->mask;
	run->nonzero_cells += *cell != 0;
}

static const Op *after_partner(const Precomputation *run, const Op *bracket)
{
	return &run->ir->ops.items[bracket->partner + 1];
}

/* Returns the op to run next, or NULL to give up. */
static const Op *step(Precomputation *run, const Op *op)
{
	uint32_t *cell = cell_at(run, op->kind == OP_MOVE ? op->distance : op->target);

	if (!cell || !run->steps_left)
		return NULL;
	run->steps_left--;
	switch (op->kind) {
	case OP_ADD:
		assign(run, cell, *cell + op->constant);
		return op + 1;
	case OP_SET:
		assign(run, cell, op->constant);
		return op + 1;
	case OP_ADD_SCALED: {
		const uint32_t *left = cell_at(run, op->left);

		if (left)
			assign(run, cell, *cell + op->factor * *left + op->constant);
		return left ? op + 1 : NULL;
	}
	case OP_WRITE:
		if (run->writes.count == run->most_writes)
			return NULL;
		PUSH(run->writes,
		     (Op){.kind = OP_WRITE_CONSTANT, .constant = *cell, .origin = op->origin});
		return op + 1;
	case OP_MOVE:
		run->pointer += op->distance;
		return op + 1;
	case OP_SCAN:
		run->pointer += *cell ? op->distance : 0;
		return *cell ? op : op + 1;
	case OP_LOOP:
		return *cell ? op + 1 : after_partner(run, op);
	case OP_END_LOOP:
		return *cell ? after_partner(run, op) : op + 1;
	default:
		return NULL;
	}
}

/* Runs the first `count` ops afresh. Returns how many of them can be replaced by their results. */
static size_t run_prefix(Precomputation *run, size_t count)
{
	const Ir *ir = run->ir;
	const Op *ops = ir->ops.items, *op = ops;
	size_t replaceable = 0;

	memset(run->cells - run->reach, 0, (2 * (size_t)run->reach + 1) * sizeof *run->cells);
	run->pointer = 0;
	run->nonzero_cells = run->writes.count = 0;
	run->steps_left = FREE_STEPS + STEPS_PER_OP * (uint64_t)ir->ops.count;
	for (size_t at = 0; at < count;) {
		at = (op_opens(op) ? op->partner : at) + 1;
		while (op && op != ops + at)
			op = step(run, op);
		if (!op)
			break;
		if (cell_at(run, 0) &&
		    (at == ir->ops.count || run->nonzero_cells <= FREE_CELLS + CELLS_PER_OP * at))
			replaceable = at;
	}
	return replaceable;
}

/* Appends ops that rebuild the tape and the pointer. */
static void restore_state(const Precomputation *run, Ops *ops, Offset origin)
{
	for (Slot slot = -run->reach; slot <= run->reach; slot++)
		if (run->cells[slot])
			PUSH(*ops, (Op){.kind = OP_SET,
			                .target = slot,
			                .constant = run->cells[slot],
			                .origin = origin});
	if (run->pointer)
		PUSH(*ops, (Op){.kind = OP_MOVE, .distance = run->pointer, .origin = origin});
}

void precompute_start(Ir *ir)
{
	int32_t reach = MIN(ir->near, MOST_REACH);
	uint32_t *tape = allocate(2 * (size_t)reach + 1, sizeof *tape);
	uint64_t added = FREE_WRITES + WRITES_PER_OP * (uint64_t)ir->ops.count;
	Precomputation run = {.ir = ir,
	                      .reach = reach,
	                      .cells = tape + reach,
	                      .most_writes = ir->ops.count + MIN(added, MOST_ADDED_WRITES)};
	size_t replaced = run_prefix(&run, ir->ops.count);

	if (replaced < ir->ops.count) {
		run_prefix(&run, replaced);
		restore_state(&run, &run.writes, ir->ops.items[replaced].origin);
	}
	for (size_t at = replaced; at < ir->ops.count; at++)
		PUSH(run.writes, ir->ops.items[at]);
	release(tape);
	release(ir->ops.items);
	ir->ops = run.writes;
	ir_link(&ir->ops, 0);
}
