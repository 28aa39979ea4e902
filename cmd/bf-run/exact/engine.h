/* Runs blocks, and stops at exactly the command where a plain interpreter would. */
#ifndef RUN_EXACT_ENGINE_H
#define RUN_EXACT_ENGINE_H

#include "cmd/bf-run/exact/blocks.h"
#include "cmd/bf-run/exact/exact.h"

typedef enum { HALT_FINISHED, HALT_AT_DEBUG, HALT_OUT_OF_STEPS, HALT_OFF_TAPE } Halt;

/* Cells are numbered from the starting cell. Both ends belong to a range. */
typedef struct {
	int64_t first, last;
} CellRange;

typedef struct {
	Run *run;
	ExactProgram program;
	unsigned char *cells; /* the starting cell */
	CellRange allowed;
	uint64_t max_steps;

	ExactBlock *next;
	int64_t pointer;
	CellRange visited;
	uint64_t steps;
	Offset halted_at; /* the '#', or the first command that was not executed */
} ExactEngine;

/* After HALT_AT_DEBUG, it may be called again to go on. */
Halt engine_resume(ExactEngine *engine);

uint32_t engine_cell(const ExactEngine *engine, int64_t number);

#endif
