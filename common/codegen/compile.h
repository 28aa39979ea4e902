#ifndef CODEGEN_COMPILE_H
#define CODEGEN_COMPILE_H

#include "common/codegen/ir/module.h"

/* Appends the module's Brainfuck, or its listing, to its output. */
void compile_module(Module *module);

#endif
