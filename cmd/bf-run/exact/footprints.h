/*
 * Bounds checks that survive the optimizer. The tape has two shadows far away, each with a guard
 * exactly at one end. Before the pointer goes left to a cell, the code stores 1 in that cell of the
 * left shadow, and likewise on the right:
 *
 *     guard | left shadow       ...  slack | tape | slack  ...       right shadow | guard
 *
 * Such a footprint is an ordinary store, so loops are still folded around it. The tape itself
 * cannot have the guards, because passes drop some uses of cells and add others.
 */
#ifndef RUN_EXACT_FOOTPRINTS_H
#define RUN_EXACT_FOOTPRINTS_H

#include "cmd/bf-run/tape.h"
#include "common/exact/blocks.h"
#include "common/exact/events.h"
#include "common/ir/ir.h"

typedef struct {
	uint64_t cells;   /* of the tape, from cell 0 on */
	unsigned width;   /* of a cell, in bytes */
	Slot left, right; /* from a cell to its shadows */
	ExactProgram program;
	uint32_t *barriers; /* for each block: how many before it have input, output or an event */
	bool *is_precise;   /* for each '[': its loop has footprints of its own */
} Footprints;

Footprints footprints_open(const Buffer *text, const DebugEvents *events, uint64_t cells,
                           unsigned cell_bits);
void footprints_release(Footprints *footprints);

/* False if the program goes too far at a time for the guards to be sure to catch it. */
bool footprints_plan(const Footprints *footprints, Insertions *stores);
/* After a fault at a footprint with this origin. False if it stood for no loop that might not run.
 */
bool footprints_refine(Footprints *footprints, Offset origin);

/* Moves the start of a tape of the default length, and puts the guards in. False if it cannot. */
bool fence_shadows(const Footprints *footprints, Tape *tape);

#endif
