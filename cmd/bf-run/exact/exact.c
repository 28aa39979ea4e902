/* A run on the exact engine from start to end: run, say why it stopped, and give the reports. */
#include "cmd/bf-run/exact/exact.h"

#include "cmd/bf-run/exact/dump.h"
#include "cmd/bf-run/exact/fast.h"
#include "cmd/bf-run/exact/folded.h"
#include "common/exact/fault.h"
#include "common/exact/interrupt.h"

enum { CLASSIC_CELLS = 30000 };

typedef struct {
	const ExactOptions *options;
	Run *run;
	Tape tape;
	ExactEngine engine;
	CallChains chains;
	DebugEvents events;
	DeepCalls calls;
	Dumper dumper;
	Profile profile;
	const DebugEvent *failure;
	bool mid_line; /* the last byte of output was no newline */
} ExactRun;

static bool wants_profile(const ExactOptions *options)
{
	return options->profile || options->folded_path;
}

/* Whether they ask for more than the tape's limits and the program's own checks. */
static bool needs_every_step(const ExactOptions *options)
{
	return options->max_steps != NO_STEP_LIMIT || options->debug || options->final_tape ||
	       wants_profile(options) || options->no_wrap;
}

bool exact_is_needed(const ExactOptions *options, const Origins *origins)
{
	for (size_t i = 0; i < origins->notes.count; i++)
		if (origins->notes.items[i].point.kind == NOTE_FAILURE)
			return true;
	return needs_every_step(options) || options->classic;
}

static bool read_byte(void *state, uint32_t *cell)
{
	Port *port = ((ExactRun *)state)->run->port;

	if (port->unread == port->unread_end && port->input != NO_INPUT) {
		port_flush(port);
		if (!wait_for_input(port->input, NULL))
			return false;
	}
	*cell = port_get(port, *cell);
	return true;
}

static void write_byte(void *state, unsigned char byte)
{
	ExactRun *exact = state;

	exact->mid_line = byte != '\n';
	port_put(exact->run->port, byte);
}

static ExactProgram build_program(ExactRun *exact)
{
	const Buffer *text = exact->engine.text;
	bool *stops = steering_stops(&exact->events, text);

	if (exact->profile.follows_calls)
		profile_add_stops(&exact->profile, stops);
	ExactProgram program = build_blocks(text, exact->engine.cell_bits, stops);
	release(stops);
	return program;
}

/* False if a check has failed. */
static bool pass_events(ExactRun *exact)
{
	const DebugEvents *events = &exact->events;
	Offset at = exact->engine.at;

	if (exact->profile.follows_calls)
		profile_charge(&exact->profile, &exact->engine);
	for (size_t i = first_event_from(events, at);
	     i < events->count && events->items[i].at == at; i++) {
		const DebugEvent *event = &events->items[i];

		if (event->point.kind == NOTE_FAILURE) {
			exact->failure = event;
			return false;
		}
		deep_calls_follow(&exact->calls, event);
		if (exact->profile.follows_calls)
			profile_follow(&exact->profile, event);
		if (event->is_hash) {
			port_flush(exact->run->port);
			show_debug_point(&exact->dumper, event);
		}
	}
	return true;
}

static Status explain_halt(const ExactRun *exact, Halt halt)
{
	const ExactEngine *engine = &exact->engine;
	const Origins *origins = &exact->chains.source->origins;
	bool off_tape = halt == HALT_OFF_TAPE, classic = exact->options->classic;
	Buffer message = {0};

	if (halt == HALT_FINISHED)
		return STATUS_DONE;
	if (exact->failure) {
		buffer_puts(&message, exact->failure->point.text);
	} else if (off_tape && classic && engine->text->items[engine->at] == '<') {
		buffer_puts(&message,
		            "the program left the classic tape, whose limit on the left is cell 0");
	} else if (off_tape && classic && engine->pointer == CLASSIC_CELLS - 1) {
		buffer_printf(&message,
		              "the program left the classic tape, past its limit of %d cells",
		              CLASSIC_CELLS);
	} else {
		describe_halt(engine, halt, &message);
		classic = false;
	}
	Origin origin = exact->failure ? exact->failure->origin : origins_at(origins, engine->at);
	show_fault(&exact->calls, innermost_frame(&exact->chains, origin, engine->at),
	           buffer_string(&message));
	exact->run->diag->showing = true;
	if (off_tape && !classic)
		run_hint_at_length(exact->run, &exact->tape);
	return STATUS_LIMIT;
}

