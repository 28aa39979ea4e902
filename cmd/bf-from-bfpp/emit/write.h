/* The text of the generated code. */
#ifndef BFPP_WRITE_H
#define BFPP_WRITE_H

#include "cmd/bf-from-bfpp/emit/values.h"
#include "common/brainfuck/constant.h"
#include "common/tool/output.h"

/* A constant whose code waits until it is known where the pointer goes next. */
typedef struct {
	bool waiting;
	int64_t place;
	ConstantGoal goal;
	int64_t
	    zero_cells[3]; /* from `place`: any of them can count a loop and be left as it was */
	size_t zero_count;
	OpOrigin origin;
} PendingConstant;

typedef struct {
	Output *output;
	int64_t pointer; /* where the text so far leaves it */
	OpOrigin last_move;
	PendingConstant pending;
	ARRAY(BfppStatement) waiting; /* those that start after the pending constant */
	Constants constants;
	Buffer piece;
	uint64_t cancelled;
} BfppWriter;

BfppWriter writer_into(Output *output);
/* Writes an operation that can be reached, given what is known just before it. */
void write_op(BfppWriter *writer, const BfppOp *op, const CellValues *values);
/* Marks a statement that starts when the cursor is at `place`. */
void write_statement(BfppWriter *writer, BfppStatement statement, int64_t place);
/* Writes whatever is still held back, and leaves the pointer at `place`. */
void write_up_to(BfppWriter *writer, int64_t place);

#endif
