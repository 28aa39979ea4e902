#include "cmd/bf-opt/analysis/flow.h"

enum { BASE_FUEL = 200000, FUEL_PER_OP = 8, MAX_DEPTH = 2048, MAX_HOPES = 8192 };
/* The facts of a loop that moves along the tape either settle at once or wear away cell by cell. */
enum { MOVING_REPEATS = 1 };
/* Other values of `hope_of` count from 1 into `hopes`. */
enum { NO_HOPE_YET = 0, HOPELESS = MAX_HOPES + 1 };

void flow_start(Flow *flow, const Program *program)
{
	*flow = (Flow){.ops = program->ops.items,
	               .fuel = BASE_FUEL + FUEL_PER_OP * (int64_t)program->ops.count,
	               .hope_of = allocate(program->ops.count + 1, sizeof *flow->hope_of)};
	tape_fill(&flow->now, FACT_ZERO, 0);
}

void flow_release(Flow *flow)
{
	release(flow->loops.items);
	release(flow->hopes.items);
	release(flow->hope_of);
}

static int64_t cost_of_repeat(const Flow *flow, size_t at)
{
	return flow->ops[at].once ? 0 : llabs((int64_t)flow->ops[at].partner - (int64_t)at);
}

/* The loop that ends at `at`, or NULL if it is being walked knowing nothing. */
static FlowLoop *loop_ending(Flow *flow, size_t at)
{
	if (!flow->loops.count || LAST(flow->loops).entry != flow->ops[at].partner)
		return NULL;
	return &LAST(flow->loops);
}

/* All that is sure at the top of any loop: its cell is not zero, which `fact` may have said. */
static void give_up_hope(Tape *tape, int32_t cell, Fact fact)
{
	tape_fill(tape, FACT_UNKNOWN, cell);
	tape_set(tape, cell, fact_join(fact, FACT_NONZERO));
}

void flow_enter(Flow *flow, size_t at, Fact fact)
{
	int32_t cell = flow->ops[at].cell;
	uint32_t hope = flow->hope_of[at];

	if (flow->loops.count == MAX_DEPTH || cost_of_repeat(flow, at) > flow->fuel) {
		give_up_hope(&flow->now, cell, fact);
		return;
	}
	/* Set fuel aside for one last walk, without hope. */
	flow->fuel -= cost_of_repeat(flow, at);
	if (!flow->loops.count)
		flow->hopes.count = 0;
	RESERVE(flow->loops, 1);
	FlowLoop *loop = &flow->loops.items[flow->loops.count++];
	loop->entry = at;
	loop->repeats = 0;
	tape_copy(&loop->outside, &flow->now);
	tape_set(&flow->now, cell, fact);
	if (hope == HOPELESS)
		give_up_hope(&flow->now, cell, fact);
	else if (hope != NO_HOPE_YET)
		tape_join(&flow->now, &flow->hopes.items[hope - 1], cell);
	if (!flow->ops[at].once)
		tape_copy(&loop->hope, &flow->now);
}

/* False if there is no fuel or no room to go on hoping. */
static bool keep_hope(Flow *flow, const FlowLoop *loop)
{
	uint32_t *hope = &flow->hope_of[loop->entry];

	if (cost_of_repeat(flow, loop->entry) > flow->fuel ||
	    (!flow->ops[loop->entry].balanced && loop->repeats > MOVING_REPEATS))
		return false;
	if (*hope == NO_HOPE_YET) {
		if (flow->hopes.count == MAX_HOPES)
			return false;
		RESERVE(flow->hopes, 1);
		*hope = (uint32_t)++flow->hopes.count;
	}
	tape_copy(&flow->hopes.items[*hope - 1], &loop->hope);
	return true;
}

bool flow_repeat(Flow *flow, size_t at, Fact fact)
{
	FlowLoop *loop = loop_ending(flow, at);
	Tape back;

	if (!loop || flow->hope_of[loop->entry] == HOPELESS)
		return false;
	int32_t cell = flow->ops[loop->entry].cell;
	tape_copy(&back, &flow->now);
	tape_renumber(&back, cell - flow->ops[at].cell);
	tape_set(&back, cell, fact);
	if (!tape_join(&loop->hope, &back, cell))
		return false;
	loop->repeats++;
	if (!keep_hope(flow, loop)) {
		flow->hope_of[loop->entry] = HOPELESS;
		give_up_hope(&loop->hope, cell, fact);
	}
	flow->fuel -= flow->hope_of[loop->entry] == HOPELESS ? 0 : cost_of_repeat(flow, at);
	tape_copy(&flow->now, &loop->hope);
	return true;
}

void flow_leave(Flow *flow, size_t at, bool may_skip, Fact fact)
{
	FlowLoop *loop = loop_ending(flow, at);
	int32_t cell = flow->ops[at].cell;

	if (!loop) {
		tape_fill(&flow->now, FACT_UNKNOWN, cell);
	} else {
		if (may_skip) {
			tape_renumber(&loop->outside, cell - flow->ops[loop->entry].cell);
			tape_join(&flow->now, &loop->outside, cell);
		}
		if (flow->hope_of[loop->entry] != HOPELESS || !loop->repeats)
			flow->fuel += cost_of_repeat(flow, at);
		flow->loops.count--;
	}
	tape_set(&flow->now, cell, fact);
}
