/*
 * The search for the best code that adds an amount to a cell, or sets it. For example, to set a
 * cell that holds 0 to 72, with a zero cell on its right:
 *
 *	Constants constants = {.cell_bits = 8};
 *	ConstantGoal goal = {.sets = true, .amount = 72, .target = known_content(0),
 *	                     .scratch_at = 1, .scratch = known_content(0)};
 *	constant_emit(&constants, &goal, &code);
 */
#ifndef BRAINFUCK_CONSTANT_H
#define BRAINFUCK_CONSTANT_H

#include "common/brainfuck/pen.h"

/* Set the first two members, which may change between calls, and zero the rest. */
typedef struct {
	unsigned cell_bits;
	unsigned step_weight; /* see SIZE_WEIGHT */
	struct ProductCache *cache;
} Constants;

/* Places are counted from the target cell, and may be negative. */
typedef struct {
	bool sets;       /* the target ends as `amount`, rather than growing by it */
	uint32_t amount; /* wraps at the cell width */
	Content target;

	int64_t scratch_at; /* 0 if there is no scratch cell */
	Content scratch;    /* the code is free to destroy this */

	int64_t start, end; /* of the pointer */
	bool ends_anywhere; /* `end` is ignored */
} ConstantGoal;

typedef struct {
	Cost cost; /* pointer travel included; exact unless an unknown cell is cleared */
	int64_t end;
	bool uses_scratch; /* if so it ends as zero; if not it is never touched */
} Constant;

/*
 * The code changes no other cell, and the pointer stays between the places in the goal. Loops wrap
 * around only in cells of 8 bits. Answers are cached, so asking again is cheap.
 */
Constant constant_price(Constants *constants, const ConstantGoal *goal);
/* Appends the code that constant_price describes, cancelling against the end of `code`. */
Constant constant_emit(Constants *constants, const ConstantGoal *goal, Buffer *code);

void constants_release(Constants *constants);

#endif
