/*
 * A program as a list of operations on numbered cells. A cell's number is the sum of the moves
 * written before it, so there is no operation for moving: the pointer travels from each operation's
 * cell to the next one's. Cells keep their numbers across a balanced loop. Across any other bracket
 * only distances from the pointer keep their meaning.
 */
#ifndef OPT_PROGRAM_H
#define OPT_PROGRAM_H

#include "common/brainfuck/pen.h"

typedef enum { OP_ADD, OP_READ, OP_PRINT, OP_DUMP, OP_OPEN, OP_CLOSE } CellOpKind;

typedef struct {
	int32_t cell;
	union {
		int32_t amount;   /* of an OP_ADD */
		uint32_t partner; /* of a bracket */
	};
	uint8_t kind;
	/* These describe a loop, and are the same on both of its brackets. */
	bool balanced; /* it ends where it began, and so does every loop inside it */
	bool transfer; /* like "[->++<]": balanced, only adds, and has an odd step, so it ends */
	bool once;     /* its cell is zero whenever its ']' is reached */
} CellOp;

typedef struct {
	ARRAY(CellOp) ops;
	unsigned cell_bits;
} CellProgram;

/* Appends commands with balanced brackets, which start on cell `at`. */
void program_parse(CellProgram *program, const Buffer *code, int32_t at);
/* Appends an addition, merged with one to the same cell just before it. */
void program_add(CellProgram *program, int32_t cell, int64_t amount);
void program_append(CellProgram *program, CellOp op);
/* Appends the operations of another program from `first` up to `end`. */
void program_copy(CellProgram *program, const CellProgram *from, size_t first, size_t end);
/* Works out `partner`, `balanced` and `transfer`. `once` is taken from each OP_OPEN. */
void program_link(CellProgram *program);

/* How many commands the operations from `first` up to `end` take, with the moves between them. */
uint64_t range_size(const CellProgram *program, size_t first, size_t end);
uint64_t program_size(const CellProgram *program);
void program_write(const CellProgram *program, Buffer *code);

/* Where the pointer is after the last operation. */
static inline int32_t program_pointer(const CellProgram *program)
{
	return program->ops.count ? LAST(program->ops).cell : 0;
}

/* Whether every access is at a known place, and no '#' shows which. */
bool program_is_relocatable(const CellProgram *program);

/* What one iteration of the transfer loop at `open` adds to its own cell. */
uint32_t transfer_step(const CellProgram *program, size_t open);
/* How often that loop iterates if its cell holds `value`, modulo the size of a cell. */
uint32_t transfer_iterations(const CellProgram *program, size_t open, int64_t value);

static inline int32_t wrapped(const CellProgram *program, int64_t amount)
{
	return (int32_t)(uint32_t)nearest_amount(amount, program->cell_bits);
}

static inline bool is_bracket(CellOp op)
{
	return op.kind == OP_OPEN || op.kind == OP_CLOSE;
}

/* What the operation adds to the number of loops around it that may repeat. */
static inline int loops_entered(CellOp op)
{
	return !is_bracket(op) || op.once ? 0 : op.kind == OP_OPEN ? 1 : -1;
}

/* Whether a loop such as "[-]" opens here. */
static inline bool is_clear(const CellProgram *program, size_t at)
{
	const CellOp *op = &program->ops.items[at];

	return op->kind == OP_OPEN && op->transfer && op->partner == at + 2;
}

#endif
