/* Follows the data pointer through the generated code. Places are given as steps; see locate. */
#ifndef BFMACRO_POINTER_H
#define BFMACRO_POINTER_H

#include "cmd/bf-from-bfmacro/program.h"

typedef struct {
	int64_t position, moved; /* the pointer's, at the '[' */
	uint64_t opened;
	uint64_t relied_on; /* by the first 'to' that counts from the '['; 0 if none has */
} Loop;

/* Set `program` and zero the rest. */
typedef struct {
	const Program *program;
	int64_t position; /* as if every loop ran once */
	int64_t moved;    /* the same, but 'at' does not change it */
	bool lost;
	uint64_t lost_in, lost_at; /* the '[' and ']' of the loop that last lost it */
	ARRAY(Loop) loops;
	size_t settled; /* this many outer loops have had a 'to' or an 'at' in them */
} Pointer;

static inline void pointer_move(Pointer *pointer, int64_t distance)
{
	pointer->position += distance;
	pointer->moved += distance;
}

/* Each of these is fatal if it finds a mistake. */

/* How far 'to' has to move. */
int64_t pointer_distance(Pointer *pointer, int64_t cell, uint64_t step);
void pointer_anchor(Pointer *pointer, int64_t cell);
void pointer_open_loop(Pointer *pointer, uint64_t step);
void pointer_close_loop(Pointer *pointer, uint64_t step);
void pointer_finish(const Pointer *pointer);

#endif
