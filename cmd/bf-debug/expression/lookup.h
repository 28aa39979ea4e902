/* What a name means in one frame of the run. */
#ifndef DEBUG_LOOKUP_H
#define DEBUG_LOOKUP_H

#include "common/exact/values.h"

typedef struct {
	const char *name;
	/* If set, the name means only the variable of this declaration, even where it is hidden. */
	bool is_bound;
	uint32_t declaration;
} VariableName;

typedef struct {
	Shapes *shapes;
	const ExactEngine *engine; /* as it is now, for cells, the pointer and the steps */
	VariableView variables;
	/* For the caller of a macro: the scope inside, which knows where variables have moved to.
	 */
	VariableView inner;
	/* For the caller of a function: the tape before that call put the frame's own variables
	 * away. */
	const ExactEngine *before_call;
	const bool *is_global; /* by scope: the top level sees the entry that it adds */
} FrameVariables;

/* NULL if it is not in the scope. */
const SourceVariable *find_variable(Shapes *shapes, DebugScope scope, VariableName name);
/* The variable is one of the frame's scope. */
StoredValue frame_value(const FrameVariables *frame, const SourceVariable *variable);

static inline bool is_global(const FrameVariables *frame, const SourceVariable *variable)
{
	return frame->is_global[variable->first - frame->shapes->origins->variables.items + 1];
}

static inline VariableName name_of(const SourceVariable *variable)
{
	return (VariableName){variable->name, true, variable->first->declaration};
}

#endif
