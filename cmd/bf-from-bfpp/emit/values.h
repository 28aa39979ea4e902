/* What is known of the tape at one point of the generated code. A zeroed Values is a fresh tape. */
#ifndef BFPP_VALUES_H
#define BFPP_VALUES_H

#include "cmd/bf-from-bfpp/emit/op.h"
#include "common/brainfuck/pen.h"

typedef struct {
	Content content;
	Offset since;   /* where it was last written, plus 1 */
	uint64_t epoch; /* the content is valid only in this epoch; a new one forgets all cells */
} CellValue;

typedef struct {
	CellValue value;
	uint64_t visit; /* the last ']' that looked at the cell */
} TrackedCell;

typedef struct {
	uint32_t cell;
	CellValue before;
} CellUndo;

/* The cells that a loop is so far known to change between iterations. */
typedef struct {
	bool anything;
	uint32_t first_varying; /* a list in `varying`, counted from 1 */
} LoopGuess;

typedef struct {
	uint32_t cell, next;
} VaryingCell;

typedef struct {
	size_t guess;
	int64_t cursor;
	uint64_t epoch;
	size_t first_change, first_body_change;
	bool surely_entered;
} AnalyzedLoop;

typedef struct {
	int64_t cursor;
	uint64_t epoch, epochs, visits;
	Map numbers; /* from a place on the tape to its cell, counted from 1 */
	ARRAY(TrackedCell) cells;
	size_t skipped_depth; /* inside a loop that cannot run */

	/* For the loop nest that is being solved. */
	bool guessing, guessed_wrong;
	ARRAY(LoopGuess) guesses; /* by the order of the '[' */
	size_t next_guess;
	ARRAY(VaryingCell) varying;
	ARRAY(CellUndo) changes;
	ARRAY(AnalyzedLoop) loops;
	int64_t work, allowance;

	int64_t savings; /* work that earlier nests were allowed and did not need */
} CellValues;

Content value_at(const CellValues *values, int64_t place);
bool holds_zero(const CellValues *values, int64_t place);
/* False if the cell has never been written. */
bool last_written(const CellValues *values, int64_t place, Offset *since);
/* Whether the operation is, or lies in, a loop that cannot run. */
bool is_unreachable(const CellValues *values, const BfppOp *op);
void values_apply(CellValues *values, const BfppOp *op);

/*
 * Iterates over a whole loop nest to a fixpoint. Call values_apply on the same
 * operations next. A loop that is applied without this is taken to change anything.
 */
void values_solve_nest(CellValues *values, const BfppOp *ops, size_t count);

/* Whether a constant leaves its scratch cell zero rather than as it was. */
static inline bool clears_scratch(const BfppOp *op)
{
	return op->scratch && llabs(nearest_amount(op->amount, 8)) > SMALL_CONSTANT;
}

#endif