/* The last event of the program, if the run has come to it and it knows of variables. */
static const DebugEvent *final_event(const ExactRun *exact)
{
	const DebugEvent *found = NULL;

	for (size_t i = first_event_from(&exact->events, exact->engine.at);
	     i < exact->events.count && exact->events.items[i].at == exact->engine.at; i++)
		if (exact->events.items[i].point.scope ||
		    exact->events.items[i].point.kind == NOTE_END)
			found = &exact->events.items[i];
	return found;
}

static uint64_t classic_reach(const Machine *machine)
{
	return machine->reach ? MIN(machine->reach, CLASSIC_CELLS - 1) : CLASSIC_CELLS - 1;
}

/* True if that has dealt with the whole run. */
static bool try_fast_run(ExactRun *exact, Status *status)
{
	const ExactOptions *options = exact->options;
	const Machine *machine = &exact->run->machine;
	FastRun fast = {exact->run, &exact->calls, options->classic ? classic_reach(machine) : 0};

	/* The fast engine does not keep to -m exactly. */
	return !needs_every_step(options) && !options->only_interprets &&
	       (options->classic || !machine->reach) && fast_run(&fast, status);
}

static void prepare(ExactRun *exact)
{
	const ExactOptions *options = exact->options;
	Source *source = exact->run->diag->source;
	Machine machine = exact->run->machine;

	if (options->classic)
		machine.reach = classic_reach(&machine);
	exact->tape = tape_open(&machine, USEFUL_SLACK, 0);
	int64_t reach = (int64_t)exact->tape.reach;
	exact->engine = (ExactEngine){
	    &source->text,
	    machine.cell_bits,
	    exact->tape.start,
	    {options->classic ? 0 : -reach, reach},
	    {exact, read_byte, write_byte},
	    .slack = USEFUL_SLACK,
	    .only_interprets = options->only_interprets,
	    .max_steps = options->max_steps,
	    .skips_endless_loops = options->max_steps != NO_STEP_LIMIT,
	    .halts_at_wrap = options->no_wrap,
	};
	exact->dumper = (Dumper){.engine = &exact->engine, .chains = &exact->chains};
	if (wants_profile(options))
		exact->profile = profile_open(&exact->chains);
	if (wants_profile(options) || options->final_tape)
		interrupt_catch(true);
}

Status exact_run(const ExactOptions *options, Run *run)
{
	ExactRun exact = {.options = options, .run = run};
	FoldedFile folded = {0};
	Status status;
	Halt halt;

	if (options->folded_path && !folded_open(&folded, options->folded_path))
		return STATUS_BAD_INPUT;
	exact.chains = call_chains_open(run->diag->source);
	exact.events = collect_events(run->diag->source, options->debug);
	exact.calls = (DeepCalls){.chains = &exact.chains, .events = &exact.events};
	if (try_fast_run(&exact, &status))
		return status;
	prepare(&exact);
	ExactProgram program = build_program(&exact);
	engine_start(&exact.engine, &program);
	do
		halt = engine_resume(&exact.engine);
	while (halt == HALT_AT_STOP && pass_events(&exact));
	port_flush(run->port);

	status = explain_halt(&exact, halt);
	if (options->final_tape)
		show_final_tape(&exact.dumper, final_event(&exact));
	tape_close(&exact.tape);
	if (wants_profile(options))
		profile_finish(&exact.profile, &exact.engine);
	release_blocks(&program);
	if (options->profile)
		show_profile(&exact.profile);
	if (options->folded_path && !folded_write(&folded, &exact.profile, exact.mid_line))
		status = STATUS_BAD_INPUT;
	if (interrupt_pending)
		interrupt_deliver();
	return status;
}
