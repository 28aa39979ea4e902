/*
 * A run that can be at any of its moments. It is deterministic, given the recorded input and the
 * user's changes to cells, so going back is restoring a checkpoint and running forwards from it.
 */
#ifndef DEBUG_TIMELINE_H
#define DEBUG_TIMELINE_H

#include "cmd/bf-debug/run/checkpoints.h"
#include "common/exact/shapes.h"

/* So many steps into the run, and so many events past the last of them. */
typedef struct {
	uint64_t steps;
	uint32_t events;
} Moment;

#define ALL_EVENTS UINT32_MAX
#define END_OF_TIME ((Moment){UINT64_MAX - 1, ALL_EVENTS})

typedef struct {
	uint64_t steps;
	int64_t cell;
	uint32_t value;
	/* If not 0, it is made when that many calls are live, and the last, from `called`, returns.
	 */
	size_t live_calls;
	uint64_t called;
} CellEdit;

typedef ARRAY(uint32_t) EventList; /* indices into the timeline's events, in order */

/* Points of the program: events, and the moments just before some commands. */
typedef struct {
	EventList events;
	EventList commands; /* their offsets, in order */
} StopPoints;

/* Whether to stop at an event. */
typedef struct {
	enum { STOP_NEVER, STOP_UNDER_GUARD, STOP_ALWAYS } when;
	StopGuard guard;
} StopRequest;

typedef struct {
	ExactEngine engine;
	Transcript transcript;
	CallChains chains;
	DebugEvents events;
	bool is_inferred; /* no compiler has marked its statements */
	Shapes shapes;
	/* Called now and then during a long run, unless it is NULL. */
	void (*on_progress)(void *state);
	uint64_t least_interval; /* between checkpoints, in steps */

	size_t next_event;
	uint32_t events_passed; /* since the last step */
	ExactProgram bare;      /* stops only at the events that steer the run */
	Checkpoints checkpoints;
	ARRAY(CellEdit) edits; /* in order of their steps */
	uint64_t pause_at;     /* the step count of the next checkpoint or edit */
} Timeline;

/* The timeline must stay where it is afterwards. It starts before the first event. */
void timeline_open(Timeline *timeline, Source *source, Machine machine, TranscriptHooks hooks);
/* Goes back to the start and forgets all but the input. */
void timeline_restart(Timeline *timeline);

/*
 * Blocks that stop at the events which steer the run, as `requests` has it for each event, and at
 * the offsets that are set in `commands`. Either may be NULL.
 */
ExactProgram timeline_build(const Timeline *timeline, const StopRequest *requests,
                            const bool *commands);

/*
 * Runs to the next event or command that `program` stops at, and is then HALT_AT_STOP; it may stop
 * at other events too. At `limit`, or after a failed check, it is HALT_OUT_OF_STEPS.
 */
Halt timeline_advance(Timeline *timeline, ExactProgram *program, Moment limit);
/* Goes to a moment that the run has reached before. */
void timeline_seek(Timeline *timeline, Moment moment);
/* Changes a cell from the present on, which makes the rest of the run a new one. */
void timeline_edit(Timeline *timeline, CellEdit edit);
bool timeline_is_at(const Timeline *timeline, const StopPoints *points);
/* When one of the calls that are under way began. */
Moment timeline_call_moment(const Timeline *timeline, size_t index);

static inline Moment timeline_now(const Timeline *timeline)
{
	return (Moment){timeline->engine.steps, timeline->events_passed};
}

/* The event that has just happened, or NULL if a step has. */
static inline const DebugEvent *timeline_event(const Timeline *timeline)
{
	return timeline->events_passed ? &timeline->events.items[timeline->next_event - 1] : NULL;
}

/* Whether another event comes before the next command. */
static inline bool timeline_has_event_ahead(const Timeline *timeline)
{
	return timeline->next_event < timeline->events.count &&
	       timeline->events.items[timeline->next_event].at == timeline->engine.at;
}

static inline bool timeline_has_failed(const Timeline *timeline)
{
	const DebugEvent *event = timeline_event(timeline);

	return event && event->point.kind == NOTE_FAILURE;
}

static inline bool moment_before(Moment a, Moment b)
{
	return a.steps != b.steps ? a.steps < b.steps : a.events < b.events;
}

#endif
