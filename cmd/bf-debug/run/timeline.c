#include "cmd/bf-debug/run/timeline.h"

#include "cmd/bf-debug/run/statements.h"

enum {
	/*
	 * Checkpoints are this many steps apart, a few milliseconds, unless a rule below says more.
	 */
	LEAST_INTERVAL = 1 << 22,
	/* Copying the state must take little time beside running. */
	STEPS_PER_SAVED_BYTE = 8,
	/*
	 * Loops that the engine does at once can take more steps than could ever be cut up evenly.
	 */
	INTERVALS_PER_RUN = 256,
};

static StopRequest request_for(const Timeline *timeline, const StopRequest *requests, size_t event)
{
	if (steers_the_run(timeline->events.items[event].point.kind))
		return (StopRequest){.when = STOP_ALWAYS};
	return requests ? requests[event] : (StopRequest){.when = STOP_NEVER};
}

/* Several events may share a stop. It takes the guard of one only if no other wants it. */
static void guard_stop(const Timeline *timeline, const StopRequest *requests, ExactProgram *program,
                       ExactBlock *stop)
{
	const DebugEvents *events = &timeline->events;
	StopRequest only = {.when = STOP_NEVER};

	for (size_t i = stop->label; i < events->count && events->items[i].at == stop->end; i++) {
		StopRequest request = request_for(timeline, requests, i);

		if (request.when != STOP_NEVER && only.when != STOP_NEVER)
			return;
		if (request.when != STOP_NEVER)
			only = request;
	}
	if (only.when == STOP_UNDER_GUARD) {
		PUSH(program->guards, only.guard);
		stop->guard = (uint32_t)program->guards.count;
	}
}

ExactProgram timeline_build(const Timeline *timeline, const StopRequest *requests,
                            const bool *commands)
{
	const Buffer *text = timeline->engine.text;
	bool *stops = allocate(text->count + 1, sizeof *stops);

	if (commands)
		memcpy(stops, commands, (text->count + 1) * sizeof *stops);
	for (size_t i = 0; i < timeline->events.count; i++)
		if (request_for(timeline, requests, i).when != STOP_NEVER)
			stops[timeline->events.items[i].at] = true;
	ExactProgram program = build_blocks(text, timeline->engine.cell_bits, stops);
	for (ExactBlock *block = program.blocks.items; block->terminator != ENDS_PROGRAM; block++) {
		if (block->terminator == ENDS_STOP) {
			block->label = (uint32_t)first_event_from(&timeline->events, block->end);
			if (!commands || !commands[block->end])
				guard_stop(timeline, requests, &program, block);
		}
	}
	release(stops);
	return program;
}

/* Checkpoints get denser towards a known goal, since the user will look around there. */
static uint64_t checkpoint_interval(const Timeline *timeline, Moment goal)
{
	uint64_t now = timeline->engine.steps;
	uint64_t needed = timeline->least_interval +
	                  STEPS_PER_SAVED_BYTE *
	                      (uint64_t)checkpoint_bytes(&timeline->engine, &timeline->chains.live);
	uint64_t afforded = MIN(now / INTERVALS_PER_RUN, (goal.steps - now) / 2);

	return MAX(needed, afforded);
}

/* Just after a step: makes the edits and the checkpoint that belong here, and plans the next. */
static void pause_run(Timeline *timeline, Moment goal)
{
	ExactEngine *engine = &timeline->engine;
	Checkpoints *saved = &timeline->checkpoints;
	uint64_t now = engine->steps, interval = checkpoint_interval(timeline, goal);

	timeline->pause_at = now + MIN(interval, END_OF_TIME.steps - now);
	for (size_t i = 0; i < timeline->edits.count; i++) {
		CellEdit edit = timeline->edits.items[i];

		if (edit.live_calls)
			continue;
		if (edit.steps == now)
			engine_set_cell(engine, edit.cell, edit.value);
		else if (edit.steps > now)
			timeline->pause_at = MIN(timeline->pause_at, edit.steps);
	}
	if (now - saved->items[checkpoint_before(saved, now)].steps >= interval / 2)
		checkpoints_save(saved, engine, timeline->transcript.position,
		                 &timeline->chains.live);
}

static void arrive(Timeline *timeline, Moment goal, bool at_stop)
{
	timeline->next_event = at_stop ? timeline->engine.block[-1].label
	                               : first_event_from(&timeline->events, timeline->engine.at);
	timeline->events_passed = 0;
	if (timeline->engine.steps < timeline->pause_at)
		return;
	pause_run(timeline, goal);
	if (timeline->on_progress && !timeline->engine.ignores_interrupts)
		timeline->on_progress(timeline->transcript.hooks.state);
}

static void restore(Timeline *timeline, const Checkpoint *checkpoint, Moment goal)
{
	checkpoint_restore(checkpoint, &timeline->engine, &timeline->transcript.position,
	                   &timeline->chains.live);
	engine_place(&timeline->engine, &timeline->bare, checkpoint->at);
	pause_run(timeline, goal);
	arrive(timeline, goal, false);
}

