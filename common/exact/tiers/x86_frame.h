/* The ways into and out of the machine code. */
#ifndef EXACT_TIERS_X86_FRAME_H
#define EXACT_TIERS_X86_FRAME_H

#include "common/exact/engine.h"

/* What the code keeps in registers. It stores the first two before it calls `leave`. */
typedef struct NativeFrame {
	unsigned char *cell;
	uint64_t steps_left;
	const unsigned char *lowest, *highest; /* of the visited cells */
	ExactBlock *blocks;
	const unsigned char *start; /* the starting cell */
	ExactIo io;
	/* Takes the index of the block that is next, and returns where to go on. */
	const void *(*leave)(struct NativeFrame *frame, uint32_t index);
} NativeFrame;

/* Offsets in the code. */
typedef struct {
	uint32_t exit;  /* is jumped to, and returns from the whole function */
	uint32_t write; /* writes the current cell */
	uint32_t leave; /* calls the frame's `leave` with ESI, and returns its result in RAX */
} X86Routines;

/* The start of the function, and then the routines. */
X86Routines x86_put_routines(Buffer *out);

#endif
