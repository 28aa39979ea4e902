/*
 * A dry run of a loop on a blank tape, in the optimizer. It is a cheap guess at what the loop does:
 * scratch cells stay zero, and counters soon are not, just as in a real run.
 */
#ifndef IR_ANALYSIS_DRY_RUN_H
#define IR_ANALYSIS_DRY_RUN_H

#include "common/ir/ir.h"

enum { LONGEST_DRY_RUN = 512 }; /* the ops of a loop */
enum { OWN_CELL = 127, BLANK_CELLS = 2 * OWN_CELL + 1 };

/* The cells around the loop's own, which has the index OWN_CELL. */
typedef struct {
	uint32_t values[BLANK_CELLS];
	bool is_settled[BLANK_CELLS]; /* read or overwritten, and not merely added to */
	uint8_t read[BLANK_CELLS];    /* the cells whose first value has mattered, in order */
	uint32_t read_count;
	Slot footprints[2]; /* the furthest left and right, or 0 */
} BlankTape;

typedef struct {
	const Op *ops, *loop;
	uint32_t mask;
	size_t steps_left;
	int32_t shift; /* of the pointer */
	BlankTape tape;
	uint32_t temporaries[IR_TEMPORARIES], footprint;
	bool was_nonzero[LONGEST_DRY_RUN]; /* what each op of the loop last tested */
	uint32_t operand[LONGEST_DRY_RUN]; /* of an OP_NONZERO, the last time */
	bool is_steady[LONGEST_DRY_RUN];   /* it was the same the time before */
} DryRun;

/* The loop is linked. */
void dry_run_start(DryRun *run, const Op *ops, size_t open, uint32_t mask, size_t steps);
/* False if the iteration meets input or output, goes too far or too long, or ends on another cell.
 */
bool dry_run_iteration(DryRun *run);

/* Of a loop: how many ops at the top of its body are a leap, which an analysis may pass over. */
static inline uint32_t leap_length(const Op *op)
{
	return op->kind == OP_LOOP ? op->constant : 0;
}

#endif
