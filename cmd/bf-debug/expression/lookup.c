#include "cmd/bf-debug/expression/lookup.h"

const SourceVariable *find_variable(Shapes *shapes, DebugScope scope, VariableName name)
{
	const SourceVariable *variable = newest_variable(shapes, scope);

	while (variable && ((name.is_bound && variable->first->declaration != name.declaration) ||
	                    strcmp(variable->name, name.name) != 0))
		variable = newest_variable(shapes, variable->first->outer);
	return variable;
}

/* A global does, and so does a reference to one. */
static bool stays_in_cells(const FrameVariables *frame, const DebugVariable *entry)
{
	for (DebugScope scope = frame->variables.scope; scope;) {
		const DebugVariable *other = scope_variable(frame->shapes->origins, scope);

		if (frame->is_global[scope] && other->bytes && other->cells[0] == entry->cells[0])
			return true;
		scope = other->outer;
	}
	return entry->is_shared;
}

StoredValue frame_value(const FrameVariables *frame, const SourceVariable *variable)
{
	const SourceVariable *moved =
	    find_variable(frame->shapes, frame->inner.scope, name_of(variable));
	VariableView view = frame->variables;

	if (moved)
		return value_of(frame->inner, moved);
	if (!frame->before_call)
		return value_of(view, variable);
	/* A reference is the frame's own, even if what it refers to is not. */
	view.engine = frame->before_call;
	StoredValue value = value_of(view, variable);

	if (stays_in_cells(frame, variable->first))
		value.engine = frame->variables.engine;
	return value;
}
