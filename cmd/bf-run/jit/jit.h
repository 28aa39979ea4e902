/* The fast engine: runs the IR as machine code. */
#ifndef BF_RUN_JIT_JIT_H
#define BF_RUN_JIT_JIT_H

#include "cmd/bf-run/run.h"
#include "common/ir/ir.h"

/* For `vector_bytes`: ask the processor, if the program has a use for vectors. */
enum { WIDEST_VECTORS = 0 };

/* Whether there is a back end for this processor and system. */
bool jit_is_available(void);

/* False, with nothing run, if there is no back end, or no executable memory for the program. */
bool jit_run(const Ir *ir, Run *run, unsigned vector_bytes, Status *status);
/* For what the running code has called: makes jit_run return at once, with STATUS_LIMIT. */
_Noreturn void jit_abandon(void);

#endif
