/*
 * usage: exact-property SEED COUNT
 * Runs random programs on the exact engine and on the plain interpreter, with random limits on
 * steps and tape, and prints the first on which they differ in any way.
 */
#include <stdio.h>
#include <stdlib.h>

#include "cmd/bf-run/exact/profile.h"
#include "common/base/random.h"
#include "tests/support/plain.h"

enum { MAX_REACH = 24, MAX_DEPTH = 3 };

static const char *const pieces[] = {
    "+",     "+++",  "-",        ">",    ">>",          "<",        ".",    ",",      "#",
    "[-]",   "[+]",  "[>]",      "[<<]", "[<>>]",       "[]",       "[--]", "[->+<]", "[+++>--<]",
    "[>+<]", "+>+>", "++++++++", "[->]", "[-<+>-----]", "[>><-<-]", "[-#]",
};

static void put_random_code(Buffer *code, Random *random, int depth)
{
	for (int count = random_between(random, 1, 9); count; count--) {
		if (depth < MAX_DEPTH && random_chance(random, 12)) {
			buffer_put(code, '[');
			put_random_code(code, random, depth + 1);
			buffer_put(code, ']');
		} else {
			buffer_puts(code, pieces[random_below(random, COUNT_OF(pieces))]);
		}
	}
}

/* With a command on each line, the profile counts each apart, and those that print can be checked.
 */
static bool profile_agrees(const ExactEngine *engine, const PlainRun *plain)
{
	Profile profile = profile_run(engine);
	uint64_t steps = 0, printed = 0;

	for (size_t i = 0; i < profile.lines.count; i++) {
		const LineProfile *line = &profile.lines.items[i];

		steps += line->cost.steps;
		printed += line->line.text[0] == '.' ? line->cost.steps : 0;
	}
	release(profile.lines.items);
	release(profile.contexts.items);
	return steps == plain->steps && printed == plain->output.count;
}

static bool state_agrees(const ExactEngine *engine, const PlainRun *plain)
{
	const Port *port = engine->run->port;
	size_t printed = (size_t)(port->next - port->written);

	for (int64_t cell = plain->lowest; cell <= plain->highest; cell++)
		if (engine_cell(engine, cell) != plain->cells[cell])
			return false;
	return engine->steps == plain->steps && engine->pointer == plain->pointer &&
	       engine->visited.first == plain->lowest && engine->visited.last == plain->highest &&
	       printed == plain->output.count &&
	       (!printed || memcmp(port->written, plain->output.items, printed) == 0);
}

static bool engine_agrees(Run *run, const PlainRun *plain, PlainEnd end, bool debug)
{
	static const Halt halts[] = {[PLAIN_FINISHED] = HALT_FINISHED,
	                             [PLAIN_OFF_TAPE] = HALT_OFF_TAPE,
	                             [PLAIN_OUT_OF_STEPS] = HALT_OUT_OF_STEPS};
	unsigned char *tape = allocate(2 * MAX_REACH + 1, sizeof(uint32_t));
	ExactEngine engine = {
	    .run = run,
	    .program = build_blocks(&run->diag->source->text, run->machine.cell_bits, debug),
	    .cells = tape + MAX_REACH * sizeof(uint32_t),
	    .allowed = {-(int64_t)run->machine.reach, (int64_t)run->machine.reach},
	    .max_steps = plain->max_steps,
	};
	Halt halt;

	engine.next = engine.program.blocks.items;
	do
		halt = engine_resume(&engine);
	while (halt == HALT_AT_DEBUG);
	bool agrees =
	    halt == halts[end] && state_agrees(&engine, plain) && profile_agrees(&engine, plain);
	release(engine.program.blocks.items);
	release(engine.program.additions.items);
	release(tape);
	return agrees;
}

static bool try_program(const Buffer *code, PlainRun *plain, bool debug)
{
	PlainEnd end = plain_run(plain, code->items, code->count);
	Source source = {0};
	Diag diag = {.source = &source};
	Buffer lines = {0};

	/* The output has to stay in the port to be compared. */
	if (plain->output.count >= PORT_SIZE)
		return true;
	for (size_t i = 0; i < code->count; i++)
		buffer_printf(&lines, "%c\n", code->items[i]);
	source_add(&source, "program", lines.items, lines.count);
	Run run = {&diag, plain->machine, port_open(plain->machine.end_of_input)};
	run.port->limit = run.port->written + PORT_SIZE;
	port_input_bytes(run.port, plain->input, plain->input_length);
	bool agrees = engine_agrees(&run, plain, end, debug);
	release(run.port);
	release(lines.items);
	release(source.text.items);
	release(source.line_starts.items);
	arena_release(&source.arena);
	return agrees;
}

int main(int argc, char **argv)
{
	if (argc != 3)
		return 2;
	Random random = {strtoul(argv[1], NULL, 10)};
	PlainRun plain = {.input = "\x06\xf0\x01", .input_length = 3};
	Buffer code = {0};

	for (long left = strtol(argv[2], NULL, 10); left > 0; left--) {
		code.count = 0;
		put_random_code(&code, &random, 0);
		plain.machine.cell_bits = 8U << random_below(&random, 3);
		plain.machine.end_of_input = (EndOfInput)random_below(&random, 3);
		plain.machine.reach = 1 + random_below(&random, MAX_REACH);
		plain.max_steps = 1 + random_below(&random, 1U << random_between(&random, 3, 19));
		if (!try_program(&code, &plain, random_chance(&random, 50))) {
			printf("differs with -c %u -m %u -s %u: %s\n", plain.machine.cell_bits,
			       (unsigned)plain.machine.reach, (unsigned)plain.max_steps,
			       buffer_string(&code));
			return 1;
		}
	}
	return 0;
}
