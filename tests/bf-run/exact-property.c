/*
 * usage: exact-property SEED COUNT
 * Runs random programs on the exact engine and on the plain interpreter, with random limits on
 * steps and tape, random stops, and guards on cells, interpreted or as machine code. Prints the
 * first on which they differ.
 */
#include <stdio.h>
#include <stdlib.h>

#include "cmd/bf-run/exact/profile.h"
#include "common/brainfuck/commands.h"
#include "tests/support/plain.h"
#include "tests/support/programs.h"

enum { SHORT_REACH = 24, MAX_REACH = 600, MAX_DEPTH = 3, MAX_GUARDED_STEPS = 5000 };

static const char *const pieces[] = {
    "+",
    "+++",
    "-",
    ">",
    ">>",
    "<",
    ".",
    ",",
    "#",
    "[-]",
    "[+]",
    "[>]",
    "[<<]",
    "[<>>]",
    "[]",
    "[--]",
    "[->+<]",
    "[+++>--<]",
    "[>+<]",
    "+>+>",
    "++++++++",
    "[->]",
    "[-<+>-----]",
    "[>><-<-]",
    "[-#]",
    "[->+>+<[>-]>[->>+<]<<<]",
    "[->[->+>+<<]>[-<+>]<<]",
    "[[->+>+<<]>[-<+>]<-]",
    "[->>[>]>+<<[<]<]",
    "[->-[>+>>]>[+[-<+>]>+>>]<<<<<]",
    "[[->+<]+>-]",
    "[-<]",
    "-[->+[->+>+<<]>[-<+>]<<]",
    "[>+>]",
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

typedef struct {
	const PlainRun *plain;
	size_t read;
	Buffer output;
} EngineStreams;

static bool read_byte(void *state, uint32_t *cell)
{
	EngineStreams *streams = state;
	EndOfInput rule = streams->plain->machine.end_of_input;

	if (streams->read < streams->plain->input_length)
		*cell = (unsigned char)streams->plain->input[streams->read++];
	else if (rule != END_KEEPS_CELL)
		*cell = rule == END_GIVES_ZERO ? 0 : UINT32_MAX;
	return true;
}

static void write_byte(void *state, unsigned char byte)
{
	buffer_put(&((EngineStreams *)state)->output, (char)byte);
}

/* Each command has a line, so the profile counts each apart. */
static bool profile_agrees(const ExactEngine *engine, Source *source, const PlainRun *plain)
{
	CallChains chains = call_chains_open(source);
	Profile profile = profile_open(&chains);
	size_t line = 0;
	bool agrees = true;

	profile_finish(&profile, engine);
	for (size_t at = 0; at < source->text.count; at += 2)
		if (is_command(source->text.items[at]))
			agrees &= profile.lines.items[line++].cost.steps == plain->runs[at / 2];
	release(profile.lines.items);
	release(profile.contexts.items);
	return agrees;
}

static bool state_agrees(const ExactEngine *engine, const Buffer *output, const PlainRun *plain)
{
	for (int64_t cell = plain->lowest; cell <= plain->highest; cell++)
		if (engine_cell(engine, cell) != plain->cells[cell])
			return false;
	return engine->steps == plain->steps && engine->pointer == plain->pointer &&
	       engine->visited.first == plain->lowest && engine->visited.last == plain->highest &&
	       output->count == plain->output.count &&
	       (!output->count || memcmp(output->items, plain->output.items, output->count) == 0);
}

/* Halts at random step limits on the way, which must not change anything. */
static Halt run_in_pieces(ExactEngine *engine, uint64_t max_steps, Random *random)
{
	for (;;) {
		engine->max_steps =
		    random_chance(random, 50)
		        ? max_steps
		        : engine->steps +
		              random_below(random, (size_t)(max_steps - engine->steps + 1));
		Halt halt = engine_resume(engine);

		if (halt != HALT_AT_STOP &&
		    (halt != HALT_OUT_OF_STEPS || engine->steps == max_steps))
			return halt;
	}
}

static ExactEngine open_engine(const Source *source, EngineStreams *streams)
{
	const Machine *machine = &streams->plain->machine;
	unsigned char *tape = allocate(2 * MAX_REACH + 1, sizeof(uint32_t));

	return (ExactEngine){&source->text,
	                     machine->cell_bits,
	                     tape + MAX_REACH * sizeof(uint32_t),
	                     {-(int64_t)machine->reach, (int64_t)machine->reach},
	                     .io = {streams, read_byte, write_byte}};
}

static void close_engine(ExactEngine *engine, EngineStreams *streams)
{
	release(engine->cells - MAX_REACH * sizeof(uint32_t));
	release(streams->output.items);
}

/* The step before which a guard must halt the run, found by looking at one command at a time. */
static uint64_t first_guarded_step(ExactEngine *engine, uint64_t max_steps, bool wraps,
                                   int64_t watched)
{
	do {
		char command = engine->text->items[engine->at];
		uint32_t value = engine_cell(engine, engine->pointer);

		if (wraps ? (command == '+' && value == cell_mask(engine->cell_bits)) ||
		                (command == '-' && !value)
		          : engine->pointer == watched && command && strchr("+-,", command))
			break;
		engine->max_steps = engine->steps + 1;
	} while (engine->steps < max_steps && engine_resume(engine) == HALT_OUT_OF_STEPS);
	return engine->steps;
}

static bool guards_agree(Source *source, const PlainRun *plain, Random *random)
{
	EngineStreams slow_streams = {.plain = plain}, streams = {.plain = plain};
	ExactEngine slow = open_engine(source, &slow_streams),
	            engine = open_engine(source, &streams);
	ExactProgram program = build_blocks(&source->text, engine.cell_bits, NULL);
	int64_t watched = random_between(random, -1, 12);

	/* The guard is set on the way, when there may be leaps already. */
	engine_start(&slow, &program);
	engine_start(&engine, &program);
	slow.max_steps = engine.max_steps = random_chance(random, 50) ? plain->steps / 2 : 0;
	engine_resume(&slow);
	engine_resume(&engine);
	engine.max_steps = MIN(plain->max_steps, engine.steps + MAX_GUARDED_STEPS);
	engine.halts_at_wrap = random_chance(random, 50);
	engine.watched_cells = &watched;
	engine.watched_count = !engine.halts_at_wrap;
	engine_resume(&engine);
	bool agrees = engine.steps == first_guarded_step(&slow, engine.max_steps,
	                                                 engine.halts_at_wrap, watched) &&
	              engine.visited.first == slow.visited.first &&
	              engine.visited.last == slow.visited.last;
	close_engine(&slow, &slow_streams);
	close_engine(&engine, &streams);
	release_blocks(&program);
	return agrees;
}

/* Runs with guarded stops, and returns a hash of the steps at which it halts for them. */
static uint64_t hash_of_stops(Source *source, const PlainRun *plain, Random random,
                              bool only_interprets)
{
	EngineStreams streams = {.plain = plain};
	ExactEngine engine = open_engine(source, &streams);
	bool *stops = allocate(source->text.count + 1, sizeof *stops);
	uint64_t hash = 0;

	for (size_t at = 0; at < source->text.count; at++)
		stops[at] = random_chance(&random, 5);
	ExactProgram program = build_blocks(&source->text, engine.cell_bits, stops);
	for (ExactBlock *block = program.blocks.items; block->terminator != ENDS_PROGRAM; block++) {
		StopGuard guard = {.at_pointer = random_chance(&random, 50)};

		if (block->terminator != ENDS_STOP)
			continue;
		guard.cell = random_between(&random, -1, 1);
		guard.test.outcomes = (unsigned)random_between(&random, 1, 6);
		guard.test.right = random_between(&random, -1, 3);
		PUSH(program.guards, guard);
		block->guard = (uint32_t)program.guards.count;
	}
	engine.max_steps = MIN(plain->max_steps, MAX_GUARDED_STEPS);
	engine.only_interprets = only_interprets;
	engine_start(&engine, &program);
	while (engine_resume(&engine) == HALT_AT_STOP)
		hash = 31 * hash + engine.steps + engine_cell(&engine, engine.pointer);
	close_engine(&engine, &streams);
	release_blocks(&program);
	release(stops);
	return hash;
}

static bool engine_agrees(Source *source, const PlainRun *plain, PlainEnd end, Random *random)
{
	static const Halt halts[] = {[PLAIN_FINISHED] = HALT_FINISHED,
	                             [PLAIN_OFF_TAPE] = HALT_OFF_TAPE,
	                             [PLAIN_OUT_OF_STEPS] = HALT_OUT_OF_STEPS};
	EngineStreams streams = {.plain = plain};
	ExactEngine engine = open_engine(source, &streams);
	bool *stops = allocate(source->text.count + 1, sizeof *stops);

	for (size_t at = 0, percent = random_chance(random, 30) ? 5 : 0; at <= source->text.count;
	     at++)
		stops[at] = random_chance(random, (unsigned)percent);
	ExactProgram program = build_blocks(&source->text, engine.cell_bits, stops);
	engine.skips_endless_loops = random_chance(random, 80);
	engine.only_interprets = random_chance(random, 30);
	engine_start(&engine, &program);
	bool agrees = run_in_pieces(&engine, plain->max_steps, random) == halts[end] &&
	              state_agrees(&engine, &streams.output, plain) &&
	              profile_agrees(&engine, source, plain);
	close_engine(&engine, &streams);
	release_blocks(&program);
	release(stops);
	return agrees;
}

static bool try_program(const Buffer *code, PlainRun *plain, Random *random)
{
	plain->runs = allocate(code->count, sizeof *plain->runs);
	PlainEnd end = plain_run(plain, code->items, code->count);
	Source source = {0};
	Buffer lines = {0};

	for (size_t i = 0; i < code->count; i++)
		buffer_printf(&lines, "%c\n", code->items[i]);
	source_add(&source, "program", lines.items, lines.count);
	bool agrees = engine_agrees(&source, plain, end, random) &&
	              guards_agree(&source, plain, random) &&
	              hash_of_stops(&source, plain, *random, false) ==
	                  hash_of_stops(&source, plain, *random, true);
	release(plain->runs);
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
		if (left % 4 == 0)
			random_program(&random, &code);
		else if (left % 4 == 1)
			random_moving_program(&random, &code);
		else
			put_random_code(&code, &random, 0);
		plain.machine.cell_bits = 8U << random_below(&random, 3);
		plain.machine.end_of_input = (EndOfInput)random_below(&random, 3);
		plain.machine.reach =
		    1 + random_below(&random, random_chance(&random, 30) ? SHORT_REACH : MAX_REACH);
		plain.max_steps = 1 + random_below(&random, 1U << random_between(&random, 3, 19));
		if (!try_program(&code, &plain, &random)) {
			printf("differs with -c %u -m %u -s %u: %s\n", plain.machine.cell_bits,
			       (unsigned)plain.machine.reach, (unsigned)plain.max_steps,
			       buffer_string(&code));
			return 1;
		}
	}
	return 0;
}
