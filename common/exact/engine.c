/*
 * A block runs as a whole if nothing in it can halt the run. Otherwise its commands are executed
 * one by one, as are those of a block that the run resumes inside.
 *
 * A loop of one block runs its first iteration in the ordinary way. The iteration count of the rest
 * follows from its induction variable, so they are done at once, as far as the limits allow: with 5
 * left in the cell, "[->++<]" adds 10 to the next cell and 5 * 6 to the steps.
 */
#include "common/exact/engine.h"

#include "common/brainfuck/machine.h"
#include "common/exact/interrupt.h"

/* The main loop is copied for each width, so that the tests of `bits` fold away. */
#ifdef __GNUC__
#define SPECIALIZED static inline __attribute__((always_inline))
#else
#define SPECIALIZED static inline
#endif

SPECIALIZED uint32_t load(const void *cells, int64_t number, unsigned bits)
{
	if (bits == 8)
		return ((const uint8_t *)cells)[number];
	return bits == 16 ? ((const uint16_t *)cells)[number] : ((const uint32_t *)cells)[number];
}

SPECIALIZED void store(void *cells, int64_t number, unsigned bits, uint32_t value)
{
	if (bits == 8)
		((uint8_t *)cells)[number] = (uint8_t)value;
	else if (bits == 16)
		((uint16_t *)cells)[number] = (uint16_t)value;
	else
		((uint32_t *)cells)[number] = value;
}

static void visit(ExactEngine *engine, int64_t first, int64_t last)
{
	if (first < engine->visited.first)
		engine->visited.first = first;
	if (last > engine->visited.last)
		engine->visited.last = last;
}

uint32_t engine_cell(const ExactEngine *engine, int64_t number)
{
	return load(engine->cells, number, engine->cell_bits);
}

void engine_set_cell(ExactEngine *engine, int64_t number, uint32_t value)
{
	store(engine->cells, number, engine->cell_bits, value);
	visit(engine, number, number);
}

static inline bool stays_in(CellRange range, const ExactBlock *block, int64_t pointer)
{
	return pointer + block->leftmost >= range.first && pointer + block->rightmost <= range.last;
}

static inline bool is_interrupted(const ExactEngine *engine)
{
	return interrupt_pending && !engine->ignores_interrupts;
}

static bool is_watched(const ExactEngine *engine, int64_t cell)
{
	for (size_t i = 0; i < engine->watched_count; i++)
		if (engine->watched_cells[i] == cell)
			return true;
	return false;
}

/* How many times in a row, up to `wanted`, the block can run without a wrap or a watched store. */
static uint64_t safe_iterations(const ExactEngine *engine, const ExactBlock *block, int64_t pointer,
                                uint64_t wanted)
{
	const BlockAddition *addition = engine->program->additions.items + block->first_addition;

	if (block->terminator == ENDS_READ && is_watched(engine, pointer + block->move))
		return 0;
	for (uint32_t left = block->addition_count; left; left--, addition++) {
		if (is_watched(engine, pointer + addition->offset))
			return 0;
		if (!engine->halts_at_wrap)
			continue;
		int64_t value = engine_cell(engine, pointer + addition->offset);
		int64_t below = value + addition->lowest;
		int64_t above = (int64_t)cell_mask(engine->cell_bits) - value - addition->highest;

		if (below < 0 || above < 0)
			return 0;
		if (wanted > 1 && addition->amount) {
			int64_t more = addition->amount > 0 ? above / addition->amount
			                                    : below / -addition->amount;

			wanted = (uint64_t)more < wanted ? (uint64_t)more + 1 : wanted;
		}
	}
	return wanted;
}

/* How many iterations of a counted loop to skip, when its cell holds `value`, which is not zero. */
SPECIALIZED uint64_t iterations_to_skip(const ExactEngine *engine, const ExactBlock *loop,
                                        uint32_t value, uint64_t steps_left, unsigned bits)
{
	bool ends = (value & ((UINT64_C(1) << loop->shift) - 1)) == 0;

	if (!ends)
		return engine->skips_endless_loops ? steps_left / loop->commands : 0;
	uint64_t iterations =
	    ((0 - value) >> loop->shift) * loop->inverse & cell_mask(bits) >> loop->shift;
	return iterations * loop->commands <= steps_left ? iterations : steps_left / loop->commands;
}

