#include "cmd/bf-run/exact/blocks.h"

#include "common/brainfuck/machine.h"

typedef struct {
	ExactProgram program;
	ExactBlock block; /* the one being read */
	ARRAY(uint32_t) open;
	unsigned cell_bits;
} BlockBuilder;

static void add(BlockBuilder *builder, uint32_t amount)
{
	ExactBlock *block = &builder->block;

	block->commands++;
	if (block->addition_count && LAST(builder->program.additions).offset == block->move) {
		LAST(builder->program.additions).amount += amount;
		return;
	}
	PUSH(builder->program.additions, (BlockAddition){block->move, amount});
	block->addition_count++;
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
	builder->block.terminator = terminator;
	builder->block.end = at;
	builder->block.commands += terminator != ENDS_DEBUG && terminator != ENDS_PROGRAM;
	PUSH(builder->program.blocks, builder->block);
	builder->block = (ExactBlock){.first_addition = (uint32_t)builder->program.additions.count,
	                              .start = at + 1};
}

/* A loop that leaves its own cell alone gets the whole width as its shift. */
static void factor_step(BlockBuilder *builder)
{
	ExactBlock *block = &builder->block;
	uint32_t step = 0;

	for (size_t i = block->first_addition; i < builder->program.additions.count; i++)
		if (builder->program.additions.items[i].offset == 0)
			step += builder->program.additions.items[i].amount;
	for (; block->shift < builder->cell_bits && step % 2 == 0; step /= 2)
		block->shift++;
	block->inverse = odd_inverse(step | 1);
}

static void close_loop(BlockBuilder *builder, Offset at)
{
	ExactBlock *block = &builder->block;
	uint32_t open = POP(builder->open);
	int32_t length = (int32_t)(builder->program.blocks.count - open);
	BlockTerminator terminator = ENDS_CLOSE;

	builder->program.blocks.items[open].jump = length + 1;
	block->jump = 1 - length;
	if (length == 1 && block->move == 0) {
		terminator = ENDS_COUNTED;
		factor_step(builder);
	} else if (length == 1 && !block->addition_count) {
		terminator = ENDS_SCAN;
	}
	end_block(builder, terminator, at);
}

ExactProgram build_blocks(const Buffer *text, unsigned cell_bits, bool debug)
{
	BlockBuilder builder = {.cell_bits = cell_bits};

	/* So that a block can point into it even when it is empty. */
	RESERVE(builder.program.additions, 1);
	for (Offset at = 0; at < text->count; at++) {
		char command = text->items[at];

		if (command == '+' || command == '-') {
			add(&builder, command == '+' ? 1 : UINT32_MAX);
		} else if (command == '>' || command == '<') {
			move(&builder.block, command == '>' ? 1 : -1);
		} else if (command == '[') {
			PUSH(builder.open, (uint32_t)builder.program.blocks.count);
			end_block(&builder, ENDS_OPEN, at);
		} else if (command == ']' && builder.open.count) {
			close_loop(&builder, at);
		} else if (command == ',' || command == '.') {
			end_block(&builder, command == ',' ? ENDS_READ : ENDS_WRITE, at);
		} else if (command == '#' && debug) {
			end_block(&builder, ENDS_DEBUG, at);
		}
	}
	end_block(&builder, ENDS_PROGRAM, (Offset)text->count);
	release(builder.open.items);
	return builder.program;
}
