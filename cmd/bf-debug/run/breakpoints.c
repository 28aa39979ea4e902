#include "cmd/bf-debug/run/breakpoints.h"

/* Enough for the largest array of the widest numbers. */
enum { WATCHED_BYTES = 2 << 20 };

void breakpoints_note_change(Breakpoints *breakpoints)
{
	breakpoints->version++;
	breakpoints->watched_cells.count = 0;
	for (size_t i = 0; i < breakpoints->all.count; i++) {
		const Breakpoint *breakpoint = &breakpoints->all.items[i];

		if (breakpoint->kind == WATCH_CELL && !breakpoint->is_disabled)
			PUSH(breakpoints->watched_cells, breakpoint->cell);
	}
}

Breakpoint *breakpoints_add(Breakpoints *breakpoints, Breakpoint breakpoint)
{
	breakpoint.number = ++breakpoints->last_number;
	PUSH(breakpoints->all, breakpoint);
	breakpoints_note_change(breakpoints);
	return &LAST(breakpoints->all);
}

void breakpoints_delete(Breakpoints *breakpoints, size_t index)
{
	Breakpoint *deleted = &breakpoints->all.items[index];

	release(deleted->points.events.items);
	release(deleted->points.commands.items);
	release(deleted->cells.items);
	release(deleted->value.items);
	release(deleted->old_value.items);
	memmove(deleted, deleted + 1, (--breakpoints->all.count - index) * sizeof *deleted);
	breakpoints_note_change(breakpoints);
}

/* A line of raw code may run every few steps, so the engine tests a condition on a cell itself. */
static StopRequest request_of(const Expression *condition, CellRange tape)
{
	if (!condition || condition->kind != EXPRESSION_OPERATION ||
	    condition->operation < IS_EQUAL || condition->left->kind != EXPRESSION_CELL ||
	    condition->right->kind != EXPRESSION_NUMBER)
		return (StopRequest){.when = STOP_ALWAYS};
	const Expression *cell = condition->left->left;
	StopGuard guard = {
	    cell->kind == EXPRESSION_POINTER,
	    integer_clamp(cell->number),
	    {outcomes_of(condition->operation), integer_clamp(condition->right->number)}};
	bool is_simple =
	    guard.at_pointer || (cell->kind == EXPRESSION_NUMBER && range_has(tape, guard.cell));

	return (StopRequest){is_simple ? STOP_UNDER_GUARD : STOP_ALWAYS, guard};
}

void breakpoints_request_stops(const Breakpoints *breakpoints, const Timeline *timeline,
                               StopRequest *requests, bool *commands)
{
	const DebugEvents *events = &timeline->events;
	bool watches_variables = false;

	for (size_t i = 0; i < breakpoints->all.count; i++) {
		const Breakpoint *breakpoint = &breakpoints->all.items[i];

		if (breakpoint->is_disabled)
			continue;
		watches_variables |= breakpoint->kind == WATCH_VARIABLE;
		for (size_t j = 0; j < breakpoint->points.commands.count; j++)
			commands[breakpoint->points.commands.items[j]] = true;
		for (size_t j = 0; j < breakpoint->points.events.count; j++) {
			StopRequest *request = &requests[breakpoint->points.events.items[j]];

			if (request->when == STOP_NEVER)
				*request =
				    request_of(breakpoint->condition, timeline->engine.allowed);
			else
				request->when = STOP_ALWAYS;
		}
	}
	for (size_t i = 0; i < events->count; i++)
		if ((watches_variables && events->items[i].point.scope) ||
		    (events->items[i].is_hash && !breakpoints->ignores_hashes))
			requests[i].when = STOP_ALWAYS;
}

FrameVariables present_variables(Timeline *timeline)
{
	const DebugEvent *event = timeline_event(timeline);

	return (FrameVariables){
	    &timeline->shapes, &timeline->engine,
	    .variables = view_variables(&timeline->engine, event ? event->point : (DebugPoint){0})};
}

