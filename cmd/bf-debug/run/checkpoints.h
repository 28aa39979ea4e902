/* Saved states of a run, from which any earlier moment can be reached by running forwards. */
#ifndef DEBUG_CHECKPOINTS_H
#define DEBUG_CHECKPOINTS_H

#include "cmd/bf-debug/run/transcript.h"
#include "common/exact/calls.h"

/* The state just after a step, before the events at the next command. */
typedef struct {
	uint64_t steps;
	Offset at;
	int64_t pointer;
	CellRange visited;
	Buffer cells; /* the visited ones */
	IoPosition io;
	ShadowStack calls;
} Checkpoint;

/* In order of their steps. The first is the start of the run, and is never dropped. */
typedef ARRAY(Checkpoint) Checkpoints;

/* Adds one, and drops others as needed to keep their number and their size bounded. */
void checkpoints_save(Checkpoints *saved, const ExactEngine *engine, IoPosition io,
                      const ShadowStack *calls);
/* The engine must then be placed at the checkpoint's command. */
void checkpoint_restore(const Checkpoint *checkpoint, ExactEngine *engine, IoPosition *io,
                        ShadowStack *calls);
/* The index of the last one that is at most this many steps into the run. */
size_t checkpoint_before(const Checkpoints *saved, uint64_t steps);
void checkpoints_drop_from(Checkpoints *saved, uint64_t steps);

/* What saving the present state would copy. */
size_t checkpoint_bytes(const ExactEngine *engine, const ShadowStack *calls);

#endif
