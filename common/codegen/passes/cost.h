/* The cost model that decides what is compiled once and called, in commands of Brainfuck. */
#ifndef CODEGEN_COST_H
#define CODEGEN_COST_H

#include "common/codegen/ir/module.h"

uint64_t estimate_size(const Module *module, const Instruction *instruction);
/* `bytes` are those of the arguments and results. */
bool is_worth_calling(uint64_t size, uint64_t calls, uint64_t bytes);

#endif