void timeline_open(Timeline *timeline, Source *source, Machine machine, TranscriptHooks hooks)
{
	size_t width = machine.cell_bits / 8, reach = (size_t)machine.reach;
	unsigned char *tape = allocate(2 * reach + 1, width);

	*timeline = (Timeline){
	    .engine = {&source->text,
	               machine.cell_bits,
	               tape + reach * width,
	               {-(int64_t)reach, (int64_t)reach},
	               .io = transcript_io(&timeline->transcript)},
	    .transcript = {hooks, machine.end_of_input, .shown = 0},
	    .least_interval = LEAST_INTERVAL,
	    .chains = call_chains_open(source),
	    .is_inferred = !source->origins.notes.count,
	    .shapes.origins = &source->origins,
	};
	timeline->events = find_statements(&timeline->chains);
	timeline->bare = timeline_build(timeline, NULL, NULL);
	engine_start(&timeline->engine, &timeline->bare);
	checkpoints_save(&timeline->checkpoints, &timeline->engine, (IoPosition){0},
	                 &timeline->chains.live);
	timeline_restart(timeline);
}

void timeline_restart(Timeline *timeline)
{
	timeline->edits.count = 0;
	checkpoints_drop_from(&timeline->checkpoints, 0);
	restore(timeline, timeline->checkpoints.items, END_OF_TIME);
	transcript_forget_future(&timeline->transcript);
}

static void make_waiting_edits(Timeline *timeline)
{
	const ShadowStack *live = &timeline->chains.live;

	for (size_t i = 0; live->count && i < timeline->edits.count; i++) {
		CellEdit edit = timeline->edits.items[i];

		if (edit.live_calls == live->count && edit.called == LAST(*live).steps)
			engine_set_cell(&timeline->engine, edit.cell, edit.value);
	}
}

static bool pass_event(Timeline *timeline)
{
	if (!timeline_has_event_ahead(timeline))
		return false;
	const DebugEvent *event = &timeline->events.items[timeline->next_event++];

	if (event->point.kind == NOTE_RETURN)
		make_waiting_edits(timeline);
	call_chains_follow(&timeline->chains, event);
	if (event->point.kind == NOTE_CALL)
		LAST(timeline->chains.live).steps = timeline->engine.steps;
	timeline->events_passed++;
	return true;
}

Halt timeline_advance(Timeline *timeline, ExactProgram *program, Moment limit)
{
	ExactEngine *engine = &timeline->engine;

	if (timeline_has_failed(timeline))
		return HALT_OUT_OF_STEPS;
	if (engine->program != program)
		engine_place(engine, program, engine->at);
	while (moment_before(timeline_now(timeline), limit)) {
		uint64_t steps = engine->steps;

		if (pass_event(timeline))
			return HALT_AT_STOP;
		if (steps == limit.steps)
			break;
		engine->max_steps = MIN(limit.steps, timeline->pause_at);
		Halt halt = engine_resume(engine);

		/*
		 * After a step, the events come first; the engine will then halt again as it did.
		 */
		if (engine->steps == steps)
			return halt;
		arrive(timeline, limit, halt == HALT_AT_STOP);
		if (halt == HALT_AT_STOP && !timeline_has_event_ahead(timeline))
			return halt;
	}
	return HALT_OUT_OF_STEPS;
}

void timeline_seek(Timeline *timeline, Moment moment)
{
	ExactEngine *engine = &timeline->engine;
	const Checkpoint *nearest =
	    &timeline->checkpoints.items[checkpoint_before(&timeline->checkpoints, moment.steps)];
	size_t watched_count = engine->watched_count;

	engine->watched_count = 0;
	engine->ignores_interrupts = true;
	if (moment_before(moment, timeline_now(timeline)) || nearest->steps > engine->steps)
		restore(timeline, nearest, moment);
	while (timeline_advance(timeline, &timeline->bare, moment) == HALT_AT_STOP)
		continue;
	engine->ignores_interrupts = false;
	engine->watched_count = watched_count;
}

void timeline_edit(Timeline *timeline, CellEdit edit)
{
	edit.steps = timeline->engine.steps;
	while (timeline->edits.count && LAST(timeline->edits).steps > edit.steps)
		timeline->edits.count--;
	PUSH(timeline->edits, edit);
	checkpoints_drop_from(&timeline->checkpoints, edit.steps);
	transcript_forget_future(&timeline->transcript);
	if (!edit.live_calls)
		engine_set_cell(&timeline->engine, edit.cell, edit.value);
}

static bool is_listed(const EventList *list, uint32_t wanted)
{
	size_t count = COUNT_UP_TO(*list, wanted);

	return count && list->items[count - 1] == wanted;
}

bool timeline_is_at(const Timeline *timeline, const StopPoints *points)
{
	return (timeline->events_passed &&
	        is_listed(&points->events, (uint32_t)timeline->next_event - 1)) ||
	       (points->commands.count && !timeline_has_event_ahead(timeline) &&
	        is_listed(&points->commands, timeline->engine.at));
}

Moment timeline_call_moment(const Timeline *timeline, size_t index)
{
	LiveCall call = timeline->chains.live.items[index];
	size_t event = (size_t)(call.event - timeline->events.items);

	return (Moment){
	    call.steps,
	    (uint32_t)(event + 1 - first_event_from(&timeline->events, call.event->at))};
}
