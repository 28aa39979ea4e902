#include "cmd/bf-debug/run/breakpoints.h"

/* Enough for the largest array of the widest numbers. */
enum { WATCHED_BYTES = 1 << 20 };

static void note_change(Breakpoints *breakpoints)
{
	breakpoints->version++;
	breakpoints->watched_cells.count = 0;
	for (size_t i = 0; i < breakpoints->all.count; i++)
		if (breakpoints->all.items[i].kind == WATCH_CELL)
			PUSH(breakpoints->watched_cells, breakpoints->all.items[i].watched.cell);
}

Breakpoint *breakpoints_add(Breakpoints *breakpoints, Breakpoint breakpoint)
{
	breakpoint.number = ++breakpoints->last_number;
	PUSH(breakpoints->all, breakpoint);
	note_change(breakpoints);
	return &LAST(breakpoints->all);
}

void breakpoints_delete(Breakpoints *breakpoints, size_t index)
{
	Breakpoint *deleted = &breakpoints->all.items[index];

	release(deleted->events.items);
	release(deleted->value.items);
	release(deleted->old_value.items);
	memmove(deleted, deleted + 1, (--breakpoints->all.count - index) * sizeof *deleted);
	note_change(breakpoints);
}

/* A line of raw code may run every few steps, so the engine tests a condition on a cell itself. */
static StopRequest request_of(const BreakCondition *condition, CellRange tape)
{
	const DebugExpression *left = &condition->left;
	bool at_pointer = left->kind == EXPRESSION_CURRENT_CELL;

	if (condition->text &&
	    (at_pointer || (left->kind == EXPRESSION_CELL && range_has(tape, left->cell))))
		return (StopRequest){STOP_UNDER_GUARD, {at_pointer, left->cell, condition->test}};
	return (StopRequest){.when = STOP_ALWAYS};
}

void breakpoints_request_stops(const Breakpoints *breakpoints, const Timeline *timeline,
                               StopRequest *requests)
{
	const DebugEvents *events = &timeline->events;
	bool watches_variables = false;

	for (size_t i = 0; i < breakpoints->all.count; i++) {
		const Breakpoint *breakpoint = &breakpoints->all.items[i];

		watches_variables |= breakpoint->kind == WATCH_VARIABLE;
		for (size_t j = 0; j < breakpoint->events.count; j++) {
			StopRequest *request = &requests[breakpoint->events.items[j]];

			if (request->when == STOP_NEVER)
				*request =
				    request_of(&breakpoint->condition, timeline->engine.allowed);
			else
				request->when = STOP_ALWAYS;
		}
	}
	for (size_t i = 0; i < events->count; i++)
		if ((watches_variables && events->items[i].point.scope) ||
		    (events->items[i].is_hash && !breakpoints->ignores_hashes))
			requests[i].when = STOP_ALWAYS;
}

VariableView present_variables(const Timeline *timeline)
{
	const DebugEvent *event = timeline_event(timeline);

	return view_variables(&timeline->chains.source->origins, &timeline->engine,
	                      event ? event->point : (DebugPoint){0});
}

bool condition_holds(const BreakCondition *condition, const Timeline *timeline)
{
	if (!condition->text)
		return true;
	VariableView view = present_variables(timeline);
	int64_t left;

	return evaluate_number(&view, &condition->left, &left) &&
	       passes_test(left, condition->test);
}

/* Leaves the value in `scratch`. False if it cannot be seen now, or is the one last seen. */
static bool sees_new_value(Breakpoints *breakpoints, const Breakpoint *watchpoint,
                           const Timeline *timeline)
{
	VariableView view = present_variables(timeline);
	Buffer *value = &breakpoints->scratch;
	DebugVariable found;

	if (!locate_expression(&view, &watchpoint->watched, &found, NULL) || !found.bytes)
		return false;
	value->count = 0;
	format_value(&view, &found, WATCHED_BYTES, value);
	return value->count != watchpoint->value.count ||
	       memcmp(value->items, watchpoint->value.items, value->count) != 0;
}

static bool has_event(const EventList *list, uint32_t event)
{
	size_t count = COUNT_UP_TO(*list, event);

	return count && list->items[count - 1] == event;
}

bool breakpoint_fires(Breakpoints *breakpoints, const Breakpoint *breakpoint,
                      const Timeline *timeline)
{
	bool is_here = breakpoint->kind == WATCH_VARIABLE
	                   ? sees_new_value(breakpoints, breakpoint, timeline)
	                   : timeline_event(timeline) &&
	                         has_event(&breakpoint->events, (uint32_t)timeline->next_event - 1);

	return is_here && condition_holds(&breakpoint->condition, timeline);
}

bool watchpoint_update(Breakpoints *breakpoints, Breakpoint *watchpoint, const Timeline *timeline)
{
	if (watchpoint->kind == BREAK_AT_EVENTS ||
	    !sees_new_value(breakpoints, watchpoint, timeline))
		return false;
	Buffer spare = watchpoint->old_value;

	watchpoint->old_value = watchpoint->value;
	watchpoint->value = breakpoints->scratch;
	breakpoints->scratch = spare;
	return true;
}
