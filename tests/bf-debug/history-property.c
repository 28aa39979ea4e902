/*
 * usage: history-property SEED COUNT
 * Moves back and forth through random programs, with checkpoints close together. Each moment must
 * have the state of a fresh plain run of as many steps, going back must retrace the stops of going
 * forwards, and no output may be shown twice. Prints the first program for which that fails.
 */
#include <stdio.h>
#include <stdlib.h>

#include "cmd/bf-debug/run/control.h"
#include "tests/support/plain.h"
#include "tests/support/programs.h"

enum { REACH = 300, MOST_STEPS = 60000, JUMPS = 6, STOPS = 25 };

typedef struct {
	Buffer input, shown;
	Source source;
	RunControl control;
	PlainRun plain;
	Random random;
} HistoryTrial;

/* One byte at a time, so that the recording grows in mid-run. */
static bool fetch(void *state, Buffer *input)
{
	const HistoryTrial *trial = state;

	if (input->count < trial->input.count)
		buffer_put(input, trial->input.items[input->count]);
	return true;
}

static void show(void *state, unsigned char byte)
{
	buffer_put(&((HistoryTrial *)state)->shown, (char)byte);
}

static bool matches_fresh_run(HistoryTrial *trial)
{
	const Timeline *timeline = &trial->control.timeline;
	const ExactEngine *engine = &timeline->engine;
	PlainRun *plain = &trial->plain;

	if (!engine->steps)
		return !engine->pointer && !engine_cell(engine, 0);
	plain->max_steps = engine->steps;
	plain_run(plain, trial->source.text.items, trial->source.text.count);
	for (int64_t cell = -REACH; cell <= REACH; cell++)
		if (engine_cell(engine, cell) != plain->cells[cell])
			return false;
	return plain->steps == engine->steps && plain->pointer == engine->pointer &&
	       plain->input_read == timeline->transcript.position.read &&
	       plain->output.count == timeline->transcript.position.written &&
	       plain->output.count <= trial->shown.count &&
	       (!plain->output.count ||
	        memcmp(plain->output.items, trial->shown.items, plain->output.count) == 0);
}

static bool goes_back_by_steps(HistoryTrial *trial)
{
	RunControl *control = &trial->control;
	uint64_t end = control->timeline.engine.steps;

	for (int jump = 0; jump < JUMPS; jump++) {
		uint64_t steps = random_below(&trial->random, (size_t)end + 1);
		uint64_t back = random_below(&trial->random, 4);

		timeline_seek(&control->timeline, (Moment){steps, 0});
		if (back)
			move_backwards(control, (Motion){MOTION_COMMAND, .count = back});
		if (control->timeline.engine.steps != (steps > back ? steps - back : 0) ||
		    !matches_fresh_run(trial))
			return false;
	}
	return true;
}

static bool retraces(HistoryTrial *trial, MotionKind motion)
{
	RunControl *control = &trial->control;
	Moment stops[STOPS];
	size_t count = 0;

	while (count < STOPS &&
	       move_forwards(control, (Motion){.kind = motion}).cause != STOPPED_BY_HALT)
		stops[count++] = timeline_now(&control->timeline);
	if (count)
		timeline_seek(&control->timeline, stops[--count]);
	while (count--) {
		move_backwards(control, (Motion){.kind = motion});
		Moment now = timeline_now(&control->timeline);

		if (now.steps != stops[count].steps || now.events != stops[count].events)
			return false;
	}
	return matches_fresh_run(trial);
}

static bool holds(HistoryTrial *trial)
{
	RunControl *control = &trial->control;

	timeline_open(&control->timeline, &trial->source, trial->plain.machine,
	              (TranscriptHooks){trial, fetch, show});
	control->timeline.least_interval = 1 + random_below(&trial->random, 200);
	control->limit = (Moment){1 + random_below(&trial->random, MOST_STEPS), ALL_EVENTS};
	control->breakpoints.ignores_hashes = true;
	control_restart(control);
	move_forwards(control, (Motion){.kind = MOTION_CONTINUE});
	if (!matches_fresh_run(trial))
		return false;
	size_t shown = trial->shown.count;
	control->breakpoints.ignores_hashes = false;
	control->breakpoints.version++;
	return goes_back_by_steps(trial) && retraces(trial, MOTION_STEP) &&
	       retraces(trial, MOTION_CONTINUE) && trial->shown.count == shown;
}

int main(int argc, char **argv)
{
	if (argc != 3)
		return 2;
	Random random = {strtoul(argv[1], NULL, 10)};

	for (long left = strtol(argv[2], NULL, 10); left > 0; left--) {
		HistoryTrial trial = {.random = {random_below(&random, 1000000)}};
		Buffer code = {0}, lines = {0};

		random_program(&random, &code);
		random_input(&random, &trial.input);
		for (size_t i = 0; i < code.count; i++)
			buffer_printf(&lines, "%c%s%s", code.items[i],
			              random_chance(&random, 3) ? "#" : "",
			              random_chance(&random, 10) ? "\n" : "");
		source_add(&trial.source, "program", lines.items, lines.count);
		trial.plain = (PlainRun){
		    {8U << random_below(&random, 3), (EndOfInput)random_below(&random, 3), REACH},
		    trial.input.items,
		    .input_length = trial.input.count};
		if (!holds(&trial)) {
			printf("fails with -c %u:\n%s\n", trial.plain.machine.cell_bits,
			       buffer_string(&lines));
			return 1;
		}
		checkpoints_drop_from(&trial.control.timeline.checkpoints, 0);
		plain_release(&trial.plain);
	}
	return 0;
}
