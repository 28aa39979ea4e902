/* The state of an expansion, and of each call in it. */
#ifndef BFPP_ACTIVATION_H
#define BFPP_ACTIVATION_H

#include "cmd/bf-from-bfpp/generate.h"
#include "cmd/bf-from-bfpp/scope.h"
#include "common/frontend/budget.h"

typedef struct {
	Program *program;
	Generator *generator;
	Scope running, checking;
	Budget budget;
	size_t mistakes; /* counts those that were reported before, too */
	size_t kept_calls, snapshots;
} Expander;

/* The top level, a function being checked, or a call being expanded. */
typedef struct Activation {
	Expander *expander;
	Scope *scope;
	const Function *function; /* NULL at the top level */
	const Slots *slots;
	size_t first_slot;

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

/* Counts work, of which only so much may yield no code. */
static inline void spend(Activation *here, uint64_t steps, Span span)
{
	budget_spend(&here->expander->budget, steps, span, calls_of(here));
}

/* Does nothing while a function is being checked. */
void emit(Activation *here, Offset at, Op op);
/* After a mistake nothing is sure, which keeps it from causing other messages. */
void give_up(Activation *here, Span span);

Location shifted(const Activation *here, Location location, int64_t distance, Span span);
void move_to(Activation *here, Location location, Span span);
void lose_cursor(Activation *here, Loss loss);

/* Returns the path's type, or NULL after an error. */
const Type *locate(Activation *here, const Path *path, Location *location);
bool locate_cell(Activation *here, const Path *path, Location *location);

#endif
