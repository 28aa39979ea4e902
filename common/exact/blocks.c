#include "common/exact/blocks.h"

#include "common/brainfuck/commands.h"
#include "common/brainfuck/machine.h"

enum { FIRST_COUNTDOWN = 16 };

typedef struct {
	uint32_t block; /* that ends with its '[' */
	int64_t position;
	size_t unbalanced;
} OpenLoop;

typedef struct {
	const Buffer *text;
	unsigned cell_bits;
	ExactProgram program;
	ExactBlock block; /* the one being read */
	ARRAY(OpenLoop) open;
	int64_t position;  /* the sum of all moves in earlier blocks */
	size_t unbalanced; /* such loops so far */
	/* For the offsets 0, -1, 1, -2 and so on: their last addition, counted from 1. */
	ARRAY(uint32_t) addition_at;
} BlockBuilder;

Offset next_command(const Buffer *text, Offset at)
{
	while (at < text->count && !is_command(text->items[at]))
		at++;
	return at;
}

static BlockAddition *addition_here(BlockBuilder *builder)
{
	ExactBlock *block = &builder->block;
	size_t slot = block->move < 0 ? 2 * (size_t)-block->move - 1 : 2 * (size_t)block->move;

	while (builder->addition_at.count <= slot)
		PUSH(builder->addition_at, 0);
	if (builder->addition_at.items[slot] <= block->first_addition) {
		PUSH(builder->program.additions, (BlockAddition){.offset = block->move});
		builder->addition_at.items[slot] = (uint32_t)builder->program.additions.count;
		block->addition_count++;
	}
	return &builder->program.additions.items[builder->addition_at.items[slot] - 1];
}

static void add(BlockBuilder *builder, int32_t amount)
{
	BlockAddition *addition = addition_here(builder);

	builder->block.commands++;
	addition->amount += amount;
	if (addition->amount < addition->lowest)
		addition->lowest = addition->amount;
	if (addition->amount > addition->highest)
		addition->highest = addition->amount;
}

static void move(ExactBlock *block, int32_t step)
{
	block->commands++;
	block->move += step;
	if (block->move < block->leftmost)
		block->leftmost = block->move;
	if (block->move > block->rightmost)
		block->rightmost = block->move;
}

static void end_block(BlockBuilder *builder, BlockTerminator terminator, Offset at)
{
	bool takes_command = terminator != ENDS_STOP && terminator != ENDS_PROGRAM;

	builder->block.terminator = terminator;
	builder->block.end = at;
	builder->block.commands += takes_command;
	builder->position += builder->block.move;
	builder->block.countdown = FIRST_COUNTDOWN;
	PUSH(builder->program.blocks, builder->block);
	builder->block = (ExactBlock){
	    .start = next_command(builder->text, at + takes_command),
	    .first_addition = (uint32_t)builder->program.additions.count,
	};
}

/* A loop that leaves its own cell alone gets the whole width as its shift. */
static void factor_step(BlockBuilder *builder)
{
	ExactBlock *block = &builder->block;
	uint32_t step = 0;

	for (size_t i = block->first_addition; i < builder->program.additions.count; i++)
		if (builder->program.additions.items[i].offset == 0)
			step = (uint32_t)builder->program.additions.items[i].amount;
	for (; block->shift < builder->cell_bits && step % 2 == 0; step /= 2)
		block->shift++;
	block->inverse = odd_inverse(step | 1);
}

static bool changes_cell_ahead(const BlockBuilder *builder)
{
	const ExactBlock *block = &builder->block;

	for (size_t i = block->first_addition; i < builder->program.additions.count; i++) {
		int32_t offset = builder->program.additions.items[i].offset;

		if (offset % block->move == 0 && offset / block->move > 0)
			return true;
	}
	return false;
}

static void close_loop(BlockBuilder *builder, Offset at)
{
	ExactBlock *block = &builder->block;
	OpenLoop loop = POP(builder->open);
	uint32_t open = loop.block;
	int32_t length = (int32_t)(builder->program.blocks.count - open);
	BlockTerminator terminator = ENDS_CLOSE;

	builder->program.blocks.items[open].jump = length + 1;
	block->jump = 1 - length;
	if (length == 1 && block->move == 0) {
		terminator = ENDS_COUNTED;
		factor_step(builder);
	} else if (length == 1 && !changes_cell_ahead(builder)) {
		terminator = ENDS_SCAN;
	}
	end_block(builder, terminator, at);
	builder->unbalanced += builder->position != loop.position;
	builder->program.blocks.items[open + 1].is_balanced =
	    builder->unbalanced == loop.unbalanced;
}

static void take_command(BlockBuilder *builder, Offset at)
{
	char command = builder->text->items[at];

	if (command == '+' || command == '-') {
		add(builder, command == '+' ? 1 : -1);
	} else if (command == '>' || command == '<') {
		move(&builder->block, command == '>' ? 1 : -1);
	} else if (command == '[') {
		end_block(builder, ENDS_OPEN, at);
		PUSH(builder->open, (OpenLoop){(uint32_t)builder->program.blocks.count - 1,
		                               builder->position, builder->unbalanced});
	} else if (command == ']' && builder->open.count) {
		close_loop(builder, at);
	} else {
		end_block(builder, command == ',' ? ENDS_READ : ENDS_WRITE, at);
	}
}

ExactProgram build_blocks(const Buffer *text, unsigned cell_bits, const bool *stops)
{
	BlockBuilder builder = {text, cell_bits, .block.start = next_command(text, 0)};

	/* So that a block can point into it even when it is empty. */
	RESERVE(builder.program.additions, 1);
	for (Offset at = builder.block.start;; at = next_command(text, at + 1)) {
		if (stops && stops[at])
			end_block(&builder, ENDS_STOP, at);
		if (at == text->count)
			break;
		take_command(&builder, at);
	}
	end_block(&builder, ENDS_PROGRAM, (Offset)text->count);
	release(builder.open.items);
	release(builder.addition_at.items);
	return builder.program;
}
