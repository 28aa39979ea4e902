/*
 * usage: classic-property SEED COUNT
 * Runs random programs by the fast engine on a tape that they just fit, where most must get through
 * with the right output, and on one that is a cell too short at either end, where none may. Their
 * output goes to standard output. Exits with 77 if there is no fast engine here.
 */
#include <stdio.h>
#include <stdlib.h>

#include "cmd/bf-run/exact/fast.h"
#include "cmd/bf-run/jit/jit.h"
#include "tests/support/plain.h"
#include "tests/support/programs.h"

enum { MOST_STEPS = 100000, MOST_OUTPUT = PORT_SIZE / 2 };

typedef struct {
	Buffer code, input;
	PlainRun plain;
} ClassicTrial;

static _Noreturn void fail(ClassicTrial *trial, const char *what)
{
	fprintf(stderr, "%s, with %u-bit cells: %s\n", what, trial->plain.machine.cell_bits,
	        buffer_string(&trial->code));
	exit(1);
}

/* The program starts on cell `first`. */
static bool gets_through(ClassicTrial *trial, int64_t first, int64_t last_cell)
{
	const Buffer *wanted = &trial->plain.output;
	Source source = {0};
	Diag diag = {.source = &source};
	Run run = {&diag, trial->plain.machine, port_open(END_KEEPS_CELL), NULL};
	Buffer text = {0};
	DebugEvents events = {0};
	CallChains chains = {0};
	DeepCalls calls = {.chains = &chains, .events = &events};
	Status status;

	buffer_repeat(&text, '>', (size_t)first);
	buffer_append(&text, trial->code.items, trial->code.count);
	source_add(&source, "program", text.items, text.count);
	port_input_bytes(run.port, trial->input.items, trial->input.count);
	run.port->limit = run.port->written + PORT_SIZE;
	bool is_done = fast_run(&(FastRun){&run, &calls, (uint64_t)last_cell}, &status);

	if (is_done &&
	    ((size_t)(run.port->next - run.port->written) != wanted->count ||
	     (wanted->count && memcmp(run.port->written, wanted->items, wanted->count) != 0)))
		fail(trial, "wrong output");
	release(run.port->kept.items);
	release(run.port);
	release(text.items);
	release(source.text.items);
	arena_release(&source.arena);
	return is_done;
}

int main(int argc, char **argv)
{
	if (argc != 3)
		return 2;
	Random random = {strtoul(argv[1], NULL, 10)};
	ClassicTrial trial = {.plain.max_steps = MOST_STEPS};
	PlainRun *plain = &trial.plain;
	long tried = 0, passed = 0;

	if (!jit_is_available())
		return 77;
	for (long left = strtol(argv[2], NULL, 10); left > 0; left--) {
		trial.code.count = trial.input.count = 0;
		(left % 3 ? random_moving_program : random_program)(&random, &trial.code);
		random_input(&random, &trial.input);
		plain->machine.cell_bits =
		    random_chance(&random, 70) ? 8 : 16U << random_below(&random, 2);
		plain->input = trial.input.items;
		plain->input_length = trial.input.count;
		if (plain_run(plain, trial.code.items, trial.code.count) != PLAIN_FINISHED ||
		    plain->output.count > MOST_OUTPUT || plain->highest < 2)
			continue;
		int64_t first = -plain->lowest, last = first + plain->highest;

		tried++;
		passed += gets_through(&trial, first, last);
		if (gets_through(&trial, first, last - 1))
			fail(&trial, "unseen on the right");
		if (first && gets_through(&trial, first - 1, last))
			fail(&trial, "unseen on the left");
	}
	fprintf(stderr, "%ld of %ld got through\n", passed, tried);
	return passed <= tried / 2;
}
