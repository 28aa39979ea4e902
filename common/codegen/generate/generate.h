#ifndef CODEGEN_GENERATE_H
#define CODEGEN_GENERATE_H

#include "common/codegen/ir/module.h"
#include "common/codegen/placement/draft.h"

/* The module has been split into bytes, oriented and linked. */
void generate(Module *module, Draft *draft);

#endif
