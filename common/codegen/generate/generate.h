#ifndef CODEGEN_GENERATE_H
#define CODEGEN_GENERATE_H

#include "common/codegen/ir/module.h"
#include "common/codegen/placement/draft.h"

/* For each array the one to interleave it with, or 0. NULL if no array is in another's way. */
Operand *pair_arrays(Module *module);
/* The module has been split into bytes, oriented and linked. `partners` may be NULL. */
void generate(Module *module, const Operand *partners, Draft *draft);

#endif