bool condition_holds(const Breakpoint *breakpoint, Timeline *timeline)
{
	if (!breakpoint->condition)
		return true;
	FrameVariables frame = present_variables(timeline);
	Integer truth;

	return evaluate_number(&(Evaluator){.frame = &frame}, breakpoint->condition, &truth) &&
	       !integer_is_zero(truth);
}

static bool same_bytes(const Buffer *one, const Buffer *other)
{
	return one->count == other->count &&
	       (!one->count || memcmp(one->items, other->items, one->count) == 0);
}

/* Appends the cells of a value, until they fill the buffer. False if there are more. */
static bool gather_cells(StoredValue value, int depth, Buffer *cells)
{
	const Shape *shape = value.shape;
	bool fits = cells->count < WATCHED_BYTES && depth < MAX_SHAPE_DEPTH;

	if (!shape->item && !shape->fields.count) {
		uint64_t number = shape->kind == SHAPE_NUMBER ? value_number(value).low : 0;

		buffer_append(cells, (const char *)&number, sizeof number);
		return fits;
	}
	uint32_t count = shape->item ? value_length(value) : 0;

	buffer_append(cells, (const char *)&count, sizeof count);
	for (uint32_t i = 0; fits && i < count; i++)
		fits = gather_cells(value_item(value, i), depth + 1, cells);
	for (size_t i = 0; fits && i < shape->fields.count; i++)
		fits =
		    gather_cells(value_part(value, shape->fields.items[i].shape), depth + 1, cells);
	return fits;
}

/*
 * Leaves the value in `scratch`. False if it cannot be seen now, or is the one last seen. This runs
 * at every statement, so numbers are compared before any text is made of them.
 */
static bool sees_new_value(Breakpoints *breakpoints, const Breakpoint *watchpoint,
                           const FrameVariables *frame)
{
	Result result;

	if (!evaluate(&(Evaluator){.frame = frame}, watchpoint->watched, &result) ||
	    (result.stored.shape && result.stored.shape->kind == SHAPE_NOT_HELD))
		return false;
	breakpoints->scratch.count = breakpoints->scratch_cells.count = 0;
	if (result.stored.shape && gather_cells(result.stored, 0, &breakpoints->scratch_cells) &&
	    watchpoint->value.count && same_bytes(&breakpoints->scratch_cells, &watchpoint->cells))
		return false;
	format_result(&result, AS_NATURAL, WATCHED_BYTES, &breakpoints->scratch);
	return !same_bytes(&breakpoints->scratch, &watchpoint->value);
}

bool breakpoint_fires(Breakpoints *breakpoints, const Breakpoint *breakpoint, Timeline *timeline)
{
	FrameVariables frame = present_variables(timeline);

	return !breakpoint->is_disabled &&
	       (breakpoint->kind == WATCH_VARIABLE
	            ? sees_new_value(breakpoints, breakpoint, &frame)
	            : timeline_is_at(timeline, &breakpoint->points)) &&
	       condition_holds(breakpoint, timeline);
}

bool watchpoint_update(Breakpoints *breakpoints, Breakpoint *watchpoint,
                       const FrameVariables *frame)
{
	if (watchpoint->kind == BREAK_AT_POINTS || watchpoint->is_disabled ||
	    !sees_new_value(breakpoints, watchpoint, frame))
		return false;
	Buffer spare = watchpoint->old_value;

	watchpoint->old_value = watchpoint->value;
	watchpoint->value = breakpoints->scratch;
	breakpoints->scratch = spare;
	spare = watchpoint->cells;
	watchpoint->cells = breakpoints->scratch_cells;
	breakpoints->scratch_cells = spare;
	return true;
}

void watchpoints_update(Breakpoints *breakpoints, Timeline *timeline)
{
	FrameVariables frame = present_variables(timeline);

	for (size_t i = 0; i < breakpoints->all.count; i++)
		watchpoint_update(breakpoints, &breakpoints->all.items[i], &frame);
}
