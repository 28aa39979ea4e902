#ifndef CODEGEN_COMPILE_H
#define CODEGEN_COMPILE_H

#include "common/codegen/schedule.h"

/* Appends the module's Brainfuck, or its listing, to its output. */
void compile_module(Module *module, const PassChoice *choice);

#endif
