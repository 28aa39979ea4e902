/* Jump threading out of the cases of a ladder. */
#ifndef BF_RUN_JIT_THREADING_H
#define BF_RUN_JIT_THREADING_H

#include "cmd/bf-run/jit/backend.h"

/*
 * For the current op, which closes a block: how many of the `if`s around it have nothing left to do
 * once it is done, so that a jump can leave them all. 0 if that is not worth a jump.
 */
size_t finished_ifs(JitCompiler *compiler);

#endif
