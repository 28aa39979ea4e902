#include "cmd/bf-run/exact/blocks.h"

#include "common/brainfuck/machine.h"

typedef struct {
	Blocks program;
	Block block; /* the one being read */
	ARRAY(uint32_t) open;
	unsigned cell_bits;
} Cutter;

static void add(Cutter *cutter, uint32_t amount)
{
	Block *block = &cutter->block;

	block->commands++;
	if (block->addition_count && LAST(cutter->program.additions).offset == block->move) {
		LAST(cutter->program.additions).amount += amount;
		return;
	}
	PUSH(cutter->program.additions, (Addition){block->move, amount});
	block->addition_count++;
}

static void move(Block *block, int32_t step)
{
	block->commands++;
	block->move += step;
	if (block->move < block->leftmost)
		block->leftmost = block->move;
	if (block->move > block->rightmost)
		block->rightmost = block->move;
}

static void end_block(Cutter *cutter, Ending ending, Offset at)
{
	cutter->block.ending = ending;
	cutter->block.end = at;
	cutter->block.commands += ending != ENDS_DEBUG && ending != ENDS_PROGRAM;
	PUSH(cutter->program.blocks, cutter->block);
	cutter->block =
	    (Block){.first_addition = (uint32_t)cutter->program.additions.count, .start = at + 1};
}

/* A loop that leaves its own cell alone gets the whole width as its shift. */
static void factor_step(Cutter *cutter)
{
	Block *block = &cutter->block;
	uint32_t step = 0;

	for (size_t i = block->first_addition; i < cutter->program.additions.count; i++)
		if (cutter->program.additions.items[i].offset == 0)
			step += cutter->program.additions.items[i].amount;
	for (; block->shift < cutter->cell_bits && step % 2 == 0; step /= 2)
		block->shift++;
	block->inverse = odd_inverse(step | 1);
}

static void close_loop(Cutter *cutter, Offset at)
{
	Block *block = &cutter->block;
	uint32_t open = POP(cutter->open);
	int32_t length = (int32_t)(cutter->program.blocks.count - open);
	Ending ending = ENDS_CLOSE;

	cutter->program.blocks.items[open].jump = length + 1;
	block->jump = 1 - length;
	if (length == 1 && block->move == 0) {
		ending = ENDS_COUNTED;
		factor_step(cutter);
	} else if (length == 1 && !block->addition_count) {
		ending = ENDS_SCAN;
	}
	end_block(cutter, ending, at);
}

Blocks cut_into_blocks(const Buffer *text, unsigned cell_bits, bool debug)
{
	Cutter cutter = {.cell_bits = cell_bits};

	/* So that a block can point into it even when it is empty. */
	RESERVE(cutter.program.additions, 1);
	for (Offset at = 0; at < text->count; at++) {
		char command = text->items[at];

		if (command == '+' || command == '-') {
			add(&cutter, command == '+' ? 1 : UINT32_MAX);
		} else if (command == '>' || command == '<') {
			move(&cutter.block, command == '>' ? 1 : -1);
		} else if (command == '[') {
			PUSH(cutter.open, (uint32_t)cutter.program.blocks.count);
			end_block(&cutter, ENDS_OPEN, at);
		} else if (command == ']' && cutter.open.count) {
			close_loop(&cutter, at);
		} else if (command == ',' || command == '.') {
			end_block(&cutter, command == ',' ? ENDS_READ : ENDS_WRITE, at);
		} else if (command == '#' && debug) {
			end_block(&cutter, ENDS_DEBUG, at);
		}
	}
	end_block(&cutter, ENDS_PROGRAM, (Offset)text->count);
	release(cutter.open.items);
	return cutter.program;
}
