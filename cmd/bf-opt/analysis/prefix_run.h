/* Runs the start of a program at compile time, as far as that needs no input. */
#ifndef OPT_ANALYSIS_PREFIX_RUN_H
#define OPT_ANALYSIS_PREFIX_RUN_H

#include "cmd/bf-opt/program.h"

/* The program starts in the middle of the tape. */
enum { PREFIX_START = 1 << 15, PREFIX_CELLS = 2 * PREFIX_START };

typedef struct {
	size_t end;     /* the first operation that has not run; it is outside all loops */
	uint32_t *tape; /* PREFIX_CELLS values; bits beyond the cell width are junk */
	int64_t origin; /* where the program's cell 0 is on the tape; unbalanced loops move it */
	Buffer printed;
} PrefixRun;

/*
 * Stops before the first top-level operation or loop that reads, dumps the tape, leaves it, or
 * passes the budget of steps. The caller releases `tape` and `printed`.
 */
PrefixRun run_prefix(const CellProgram *program);

#endif
