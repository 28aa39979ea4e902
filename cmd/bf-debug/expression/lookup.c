#include "cmd/bf-debug/expression/lookup.h"

const SourceVariable *find_variable(Shapes *shapes, DebugScope scope, VariableName name)
{
	const SourceVariable *variable = newest_variable(shapes, scope);

	while (variable && ((name.is_bound && variable->first->declaration != name.declaration) ||
	                    strcmp(variable->name, name.name) != 0))
		variable = newest_variable(shapes, variable->first->outer);
	return variable;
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

	if (variable->first->is_shared || is_global(frame, variable))
		value.engine = frame->variables.engine;
	return value;
}
