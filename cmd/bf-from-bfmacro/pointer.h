/* Follows the data pointer through the generated code. A `step` names a place: see locate. */
#ifndef BFMACRO_POINTER_H
#define BFMACRO_POINTER_H

#include "cmd/bf-from-bfmacro/program.h"

typedef struct {
	int64_t position, moved; /* the pointer's, at the '[' */
	uint64_t opened;
	uint64_t relied_on; /* step of the first 'to' that depends on `position`, or 0 */
} UnclosedLoop;

/* Set `program` and zero the rest. */
typedef struct {
	const BfmacroProgram *program;
	int64_t position; /* as if every loop ran once */
	int64_t moved;    /* the same, but 'at' does not change it */
	bool lost;
	uint64_t lost_in, lost_at; /* the '[' and ']' of the loop that last lost it */
	ARRAY(UnclosedLoop) loops;
	size_t settled; /* this many outer loops have had a 'to' or an 'at' in them */
} PointerTracker;

static inline void pointer_move(PointerTracker *pointer, int64_t distance)
{
	pointer->position += distance;
	pointer->moved += distance;
}

/* Each of these is fatal if it finds a mistake. */

/* How far 'to' has to move. */
int64_t pointer_distance(PointerTracker *pointer, int64_t cell, uint64_t step);
void pointer_anchor(PointerTracker *pointer, int64_t cell);
void pointer_open_loop(PointerTracker *pointer, uint64_t step);
void pointer_close_loop(PointerTracker *pointer, uint64_t step);
void pointer_finish(const PointerTracker *pointer);

#endif
