/*
 * Brainfuck in the form that is optimized for speed and that every back end runs: a flat list of
 * operations on slots. A slot is a cell at an offset from the pointer, or a temporary. The pointer
 * moves only where a loop does not end on the cell where it began.
 *
 * Arithmetic wraps at the cell width. A temporary lives only within a run of arithmetic, and as
 * the test of an `if` that ends that run.
 *
 * No offset is further than `near` from the pointer. So a back end need only check, after each move
 * and scan, that the pointer is within `near` of the tape, and a pass may add or drop uses of cells
 * that the program itself would not have touched. The tape has ir_slack() spare cells at each end.
 * The one exception is a far transfer, whose block starts with a move to its furthest cells and
 * back.
 */
#ifndef IR_IR_H
#define IR_IR_H

#include "common/brainfuck/machine.h"
#include "common/containers/buffer.h"
#include "common/ir/op.h"
#include "common/source/source.h"

typedef ARRAY(Op) Ops;

typedef struct {
	Ops ops;
	uint32_t mask; /* the largest value of a cell */
	int32_t near;
} Ir;

/* The source's brackets must balance. Folds runs, offsets, and clear, multiply and scan loops. */
Ir ir_parse(const Source *source, const Machine *machine);

/* An event or a footprint, whose target is from the current cell. Its origin says where it goes. */
typedef Ops Insertions;

/* The same, with ops that are in order of origin put before the commands there. */
Ir ir_parse_with(const Source *source, const Machine *machine, Insertions insertions);

/* Sets `partner` and `moves` of the brackets from index `first` on, which must balance. */
void ir_link(Ops *list, size_t first);

void ops_append(Ops *ops, const Op *first, size_t count);

/* Roughly the machine instructions that some arithmetic takes. */
size_t ops_cost(const Op *ops, size_t count);

typedef struct {
	char text[16];
} SlotName;

/* "p[3]" for a cell, "t0" for a temporary. */
SlotName slot_name(Slot slot);

/* Appends the readable form that bf-run(1) describes. */
void ir_print(const Ir *ir, Buffer *text);

static inline uint64_t ir_slack(const Ir *ir)
{
	return 2 * (uint64_t)ir->near + IR_LOOK_AHEAD;
}

#endif
