/*
 * Runs random programs through one pass of the optimizer, or all, on both engines, at every cell
 * width and end-of-input rule, and compares what they write and read with the plain interpreter.
 * A program that the plain interpreter does not finish is left out.
 */
#include <stdlib.h>

#include "cmd/bf-run/interp/interp.h"
#include "cmd/bf-run/jit/jit.h"
#include "common/ir/optimize.h"
#include "common/shortcut/find.h"
#include "common/tool/tool.h"
#include "tests/support/plain.h"
#include "tests/support/programs.h"

#define PASSES \
	"none|propagate|simplify|ladders|dead|closed|ifs|accelerate|unroll|rejoin|shortcuts|all"
enum {
	NONE,
	PROPAGATE,
	SIMPLIFY,
	LADDERS,
	DEAD,
	CLOSED,
	IFS,
	ACCELERATE,
	UNROLL,
	REJOIN,
	SHORTCUTS,
	ALL
};

/* Few enough that the output fits the port's buffer, and so is never written. */
enum { MOST_OUTPUT = PORT_SIZE / 2, MOST_STEPS = 300000 };

static const Option options[] = {
    {'p', "-p", PASSES, "the pass to test (default all)", NULL},
    {'m', "-m", NULL, "use programs of loops that move the pointer", NULL},
    {'s', "-s", "SEED", "the first seed (default 1)", NULL},
    {'n', "-n", "COUNT", "how many programs (default 1000)", NULL},
    {0},
};

static const Usage usage = {"run-property", "", "Test the optimizer and the engines.", options};

typedef struct {
	unsigned pass;
	bool moving;
	uint64_t seed;
	Buffer code, input;
	PlainRun plain;
	Run run;
	unsigned compared, changed;
} EngineTrial;

static void run_pass(Ir *ir, unsigned pass, Target target)
{
	static void (*const simple[])(Ir *) = {
	    [PROPAGATE] = ir_propagate_constants,
	    [SIMPLIFY] = ir_simplify_arithmetic,
	    [LADDERS] = ir_fold_ladders,
	    [DEAD] = ir_drop_dead_stores,
	};

	if (pass == ALL)
		ir_optimize(ir, target);
	else if (pass == NONE || pass == SHORTCUTS)
		return;
	else if (pass == REJOIN)
		ir_rejoin_branches(ir, target);
	else if (pass >= CLOSED)
		ir_rewrite_blocks(ir, 1U << (pass - CLOSED), target);
	else
		simple[pass](ir);
}

/* Shortcuts are the engines' business, and leave the IR as it is. */
static bool has_vector_walk(const Ir *ir, unsigned width)
{
	Shortcuts shortcuts;
	bool found = false;

	shortcuts_find(&shortcuts, ir, width, 0);
	for (size_t i = 0; i < shortcuts.site_count; i++)
		found |= shortcut_plan(&shortcuts.sites[i]) != NULL;
	shortcuts_release(&shortcuts);
	return found;
}

static Ir optimize(EngineTrial *trial, const Source *source, Target target)
{
	Ir ir = ir_parse(source, &trial->run.machine);
	Buffer before = {0}, after = {0};

	/* These work on `if`s, which only known values make. */
	if (trial->pass == LADDERS || trial->pass == IFS)
		ir_propagate_constants(&ir);
	ir_print(&ir, &before);
	run_pass(&ir, trial->pass, target);
	ir_print(&ir, &after);
	if (trial->pass == SHORTCUTS)
		trial->changed += has_vector_walk(&ir, trial->run.machine.cell_bits / 8);
	trial->changed += strcmp(buffer_string(&before), buffer_string(&after)) != 0;
	release(before.items);
	release(after.items);
	return ir;
}

static void rewind_port(const EngineTrial *trial)
{
	Port *port = trial->run.port;

	port->next = port->written;
	port->limit = port->written + PORT_SIZE;
	port->end_of_input = trial->run.machine.end_of_input;
	port_input_bytes(port, trial->input.items, trial->input.count);
}

static void compare(EngineTrial *trial, Status status, const char *engine)
{
	const Port *port = trial->run.port;
	const Buffer *wanted = &trial->plain.output;

	if (status == STATUS_DONE && (size_t)(port->next - port->written) == wanted->count &&
	    (!wanted->count || memcmp(port->written, wanted->items, wanted->count) == 0) &&
	    (const char *)port->unread == trial->input.items + trial->plain.input_read)
		return;
	printf("seed %lu differs in the %s with %u-bit cells:\n%s\n", (unsigned long)trial->seed,
	       engine, trial->run.machine.cell_bits, buffer_string(&trial->code));
	exit(1);
}

static void run_engines(EngineTrial *trial, Random *random)
{
	Source source = {0};
	Diag diag = {.source = &source, .tool_name = usage.name};
	Status status;

	source_add(&source, "program", trial->code.items, trial->code.count);
	trial->run.diag = &diag;
	Ir ir = optimize(trial, &source,
	                 random_chance(random, 50) ? TARGET_NATIVE : TARGET_INTERPRETER);
	rewind_port(trial);
	compare(trial, interp_run(&ir, &trial->run), "interpreter");

	unsigned vectors = widest_vectors() >> random_below(random, 3);
	rewind_port(trial);
	if (jit_run(&ir, &trial->run, vectors < NARROWEST_VECTOR ? NARROWEST_VECTOR : vectors,
	            &status))
		compare(trial, status, "machine code");
	trial->run.diag = NULL;
	trial->compared++;
	release(ir.ops.items);
	release(source.text.items);
	arena_release(&source.arena);
}

static void try_seed(EngineTrial *trial)
{
	Random random = {trial->seed};
	Machine *machine = &trial->run.machine;

	trial->code.count = trial->input.count = 0;
	(trial->moving ? random_moving_program : random_program)(&random, &trial->code);
	random_input(&random, &trial->input);
	*machine =
	    (Machine){8U << random_below(&random, 3), (EndOfInput)random_below(&random, 3), 0};
	trial->plain.machine = *machine;
	trial->plain.input = trial->input.items;
	trial->plain.input_length = trial->input.count;
	if (plain_run(&trial->plain, trial->code.items, trial->code.count) != PLAIN_FINISHED ||
	    trial->plain.output.count > MOST_OUTPUT)
		return;
	/* A tape that is only just long enough must do. */
	int64_t needed = trial->plain.highest > -trial->plain.lowest ? trial->plain.highest
	                                                             : -trial->plain.lowest;
	machine->reach = random_chance(&random, 25) ? (uint64_t)needed + 1 : 1 << 17;
	run_engines(trial, &random);
}

int main(int argc, char **argv)
{
	EngineTrial trial = {.pass = ALL, .seed = 1, .plain.max_steps = MOST_STEPS};
	uint64_t count = 1000;
	Tool tool;

	tool_start(&tool, &usage, argc, argv);
	for (int key; (key = tool_option(&tool)) != 0;) {
		if (key == 'p')
			trial.pass = options_choice(&tool.options, PASSES);
		else if (key == 'm')
			trial.moving = true;
		else
			*(key == 's' ? &trial.seed : &count) =
			    options_number(&tool.options, 1, UINT32_MAX);
	}
	trial.run.port = port_open(END_KEEPS_CELL);
	for (uint64_t done = 0; done < count; done++, trial.seed++)
		try_seed(&trial);
	printf("%u programs agree; the pass changed %u\n", trial.compared, trial.changed);
	/* Too few of either would make the test hollow. */
	return trial.compared < count / 4 ||
	       (trial.pass != NONE && trial.changed < trial.compared / 50);
}
