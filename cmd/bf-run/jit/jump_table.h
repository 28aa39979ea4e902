/* Jump tables for long ladders: nests of `if`s and loops that dispatch on one cell. */
#ifndef BF_RUN_JIT_JUMP_TABLE_H
#define BF_RUN_JIT_JUMP_TABLE_H

#include "cmd/bf-run/jit/backend.h"

/*
 * To be called before each block is opened. Compiles a jump table if a long ladder starts here.
 * Returns whether a table may jump past this block, and if so sets the label that it goes to. There
 * it relies on the present bias, and has nothing cached.
 */
bool is_table_rung(JitCompiler *compiler, const Op *opener, Label *after);

#endif
