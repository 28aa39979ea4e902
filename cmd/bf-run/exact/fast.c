/*
 * Calls, returns and failed checks become events in the IR, so the shadow stack is at hand for a
 * message. The ends of a classic tape are watched by footprints, which fault at the latest before
 * the next input or output. One that may have faulted for no reason is made precise, and the
 * program starts again on the same input. Only the exact engine can name the command that left the
 * tape.
 */
#include "cmd/bf-run/exact/fast.h"

#include <time.h>

#include "cmd/bf-run/exact/dump.h"
#include "cmd/bf-run/exact/footprints.h"
#include "cmd/bf-run/jit/jit.h"
#include "common/exact/fault.h"
#include "common/ir/optimize.h"

/* Faults for no reason come early. After this much processor time, one is taken to be real. */
#define TIME_FOR_ATTEMPTS CLOCKS_PER_SEC

typedef enum { RUN_GAVE_UP, RUN_FINISHED, RUN_FAILED, RUN_HIT_GUARD } Outcome;

typedef struct {
	const FastRun *fast;
	Footprints footprints;
	Tape tape;
	Outcome outcome;
	Offset blamed;
} Supervision;

static void start(void *state, Tape *tape)
{
	Supervision *supervision = state;

	supervision->tape = *tape;
	if (supervision->fast->last_cell && !fence_shadows(&supervision->footprints, tape))
		jit_abandon();
}

static void fail(Supervision *supervision, Origin origin, Offset at, const char *message)
{
	const FastRun *fast = supervision->fast;

	port_flush(fast->run->port);
	show_fault(fast->calls, innermost_frame(fast->calls->chains, origin, at), message);
	fast->run->diag->showing = true;
	supervision->outcome = RUN_FAILED;
}

static void pass_event(void *state, uint32_t number)
{
	Supervision *supervision = state;
	const DebugEvent *event = &supervision->fast->calls->events->items[number];

	if (event->point.kind == NOTE_FAILURE) {
		fail(supervision, event->origin, event->at, event->point.text);
		jit_abandon();
	}
	deep_calls_follow(supervision->fast->calls, event);
}

static void left_tape(void *state, bool on_the_left, Offset command)
{
	Supervision *supervision = state;
	const FastRun *fast = supervision->fast;
	Buffer message = {0};

	if (fast->last_cell) {
		supervision->outcome = RUN_HIT_GUARD;
		supervision->blamed = command;
		return;
	}
	describe_off_tape(supervision->tape.reach, on_the_left, &message);
	fail(supervision, origins_at(&fast->calls->chains->source->origins, command), command,
	     buffer_string(&message));
	run_hint_at_length(fast->run, &supervision->tape);
}

/* An event comes before any footprint of the commands that follow it. */
static Insertions add_events(const DebugEvents *events, Insertions footprints)
{
	Insertions all = {0};
	size_t next = 0;

	for (size_t i = 0; i < events->count; i++) {
		const DebugEvent *event = &events->items[i];

		if (!steers_the_run(event->point.kind))
			continue;
		while (next < footprints.count && footprints.items[next].origin < event->at)
			PUSH(all, footprints.items[next++]);
		PUSH(all, (Op){.kind = OP_EVENT, .constant = (uint32_t)i, .origin = event->at});
	}
	while (next < footprints.count)
		PUSH(all, footprints.items[next++]);
	release(footprints.items);
	return all;
}

static void attempt(Supervision *supervision, Insertions footprints)
{
	Supervisor supervisor = {supervision, start, pass_event, left_tape};
	Run run = *supervision->fast->run;
	Insertions insertions = add_events(supervision->fast->calls->events, footprints);
	Status status;

	run.machine.reach = 0;
	run.supervisor = &supervisor;
	Ir ir = ir_parse_with(run.diag->source, &run.machine, insertions);
	release(insertions.items);
	ir_optimize(&ir, TARGET_NATIVE);
	supervision->outcome = RUN_GAVE_UP;
	if (jit_run(&ir, &run, WIDEST_VECTORS, &status) && status == STATUS_DONE)
		supervision->outcome = RUN_FINISHED;
	release(ir.ops.items);
}

static bool has_ended(const Supervision *supervision)
{
	return supervision->outcome == RUN_FINISHED || supervision->outcome == RUN_FAILED;
}

static void attempt_with_footprints(Supervision *supervision)
{
	const FastRun *fast = supervision->fast;
	Port *port = fast->run->port;

	supervision->footprints =
	    footprints_open(&fast->run->diag->source->text, fast->calls->events,
	                    fast->last_cell + 1, fast->run->machine.cell_bits);
	port_keep_input(port, jit_abandon);
	for (clock_t began = clock(); clock() - began < TIME_FOR_ATTEMPTS;) {
		Insertions footprints = {0};

		if (!footprints_plan(&supervision->footprints, &footprints))
			break;
		attempt(supervision, footprints);
		if (has_ended(supervision))
			break;
		port_rewind(port);
		deep_calls_clear(fast->calls);
		if (supervision->outcome != RUN_HIT_GUARD ||
		    !footprints_refine(&supervision->footprints, supervision->blamed))
			break;
	}
	port->keeps_too_much = NULL;
	footprints_release(&supervision->footprints);
}

bool fast_run(const FastRun *fast, Status *status)
{
	Supervision supervision = {.fast = fast};

	if (!jit_is_available())
		return false;
	if (fast->last_cell)
		attempt_with_footprints(&supervision);
	else
		attempt(&supervision, (Insertions){0});
	*status = supervision.outcome == RUN_FAILED ? STATUS_LIMIT : STATUS_DONE;
	return has_ended(&supervision);
}
