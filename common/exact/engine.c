/*
 * A block runs as a whole if nothing in it can halt the run: interpreted at first, and as machine
 * code once the program has run for long enough. Otherwise its commands are executed one by one, as
 * are those of a block that the run resumes inside. Whichever way a loop runs, it counts down, and
 * at zero it is offered a faster method.
 */
#include "common/exact/engine.h"

#include "common/brainfuck/machine.h"
#include "common/exact/tiers/hot_loop.h"
#include "common/exact/tiers/interpret.h"
#include "common/exact/tiers/native.h"
#include "common/exact/tiers/state.h"

/* Compiling this many blocks takes about as long as one offer and the iterations before it. */
enum { BLOCKS_PER_OFFER = 64 };

uint32_t engine_cell(const ExactEngine *engine, int64_t number)
{
	return load(engine->cells, number, engine->cell_bits);
}

void engine_set_cell(ExactEngine *engine, int64_t number, uint32_t value)
{
	store(engine->cells, number, engine->cell_bits, value);
	visit(engine, number, number);
}

static void finish_block(ExactEngine *engine, bool jumps)
{
	engine->block->runs++;
	engine->block += jumps ? engine->block->jump : 1;
	engine->at = engine->block->start;
}

/* False, with the reason, if the next command must not be executed. */
static bool may_execute(const ExactEngine *engine, char command, Halt *halt)
{
	uint32_t value = engine_cell(engine, engine->pointer);
	bool wraps =
	    command == '+' ? value == cell_mask(engine->cell_bits) : command == '-' && !value;
	bool stores = command == '+' || command == '-' || command == ',';

	if (engine->steps == engine->max_steps)
		*halt = HALT_OUT_OF_STEPS;
	else if (is_interrupted(engine))
		*halt = HALT_INTERRUPTED;
	else if (!range_has(engine->allowed, engine->pointer + (command == '>') - (command == '<')))
		*halt = HALT_OFF_TAPE;
	else if (wraps && engine->halts_at_wrap)
		*halt = HALT_AT_WRAP;
	else if (stores && is_watched(engine, engine->pointer))
		*halt = HALT_AT_WATCHED_CELL;
	else
		return true;
	return false;
}

/* Executes one command as a plain interpreter would. False if the run halts instead. */
static bool execute_one(ExactEngine *engine, Halt *halt)
{
	const ExactBlock *block = engine->block;
	bool last = engine->at == block->end;

	if (last && block->terminator >= ENDS_STOP) {
		*halt = block->terminator == ENDS_STOP ? HALT_AT_STOP : HALT_FINISHED;
		if (*halt == HALT_AT_STOP)
			finish_block(engine, false);
		return false;
	}
	char command = engine->text->items[engine->at];
	if (!may_execute(engine, command, halt))
		return false;
	int64_t cell = engine->pointer + (command == '>') - (command == '<');
	uint32_t value = engine_cell(engine, cell) + (command == '+') - (command == '-');

	if (command == ',' && !engine->io.read(engine->io.state, &value)) {
		*halt = HALT_INTERRUPTED;
		return false;
	}
	if (command == '.')
		engine->io.write(engine->io.state, (unsigned char)value);
	engine_set_cell(engine, cell, value);
	engine->pointer = cell;
	engine->steps++;
	if (last)
		finish_block(engine, command == '[' ? !value : command == ']' && value);
	else
		engine->at = next_command(engine->text, engine->at + 1);
	return true;
}

void engine_start(ExactEngine *engine, ExactProgram *program)
{
	engine->program = program;
	engine->block = program->blocks.items;
	engine->at = engine->block->start;
}

void engine_place(ExactEngine *engine, ExactProgram *program, Offset at)
{
	engine->program = program;
	engine->block = program->blocks.items + COUNT_UP_TO(program->blocks, at) - 1;
	engine->at = at;
}

/* Deals with a block that machine code has left to us. False as for interpret_block. */
static bool assist(ExactEngine *engine)
{
	Halt halt;

	if (engine->block->countdown < 0)
		return hot_loop_offer(engine);
	if (interpret_block(engine))
		return true;
	if (engine->block->terminator != ENDS_READ || engine->at != engine->block->end)
		return false;
	if (execute_one(engine, &halt))
		return true;
	engine->was_interrupted = halt == HALT_INTERRUPTED;
	return false;
}

static void run_whole_blocks(ExactEngine *engine)
{
	ExactProgram *program = engine->program;

	while (!program->native || is_guarded(engine)) {
		if (!interpret_blocks(engine) || !hot_loop_offer(engine))
			return;
		if (!is_guarded(engine) &&
		    program->offers++ == program->blocks.count / BLOCKS_PER_OFFER &&
		    !engine->only_interprets)
			program->native = native_compile(program, engine->cell_bits);
	}
	/* The code relies on a zero after each loop, which the engine's user may have changed. */
	if (interpret_block(engine))
		native_run(engine, assist);
}

Halt engine_resume(ExactEngine *engine)
{
	Halt halt = HALT_FINISHED;

	engine->was_interrupted = false;
	do {
		if (engine->at == engine->block->start && !is_interrupted(engine))
			run_whole_blocks(engine);
		if (engine->was_interrupted)
			return HALT_INTERRUPTED;
	} while (execute_one(engine, &halt));
	return halt;
}

void engine_count_runs(const ExactEngine *engine)
{
	if (engine->program->native)
		native_count_runs(engine->program);
}

void release_blocks(ExactProgram *program)
{
	native_release(program->native);
	arena_release(&program->learnt);
	release(program->lanes);
	release(program->blocks.items);
	release(program->additions.items);
	release(program->guards.items);
	*program = (ExactProgram){0};
}
