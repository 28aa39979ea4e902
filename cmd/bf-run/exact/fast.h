/* A checked program, or one on the classic tape, run by the fast engine for as long as all is well.
 */
#ifndef RUN_EXACT_FAST_H
#define RUN_EXACT_FAST_H

#include "cmd/bf-run/exact/deep_calls.h"
#include "cmd/bf-run/run.h"

typedef struct {
	Run *run;
	DeepCalls *calls;
	uint64_t last_cell; /* of a tape that starts at cell 0; or 0 for the default tape */
} FastRun;

/* False if the exact engine must run the program from its start. The port is then rewound. */
bool fast_run(const FastRun *fast, Status *status);

#endif
