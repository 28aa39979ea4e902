#include "cmd/bf-opt/analysis/dataflow.h"

enum { BASE_FUEL = 200000, FUEL_PER_OP = 8, MAX_DEPTH = 2048, MAX_INVARIANTS = 8192 };
/* An unbalanced loop reaches its fixpoint at once, or else loses one more cell on every visit. */
enum { MOVING_REPEATS = 1 };
/* Other values of `invariant_of` count from 1 into `invariants`. */
enum { NO_INVARIANT_YET = 0, GAVE_UP = MAX_INVARIANTS + 1 };

void dataflow_start(Dataflow *flow, const CellProgram *program)
{
	*flow = (Dataflow){.ops = program->ops.items,
	                   .fuel = BASE_FUEL + FUEL_PER_OP * (int64_t)program->ops.count,
	                   .invariant_of =
	                       allocate(program->ops.count + 1, sizeof *flow->invariant_of)};
	abstract_fill(&flow->now, SET_ZERO, 0);
}

void dataflow_release(Dataflow *flow)
{
	release(flow->loops.items);
	release(flow->invariants.items);
	release(flow->invariant_of);
}

static int64_t cost_of_repeat(const Dataflow *flow, size_t at)
{
	return flow->ops[at].once ? 0 : llabs((int64_t)flow->ops[at].partner - (int64_t)at);
}

/* The loop that ends at `at`, or NULL if it is being visited with nothing known. */
static DataflowLoop *loop_ending(Dataflow *flow, size_t at)
{
	if (!flow->loops.count || LAST(flow->loops).entry != flow->ops[at].partner)
		return NULL;
	return &LAST(flow->loops);
}

/* All that is sure at the top of any loop: its cell is not zero, which `values` may have said. */
static void assume_nothing(AbstractTape *tape, int32_t cell, ValueSet values)
{
	abstract_fill(tape, SET_ANY, cell);
	abstract_set(tape, cell, set_union(values, SET_NONZERO));
}

void dataflow_enter(Dataflow *flow, size_t at, ValueSet values)
{
	int32_t cell = flow->ops[at].cell;
	uint32_t invariant = flow->invariant_of[at];

	if (flow->loops.count == MAX_DEPTH || cost_of_repeat(flow, at) > flow->fuel) {
		assume_nothing(&flow->now, cell, values);
		return;
	}
	/* Set fuel aside for one last visit that assumes nothing. */
	flow->fuel -= cost_of_repeat(flow, at);
	if (!flow->loops.count)
		flow->invariants.count = 0;
	RESERVE(flow->loops, 1);
	DataflowLoop *loop = &flow->loops.items[flow->loops.count++];
	loop->entry = at;
	loop->repeats = 0;
	abstract_copy(&loop->outside, &flow->now);
	abstract_set(&flow->now, cell, values);
	if (invariant == GAVE_UP)
		assume_nothing(&flow->now, cell, values);
	else if (invariant != NO_INVARIANT_YET)
		abstract_join(&flow->now, &flow->invariants.items[invariant - 1], cell);
	if (!flow->ops[at].once)
		abstract_copy(&loop->invariant, &flow->now);
}

/* False if there is no fuel or no space for another iteration. */
static bool save_invariant(Dataflow *flow, const DataflowLoop *loop)
{
	uint32_t *invariant = &flow->invariant_of[loop->entry];

	if (cost_of_repeat(flow, loop->entry) > flow->fuel ||
	    (!flow->ops[loop->entry].balanced && loop->repeats > MOVING_REPEATS))
		return false;
	if (*invariant == NO_INVARIANT_YET) {
		if (flow->invariants.count == MAX_INVARIANTS)
			return false;
		RESERVE(flow->invariants, 1);
		*invariant = (uint32_t)++flow->invariants.count;
	}
	abstract_copy(&flow->invariants.items[*invariant - 1], &loop->invariant);
	return true;
}

bool dataflow_repeat(Dataflow *flow, size_t at, ValueSet values)
{
	DataflowLoop *loop = loop_ending(flow, at);
	AbstractTape back;

	if (!loop || flow->invariant_of[loop->entry] == GAVE_UP)
		return false;
	int32_t cell = flow->ops[loop->entry].cell;
	abstract_copy(&back, &flow->now);
	abstract_shift(&back, cell - flow->ops[at].cell);
	abstract_set(&back, cell, values);
	if (!abstract_join(&loop->invariant, &back, cell))
		return false;
	loop->repeats++;
	if (!save_invariant(flow, loop)) {
		flow->invariant_of[loop->entry] = GAVE_UP;
		assume_nothing(&loop->invariant, cell, values);
	}
	flow->fuel -= flow->invariant_of[loop->entry] == GAVE_UP ? 0 : cost_of_repeat(flow, at);
	abstract_copy(&flow->now, &loop->invariant);
	return true;
}

void dataflow_leave(Dataflow *flow, size_t at, bool may_skip, ValueSet values)
{
	DataflowLoop *loop = loop_ending(flow, at);
	int32_t cell = flow->ops[at].cell;

	if (!loop) {
		abstract_fill(&flow->now, SET_ANY, cell);
	} else {
		if (may_skip) {
			abstract_shift(&loop->outside, cell - flow->ops[loop->entry].cell);
			abstract_join(&flow->now, &loop->outside, cell);
		}
		if (flow->invariant_of[loop->entry] != GAVE_UP || !loop->repeats)
			flow->fuel += cost_of_repeat(flow, at);
		flow->loops.count--;
	}
	abstract_set(&flow->now, cell, values);
}
