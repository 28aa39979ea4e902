/* Memory for generated code, which is never writable and executable at once. */
#ifndef BF_RUN_JIT_EXECUTABLE_H
#define BF_RUN_JIT_EXECUTABLE_H

#include "cmd/bf-run/jit/assembler.h"

/* Maps `size` bytes with code that has been laid out, ready to call. NULL if the system refuses. */
unsigned char *map_executable(const Assembler *code, size_t size);

#endif
