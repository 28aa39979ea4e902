/*
 * Carries a Tape through the loops of a program, forwards or backwards. A loop's body is walked in
 * the hope that what held on entry holds on every turn. If the walk ends with less, the hope is
 * lowered and the body walked again, so the last walk of each operation sees only true facts.
 *
 * Repeated walks are paid for from fuel in proportion to the program. A loop that cannot be paid
 * for, or is nested too deep, is walked once, knowing nothing at its brackets.
 */
#ifndef OPT_ANALYSIS_FLOW_H
#define OPT_ANALYSIS_FLOW_H

#include "cmd/bf-opt/analysis/tape.h"
#include "cmd/bf-opt/program.h"

typedef struct {
	size_t entry; /* the bracket that the walk came in by */
	unsigned repeats;
	Tape outside, hope;
} FlowLoop;

typedef struct {
	Tape now;

	const Op *ops;
	int64_t fuel;
	ARRAY(FlowLoop) loops;
	/* A loop that is entered again starts from the hope that it ended with. */
	ARRAY(Tape) hopes;
	uint32_t *hope_of;
} Flow;

/* Every cell starts with FACT_ZERO. */
void flow_start(Flow *flow, const Program *program);
void flow_release(Flow *flow);

/* Enters the loop by the bracket at `at`. `fact` is for its cell, inside. */
void flow_enter(Flow *flow, size_t at, Fact fact);
/*
 * At the other bracket, of a loop that is not `once`, with `fact` for its cell. True if the walk
 * must go back to just inside the first bracket.
 */
bool flow_repeat(Flow *flow, size_t at, Fact fact);
/* Leaves by that bracket. `fact` is for its cell, outside. */
void flow_leave(Flow *flow, size_t at, bool may_skip, Fact fact);

#endif
