/*
 * A program as basic blocks: a stretch of + - < > and the one other command that ends it.
 *
 *     +>++<[->+<]   becomes   {cell 0 += 1, cell 1 += 2, '['} {cell 0 -= 1, cell 1 += 1, ']'}
 *
 * A block that starts runs to its end, unless the run halts inside it, so a counter for each block
 * is enough to tell how often every command ran.
 */
#ifndef EXACT_BLOCKS_H
#define EXACT_BLOCKS_H

#include <stdbool.h>

#include "common/containers/arena.h"
#include "common/containers/buffer.h"
#include "common/exact/guard.h"
#include "common/source/origins.h"

typedef enum {
	ENDS_OPEN,
	ENDS_CLOSE,
	ENDS_COUNTED, /* the ']' of a loop that is this block alone and ends where it began */
	ENDS_SCAN,    /* the same, for one that moves and changes no cell that it will test */
	ENDS_READ,
	ENDS_WRITE,
	ENDS_STOP, /* no command: the engine's user wants to know when control passes here */
	ENDS_PROGRAM,
} BlockTerminator;

/* All that a block does to one cell. Offsets are from the pointer at the start of the block. */
typedef struct {
	int32_t offset, amount;
	int32_t lowest, highest; /* of the partial sums on the way to `amount`, and 0 */
} BlockAddition;

typedef struct {
	Offset start;  /* of its first command */
	Offset end;    /* of the command that ends it, or that follows its stop */
	uint64_t runs; /* up to date after engine_count_runs */
	/* Of the first block in a loop: iterations until the loop is offered a faster method. */
	int64_t countdown;
	struct HotLoop *hot; /* what has been learnt about that loop, or NULL */
	uint32_t commands;
	int32_t leftmost, rightmost, move;
	uint32_t first_addition, addition_count;
	int32_t jump;   /* from a bracket to the block after its partner, in blocks */
	uint32_t label; /* of a stop; it is for the engine's user */
	uint32_t guard; /* of a stop: 1 + the index of a guard that must hold; 0 for none */
	BlockTerminator terminator;
	bool is_balanced; /* of the first block in a loop: whether the loop is */
	/* A counted loop adds odd * 2^shift to its counter; inverse * odd is 1 modulo 2^32. */
	uint32_t shift, inverse;
} ExactBlock;

typedef struct {
	ARRAY(ExactBlock) blocks;
	ARRAY(BlockAddition) additions;
	ARRAY(StopGuard) guards;

	/* What the engine makes as it runs. */
	Arena learnt;
	struct LaneShape *lanes; /* by stride */
	size_t offers;           /* how often a countdown has run out */
	struct NativeCode *native;
} ExactProgram;

/* The offset of the first command at or after `at`, or the length of the text. */
Offset next_command(const Buffer *text, Offset at);

/*
 * The text's brackets balance. `stops`, unless NULL, says for each command's offset, and for the
 * end of the text, whether to stop before it.
 */
ExactProgram build_blocks(const Buffer *text, unsigned cell_bits, const bool *stops);

static inline bool is_loop_of_one_block(const ExactBlock *block)
{
	return block->terminator == ENDS_COUNTED || block->terminator == ENDS_SCAN;
}

static inline bool ends_loop(const ExactBlock *block)
{
	return block->terminator == ENDS_CLOSE || is_loop_of_one_block(block);
}

/* Whether it is all of a counted loop that is sure to end. */
static inline bool is_transfer_loop(const ExactBlock *block)
{
	return block->terminator == ENDS_COUNTED && !block->shift;
}

#endif
