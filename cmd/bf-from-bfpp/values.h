/* What is known of the tape at one point of the generated code. A zeroed Values is a fresh tape. */
#ifndef BFPP_VALUES_H
#define BFPP_VALUES_H

#include "cmd/bf-from-bfpp/op.h"
#include "common/brainfuck/pen.h"

typedef struct {
	Content content;
	Offset since; /* where it was last written, plus 1 */
	uint64_t era; /* the content holds only while this is the current one */
} Fact;

typedef struct {
	Fact fact;
	uint64_t visit; /* the last ']' that looked at the cell */
} Cell;

typedef struct {
	uint32_t cell;
	Fact before;
} Change;

/* What a loop is guessed to change from one turn to the next. */
typedef struct {
	bool anything;
	uint32_t first_varying; /* a list in `varying`, counted from 1 */
} Guess;

typedef struct {
	uint32_t cell, next;
} Varying;

typedef struct {
	size_t guess;
	int64_t cursor;
	uint64_t era;
	size_t first_change, first_body_change;
	bool surely_entered;
} OpenLoop;

typedef struct {
	int64_t cursor;
	uint64_t era, eras, visits;
	Map numbers; /* from a place on the tape to its cell, counted from 1 */
	ARRAY(Cell) cells;
	size_t skipped_depth; /* inside a loop that cannot run */

	/* For the nest of loops in hand. */
	bool guessing, guessed_wrong;
	ARRAY(Guess) guesses; /* by the order of the '[' */
	size_t next_guess;
	ARRAY(Varying) varying;
	ARRAY(Change) changes;
	ARRAY(OpenLoop) loops;
	int64_t work, allowance;

	int64_t savings; /* work that earlier nests were allowed and did not need */
} Values;

Content value_at(const Values *values, int64_t place);
bool holds_zero(const Values *values, int64_t place);
/* False if the cell has never been written. */
bool last_written(const Values *values, int64_t place, Offset *since);
/* Whether the operation is, or lies in, a loop that cannot run. */
bool is_unreachable(const Values *values, const Op *op);
void values_apply(Values *values, const Op *op);

/*
 * Works out what holds on every turn of a whole loop and of those inside it. Apply the same
 * operations next. A loop that is applied without this is taken to change anything.
 */
void values_study(Values *values, const Op *ops, size_t count);

/* Whether a constant leaves its scratch cell zero rather than as it was. */
static inline bool clears_scratch(const Op *op)
{
	return op->scratch && llabs(nearest_amount(op->amount, 8)) > SMALL_CONSTANT;
}

#endif
