#include "cmd/bf-debug/run/frames.h"

size_t count_frames(const Timeline *timeline)
{
	StackFrame frame = present_frame(timeline);
	size_t count = 1;

	while (outer_frame(&timeline->chains, &frame))
		count++;
	return count;
}

StackFrame frame_at(const Timeline *timeline, size_t level)
{
	StackFrame frame = present_frame(timeline);

	while (level--)
		outer_frame(&timeline->chains, &frame);
	return frame;
}

void select_frame(Frames *frames, size_t level)
{
	frames->level = level;
	frames->is_known = false;
}

/* Markers give a call no scope, but no variable is declared between it and the event before. */
static DebugScope scope_before(const Timeline *timeline, size_t event)
{
	while (event && note_has_text(timeline->events.items[event].point.kind))
		event--;
	return timeline->events.items[event].point.scope;
}

static const ExactEngine *copy_tape(TapeCopy *copy, const ExactEngine *engine)
{
	int64_t width = engine->cell_bits / 8;
	CellRange cells = engine->visited;

	copy->cells.count = 0;
	buffer_append(&copy->cells, (const char *)engine->cells + cells.first * width,
	              (size_t)((cells.last - cells.first + 1) * width));
	copy->engine = *engine;
	copy->engine.cells = (unsigned char *)copy->cells.items - cells.first * width;
	return &copy->engine;
}

/* With what the user has set since, which waits for the call to return. */
static const ExactEngine *copy_tape_at_call(Frames *frames, uint64_t now)
{
	const Timeline *timeline = &frames->control->timeline;
	ExactEngine *copy = &frames->at_call.engine;

	copy_tape(&frames->at_call, &timeline->engine);
	for (size_t i = 0; i < timeline->edits.count; i++) {
		CellEdit edit = timeline->edits.items[i];

		if (edit.live_calls == frames->live_calls + 1 && edit.called == copy->steps &&
		    edit.steps <= now && range_has(copy->visited, edit.cell))
			engine_set_cell(copy, edit.cell, edit.value);
	}
	return copy;
}

/* By scope: whether the top level sees the entry that it adds. */
static bool *find_globals(const Timeline *timeline)
{
	const Origins *origins = timeline->shapes.origins;
	bool *is_global = allocate(origins->variables.count + 1, sizeof *is_global);

	for (size_t i = 0; i < timeline->events.count; i++) {
		const DebugEvent *event = &timeline->events.items[i];

		if (timeline->chains.inlined[event->origin.call].visible)
			continue;
		for (DebugScope scope = event->point.scope; scope && !is_global[scope];
		     scope = scope_variable(origins, scope)->outer)
			is_global[scope] = true;
	}
	return is_global;
}

/* Goes from the innermost frame's statement to that of the caller. */
static void find_caller(Frames *frames, StackFrame callee, uint64_t now)
{
	Timeline *timeline = &frames->control->timeline;
	FrameVariables *found = &frames->variables;
	Origin site = user_origin(&timeline->chains, callee.caller);

	frames->live_calls = callee.live_calls;
	if (callee.live_calls >= timeline->chains.live.count) {
		found->inner = found->variables;
	} else {
		timeline_seek(timeline, timeline_call_moment(timeline, callee.live_calls));
		found->before_call = copy_tape_at_call(frames, now);
	}
	bool has_statement = rewind_to_caller(frames->control, callee.live_calls,
	                                      timeline->chains.inlined[site.call]);
	VariableView caller = present_variables(timeline).variables;

	found->variables.scope = has_statement ? caller.scope : 0;
	found->variables.shift = caller.shift;
}

const FrameVariables *frame_variables(Frames *frames, uint64_t most_steps)
{
	Timeline *timeline = &frames->control->timeline;
	Moment now = timeline_now(timeline);
	bool has_variables = timeline->shapes.origins->variables.count > 0;

	if (frames->is_known)
		return &frames->variables;
	StackFrame callee = frame_at(timeline, frames->level - (frames->level > 0));

	frames->is_inside_statement = has_variables && !is_between_statements(timeline);
	frames->is_known = !frames->is_inside_statement ||
	                   rewind_to_statement(frames->control, most_steps) ||
	                   most_steps == UINT64_MAX;
	frames->variables = present_variables(timeline);
	if (!frames->is_global)
		frames->is_global = find_globals(timeline);
	frames->variables.is_global = frames->is_global;
	frames->live_calls = timeline->chains.live.count;
	if (frames->is_inside_statement)
		frames->variables.variables.engine =
		    copy_tape(&frames->at_statement, &timeline->engine);
	if (frames->is_known && frames->level && has_variables)
		find_caller(frames, callee, now.steps);
	frames->event = timeline->next_event - (timeline->next_event > 0);
	timeline_seek(timeline, now);
	return frames->is_known ? &frames->variables : NULL;
}

/* The arguments are what is in scope at the first statement of a call, and was not just before. */
bool is_argument(Frames *frames, const SourceVariable *variable)
{
	Timeline *timeline = &frames->control->timeline;
	const DebugEvent *events = timeline->events.items;
	const InlinedCall *inlined = timeline->chains.inlined;
	uint32_t call = inlined[events[frames->event].origin.call].visible;
	size_t first = 0;

	while (inlined[events[first].origin.call].visible != call)
		first++;
	DebugScope before =
	    first && !inlined[call].is_function_body ? scope_before(timeline, first - 1) : 0;

	return call && !is_global(&frames->variables, variable) &&
	       find_variable(&timeline->shapes, events[first].point.scope, name_of(variable)) &&
	       !find_variable(&timeline->shapes, before, name_of(variable));
}

void store_byte(Frames *frames, StoredValue number, size_t byte, uint32_t value)
{
	Timeline *timeline = &frames->control->timeline;
	CellEdit edit = {.cell = value_cell(number, byte), .value = value};

	if (number.engine == frames->variables.before_call) {
		edit.live_calls = frames->live_calls + 1;
		edit.called = number.engine->steps;
	}
	if (range_has(timeline->engine.allowed, edit.cell))
		timeline_edit(timeline, edit);
	frames->is_known = false;
}
