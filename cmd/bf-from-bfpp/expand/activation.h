/* The state of an expansion, and of each call in it. */
#ifndef BFPP_ACTIVATION_H
#define BFPP_ACTIVATION_H

#include "cmd/bf-from-bfpp/emit/generate.h"
#include "cmd/bf-from-bfpp/expand/scope.h"
#include "common/frontend/budget.h"

/* For -g: how far the statements of one body, or of the top level, have come. */
typedef struct {
	DebugScope scope;
	uint32_t region; /* that the scope was built for */
	bool scope_is_stale;
	const char *line;
	bool after_alone, starts_loop;
} BodyMarks;

typedef struct {
	BfppProgram *program;
	BfppGenerator *generator;
	Scope running, checking;
	Budget budget;
	size_t mistakes; /* counts those that were reported before, too */
	size_t kept_calls, snapshots, slot_visits;
	BodyMarks top_marks;
} BfppExpander;

/* The top level, a function being checked, or a call being expanded. */
typedef struct Activation {
	BfppExpander *expander;
	Scope *scope;
	const Function *function; /* NULL at the top level */
	const Slots *slots;
	size_t first_slot;
	BodyMarks *marks;

	struct Activation *caller; /* the rest is zero unless this is a call */
	Call call, *kept_call;
	Span outermost_call;
	size_t depth;
} Activation;

static inline const Call *calls_of(const Activation *here)
{
	return here->caller ? &here->call : NULL;
}

static inline bool is_checking(const Activation *here)
{
	return here->scope == &here->expander->checking;
}

/* Charges the budget that bounds expansion work which yields no code. */
static inline void spend(Activation *here, uint64_t steps, Span span)
{
	budget_spend(&here->expander->budget, steps, span, calls_of(here));
}

/* A copy of the chain of calls that outlives them. */
Call *keep_calls(Activation *here);
/* Does nothing while a function is being checked. */
void emit(Activation *here, Offset at, BfppOp op);
/* Error recovery: makes the cursor and all values unknown, so that no further errors follow. */
void give_up(Activation *here, Span span);

Location shifted(const Activation *here, Location location, int64_t distance, Span span);
void move_to(Activation *here, Location location, Span span);
void lose_cursor(Activation *here, CursorLoss loss);

/* Returns the path's type, or NULL after an error. */
const BfppType *locate(Activation *here, const FieldPath *path, Location *location);
bool locate_cell(Activation *here, const FieldPath *path, Location *location);

#endif
