/*
 * Fixpoint iteration over the loops of a program, forwards or backwards. The state on entry to a
 * loop is first assumed to be its invariant. If the state at the end of the body is not included in
 * that, the two are joined and the body is visited again. So the last visit to each operation sees
 * a state that holds on every iteration. In "+[>+<]" the second cell is {0}, then {0, 1}, then
 * anything.
 *
 * Repeated visits are paid for from fuel in proportion to the program. A loop that cannot be paid
 * for, or is nested too deep, is visited once, with nothing known at its brackets.
 */
#ifndef OPT_ANALYSIS_DATAFLOW_H
#define OPT_ANALYSIS_DATAFLOW_H

#include "cmd/bf-opt/analysis/abstract_tape.h"
#include "cmd/bf-opt/program.h"

typedef struct {
	size_t entry; /* the bracket that the analysis came in by */
	unsigned repeats;
	AbstractTape outside, invariant;
} DataflowLoop;

typedef struct {
	AbstractTape now;

	const CellOp *ops;
	int64_t fuel;
	ARRAY(DataflowLoop) loops;
	/* An inner loop that is entered again starts from the invariant that it last had. */
	ARRAY(AbstractTape) invariants;
	uint32_t *invariant_of;
} Dataflow;

/* Every cell starts with SET_ZERO. */
void dataflow_start(Dataflow *flow, const CellProgram *program);
void dataflow_release(Dataflow *flow);

/* Enters the loop by the bracket at `at`. `values` is for its cell, inside. */
void dataflow_enter(Dataflow *flow, size_t at, ValueSet values);
/*
 * At the other bracket, of a loop that is not `once`, with `values` for its cell. True if the
 * analysis must go back to just inside the first bracket.
 */
bool dataflow_repeat(Dataflow *flow, size_t at, ValueSet values);
/* Leaves by that bracket. `values` is for its cell, outside. */
void dataflow_leave(Dataflow *flow, size_t at, bool may_skip, ValueSet values);

#endif
