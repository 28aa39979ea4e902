/* The fast engine: runs the IR as machine code. */
#ifndef BF_RUN_JIT_H
#define BF_RUN_JIT_H

#include "cmd/bf-run/run.h"
#include "cmd/bf-run/x86/host.h"
#include "common/ir/ir.h"

/* False, with nothing run, if this processor or system cannot. `vectors` may be unknown. */
bool jit_run(const Ir *ir, Run *run, Vectors vectors, Status *status);

#endif
