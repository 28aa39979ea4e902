#ifndef CODEGEN_GENERATE_H
#define CODEGEN_GENERATE_H

#include "common/codegen/placement/draft.h"
#include "common/codegen/program.h"

/* `output` is only asked to refuse code that is too long. */
void generate(Program *program, Draft *draft, Output *output);

#endif
