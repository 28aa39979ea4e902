#ifndef BF_GEN_COMPILE_H
#define BF_GEN_COMPILE_H

#include "cmd/bf-gen/schedule.h"

/* Appends the module's Brainfuck, or its listing, to its output. */
void compile_module(Module *module, const PassChoice *choice);

#endif
