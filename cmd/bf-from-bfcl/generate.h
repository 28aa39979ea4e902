#ifndef BFCL_GENERATE_H
#define BFCL_GENERATE_H

#include "cmd/bf-from-bfcl/draft.h"
#include "cmd/bf-from-bfcl/program.h"

/* `output` is only asked to refuse code that is too long. */
void generate(Program *program, Draft *draft, Output *output);

#endif