SPECIALIZED void add_all(void *cells, int64_t pointer, const BlockAddition *additions,
                         const ExactBlock *block, uint32_t times, unsigned bits)
{
	const BlockAddition *addition = additions + block->first_addition;

	for (uint32_t left = block->addition_count; left; left--, addition++) {
		int64_t cell = pointer + addition->offset;

		store(cells, cell, bits,
		      load(cells, cell, bits) + (uint32_t)addition->amount * times);
	}
}

SPECIALIZED bool guard_holds(const ExactEngine *engine, const ExactBlock *stop, int64_t pointer,
                             unsigned bits)
{
	const StopGuard *guard = &engine->program->guards.items[stop->guard - 1];

	return passes_test(load(engine->cells, guard->at_pointer ? pointer : guard->cell, bits),
	                   guard->test);
}

/*
 * Runs whole blocks, and leaves the engine where execute_one must take over: at the start of a
 * block that may halt, or at a terminator that is rare. State is in locals, which no cell can
 * alias.
 */
SPECIALIZED void run_blocks(ExactEngine *engine, unsigned bits, bool guarded)
{
	void *cells = engine->cells;
	const BlockAddition *additions = engine->program->additions.items;
	ExactBlock *block = engine->block;
	int64_t pointer = engine->pointer;
	uint64_t steps_left = engine->max_steps - engine->steps;
	CellRange visited = engine->visited;
	bool at_terminator = false;

	while (block->commands <= steps_left) {
		if (!stays_in(visited, block, pointer)) {
			if (!stays_in(engine->allowed, block, pointer) || guarded)
				break;
			visit(engine, pointer + block->leftmost, pointer + block->rightmost);
			visited = engine->visited;
		}
		if (guarded && !safe_iterations(engine, block, pointer, 1))
			break;
		block->runs++;
		steps_left -= block->commands;
		add_all(cells, pointer, additions, block, 1, bits);
		pointer += block->move;

		uint32_t value = load(cells, pointer, bits);
		uint64_t iterations = 0;
		if (block->terminator == ENDS_OPEN) {
			block += value ? 1 : block->jump;
			continue;
		}
		if (block->terminator == ENDS_CLOSE) {
			/* Nothing to do but the jump below. */
		} else if (block->terminator == ENDS_COUNTED) {
			if (value) {
				iterations =
				    iterations_to_skip(engine, block, value, steps_left, bits);
				if (guarded)
					iterations =
					    safe_iterations(engine, block, pointer, iterations);
				add_all(cells, pointer, additions, block, (uint32_t)iterations,
				        bits);
				steps_left -= iterations * block->commands;
				block->runs += iterations;
				value = load(cells, pointer, bits);
			}
		} else if (block->terminator == ENDS_SCAN) {
			for (; value && block->commands <= steps_left &&
			       stays_in(visited, block, pointer);
			     iterations++) {
				steps_left -= block->commands;
				pointer += block->move;
				value = load(cells, pointer, bits);
			}
			block->runs += iterations;
		} else if (block->terminator == ENDS_WRITE) {
			engine->io.write(engine->io.state, (unsigned char)value);
			value = 0;
		} else if (block->guard && !guard_holds(engine, block, pointer, bits)) {
			value = 0;
		} else {
			block->runs--;
			steps_left += block->terminator == ENDS_READ;
			at_terminator = true;
			break;
		}
		if (!value) {
			block++;
			continue;
		}
		block += block->jump;
		if (is_interrupted(engine))
			break;
	}
	engine->block = block;
	engine->at = at_terminator ? block->end : block->start;
	engine->pointer = pointer;
	engine->steps = engine->max_steps - steps_left;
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

static void run_whole_blocks(ExactEngine *engine)
{
	if (engine->halts_at_wrap || engine->watched_count)
		run_blocks(engine, engine->cell_bits, true);
	else if (engine->cell_bits == 8)
		run_blocks(engine, 8, false);
	else if (engine->cell_bits == 16)
		run_blocks(engine, 16, false);
	else
		run_blocks(engine, 32, false);
}

Halt engine_resume(ExactEngine *engine)
{
	Halt halt = HALT_FINISHED;

	do {
		if (engine->at == engine->block->start && !is_interrupted(engine))
			run_whole_blocks(engine);
	} while (execute_one(engine, &halt));
	return halt;
}
