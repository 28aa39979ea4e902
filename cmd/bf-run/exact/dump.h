/* The state of a halted run, shown on standard error. */
#ifndef RUN_EXACT_DUMP_H
#define RUN_EXACT_DUMP_H

#include "cmd/bf-run/exact/deep_calls.h"
#include "common/containers/map.h"
#include "common/exact/calls.h"
#include "common/exact/engine.h"
#include "common/exact/shapes.h"

typedef struct {
	const ExactEngine *engine;
	const CallChains *chains;
	Shapes shapes;
	Map characters_before; /* by the address of every so many bytes of a line */
} Dumper;

/* For '#': its place, the calls that led to it, the variables and the cells near the pointer. */
void show_debug_point(Dumper *dumper, const DebugEvent *hash);
/* `last` is the event that the run ended at, or NULL. */
void show_final_tape(Dumper *dumper, const DebugEvent *last);
/* An error at the user's line nearest to the frame, and a note for each call that led there. */
void show_fault(const DeepCalls *calls, StackFrame frame, const char *message);

#endif
