/*
 * A program as basic blocks: a stretch of + - < > and the one other command that ends it.
 *
 *     +>++<[->+<]   becomes   {cell 0 += 1, cell 1 += 2, '['} {cell 0 -= 1, cell 1 += 1, ']'}
 *
 * A block that starts runs to its end, unless the whole run stops inside it, so a counter for each
 * block is enough to tell how often every command ran.
 */
#ifndef RUN_EXACT_BLOCKS_H
#define RUN_EXACT_BLOCKS_H

#include <stdbool.h>

#include "common/base/buffer.h"
#include "common/source/origins.h"

typedef enum {
	ENDS_OPEN,
	ENDS_CLOSE,
	ENDS_COUNTED, /* the ']' of a loop that is this block alone and ends where it began */
	ENDS_SCAN,    /* the same, for one that only moves */
	ENDS_READ,
	ENDS_WRITE,
	ENDS_DEBUG, /* '#', which is not counted as a command */
	ENDS_PROGRAM,
} BlockTerminator;

/* Offsets are in cells, from the pointer at the start of the block. */
typedef struct {
	int32_t offset;
	uint32_t amount;
} BlockAddition;

typedef struct {
	uint64_t runs;
	uint32_t commands;
	int32_t leftmost, rightmost, move;
	uint32_t first_addition, addition_count;
	int32_t jump; /* from a bracket to the block after its partner, in blocks */
	BlockTerminator terminator;
	/* A counted loop adds odd * 2^shift to its counter; inverse * odd is 1 modulo 2^32. */
	uint32_t shift, inverse;
	Offset start, end; /* `end` is the offset of the command that ends it */
} ExactBlock;

typedef struct {
	ARRAY(ExactBlock) blocks;
	ARRAY(BlockAddition) additions;
} ExactProgram;

/* The text's brackets balance. */
ExactProgram build_blocks(const Buffer *text, unsigned cell_bits, bool debug);

#endif
