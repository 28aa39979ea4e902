/* Functions of the compiler's own, which a pass adds so that long code is written only once. */
#ifndef BF_GEN_ROUTINE_H
#define BF_GEN_ROUTINE_H

#include "cmd/bf-gen/analysis/frequency.h"
#include "cmd/bf-gen/ir/emit.h"

enum { MOST_ROUTINE_PARAMETERS = 2 };

typedef struct {
	FunctionId function;                                 /* 0 until it is defined */
	Operand parameters[MOST_ROUTINE_PARAMETERS], result; /* mailboxes, or 0 */
} Routine;

/*
 * Starts one after all the code, and gives a variable for each parameter. The emitter must be told
 * where to go on after end_routine, whose `result` is 0 if there is none.
 */
void start_routine(Emitter *emitter, Routine *routine, const Range *ranges, size_t count,
                   Operand *parameters);
void end_routine(Emitter *emitter, Routine *routine, Operand result);
/* Its result is then in the mailbox. */
void call_routine(Emitter *emitter, const Routine *routine, const Operand *arguments);

/* What a call adds to the work of the routine, if it passes so many bytes. */
Cost cost_of_call(unsigned bytes);

#endif
