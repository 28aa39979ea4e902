/*
 * A block runs as a whole if it fits in the remaining steps and on the tape. Otherwise the run ends
 * inside it, and only then are its commands executed one by one.
 *
 * A loop of one block runs its first iteration in the ordinary way. The trip count of the rest
 * follows from its induction variable, so they are done at once, as far as the step limit allows:
 * with 5 left in the cell, "[->++<]" adds 10 to the next cell and 5 * 6 to the steps.
 */
#include "cmd/bf-run/exact/engine.h"

#include "common/brainfuck/commands.h"

/* Each width gets its own copy of the main loop, in which the tests of `bits` fold away. */
#ifdef __GNUC__
#define FOR_EACH_WIDTH static inline __attribute__((always_inline))
#else
#define FOR_EACH_WIDTH static inline
#endif

FOR_EACH_WIDTH uint32_t load(const void *cells, int64_t number, unsigned bits)
{
	if (bits == 8)
		return ((const uint8_t *)cells)[number];
	return bits == 16 ? ((const uint16_t *)cells)[number] : ((const uint32_t *)cells)[number];
}

FOR_EACH_WIDTH void store(void *cells, int64_t number, unsigned bits, uint32_t value)
{
	if (bits == 8)
		((uint8_t *)cells)[number] = (uint8_t)value;
	else if (bits == 16)
		((uint16_t *)cells)[number] = (uint16_t)value;
	else
		((uint32_t *)cells)[number] = value;
}

uint32_t engine_cell(const ExactEngine *engine, int64_t number)
{
	return load(engine->cells, number, engine->run->machine.cell_bits);
}

static inline bool stays_in(CellRange range, const ExactBlock *block, int64_t pointer)
{
	return pointer + block->leftmost >= range.first && pointer + block->rightmost <= range.last;
}

static void visit(ExactEngine *engine, int64_t first, int64_t last)
{
	if (first < engine->visited.first)
		engine->visited.first = first;
	if (last > engine->visited.last)
		engine->visited.last = last;
}

/* The run is known to stop before the command that ends the block. */
static Halt run_last_commands(ExactEngine *engine)
{
	const char *text = engine->run->diag->source->text.items;

	for (Offset at = engine->next->start;; at++) {
		char command = text[at];
		int64_t cell = engine->pointer + (command == '>') - (command == '<');

		if (!is_command(command))
			continue;
		engine->halted_at = at;
		if (engine->steps == engine->max_steps)
			return HALT_OUT_OF_STEPS;
		if (cell < engine->allowed.first || cell > engine->allowed.last)
			return HALT_OFF_TAPE;
		store(engine->cells, cell, engine->run->machine.cell_bits,
		      engine_cell(engine, cell) + (command == '+') - (command == '-'));
		visit(engine, cell, cell);
		engine->pointer = cell;
		engine->steps++;
	}
}

/* How many rounds of a counted loop to skip, when its cell holds `value`, which is not zero. */
FOR_EACH_WIDTH uint64_t rounds_to_skip(const ExactEngine *engine, const ExactBlock *loop,
                                       uint32_t value, uint64_t steps_left, unsigned bits)
{
	bool ends = (value & ((UINT64_C(1) << loop->shift) - 1)) == 0;

	/* Without a limit, an endless loop has to be endless here too. */
	if (!ends)
		return engine->max_steps == NO_STEP_LIMIT ? 0 : steps_left / loop->commands;
	uint64_t rounds =
	    ((0 - value) >> loop->shift) * loop->inverse & cell_mask(bits) >> loop->shift;
	return rounds * loop->commands <= steps_left ? rounds : steps_left / loop->commands;
}

FOR_EACH_WIDTH void add_all(void *cells, int64_t pointer, const BlockAddition *additions,
                            const ExactBlock *block, uint32_t times, unsigned bits)
{
	const BlockAddition *addition = additions + block->first_addition;

	for (uint32_t left = block->addition_count; left; left--, addition++) {
		int64_t cell = pointer + addition->offset;

		store(cells, cell, bits, load(cells, cell, bits) + addition->amount * times);
	}
}

/* False if the run stops inside the next block. State is in locals, which no cell can alias. */
FOR_EACH_WIDTH bool run_blocks(ExactEngine *engine, unsigned bits)
{
	void *cells = engine->cells;
	const BlockAddition *additions = engine->program.additions.items;
	ExactBlock *block = engine->next;
	int64_t pointer = engine->pointer;
	uint64_t steps_left = engine->max_steps - engine->steps;
	CellRange visited = engine->visited;
	bool at_end = false;

	while (!at_end && block->commands <= steps_left) {
		if (!stays_in(visited, block, pointer)) {
			if (!stays_in(engine->allowed, block, pointer))
				break;
			visit(engine, pointer + block->leftmost, pointer + block->rightmost);
			visited = engine->visited;
		}
		block->runs++;
		steps_left -= block->commands;
		add_all(cells, pointer, additions, block, 1, bits);
		pointer += block->move;

		uint32_t value = load(cells, pointer, bits);
		uint64_t rounds = 0;
		if (block->terminator == ENDS_OPEN) {
			if (!value)
				block += block->jump - 1;
		} else if (block->terminator == ENDS_CLOSE) {
			if (value)
				block += block->jump - 1;
		} else if (block->terminator == ENDS_COUNTED) {
			if (value) {
				rounds = rounds_to_skip(engine, block, value, steps_left, bits);
				add_all(cells, pointer, additions, block, (uint32_t)rounds, bits);
				steps_left -= rounds * block->commands;
				block->runs += rounds;
				if (load(cells, pointer, bits))
					continue;
			}
		} else if (block->terminator == ENDS_SCAN) {
			for (; value && block->commands <= steps_left &&
			       stays_in(visited, block, pointer);
			     rounds++) {
				steps_left -= block->commands;
				pointer += block->move;
				value = load(cells, pointer, bits);
			}
			block->runs += rounds;
			if (value)
				continue;
		} else if (block->terminator == ENDS_READ) {
			store(cells, pointer, bits, port_get(engine->run->port, value));
		} else if (block->terminator == ENDS_WRITE) {
			port_put(engine->run->port, value);
		} else {
			at_end = true;
		}
		block++;
	}
	engine->next = block;
	engine->pointer = pointer;
	engine->steps = engine->max_steps - steps_left;
	return at_end;
}

Halt engine_resume(ExactEngine *engine)
{
	unsigned bits = engine->run->machine.cell_bits;
	bool at_end = bits == 8    ? run_blocks(engine, 8)
	              : bits == 16 ? run_blocks(engine, 16)
	                           : run_blocks(engine, 32);

	if (!at_end)
		return run_last_commands(engine);
	engine->halted_at = engine->next[-1].end;
	return engine->next[-1].terminator == ENDS_DEBUG ? HALT_AT_DEBUG : HALT_FINISHED;
}
