/* A whole C file from the IR. */
#ifndef BF_TO_C_TRANSLATE_H
#define BF_TO_C_TRANSLATE_H

#include "common/ir/ir.h"
#include "common/tool/output.h"

void translate(const Ir *ir, const Machine *machine, Output *output);

#endif
