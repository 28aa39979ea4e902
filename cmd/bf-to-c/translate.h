/* A whole C file from the IR. */
#ifndef BF_TO_C_TRANSLATE_H
#define BF_TO_C_TRANSLATE_H

#include "common/ir/ir.h"
#include "common/tool/output.h"

/* The executable reads `built_in_input`, or standard input if that is NULL. */
void translate(const Ir *ir, const Machine *machine, const Buffer *built_in_input, Output *output);

#endif
