/* The cost model that decides what is compiled once and called, in commands of Brainfuck. */
#ifndef BF_GEN_COST_H
#define BF_GEN_COST_H

#include "cmd/bf-gen/ir/module.h"

uint64_t estimate_size(const Module *module, const Instruction *instruction);

/* The most bytes of numbers that are in use at once. */
size_t peak_live_bytes(Module *module);
/* Whether so many make the pointer's travel the larger part of the code. */
bool is_crowded(size_t live_bytes);

/* The places where one function is, or would be, called. */
typedef struct {
	uint64_t calls;
	uint64_t blocks; /* around them, which would have to be taken apart */
	size_t last;
} CallTally;

/* In the order of the code. */
void add_call_site(const Module *module, CallTally *sites, size_t at);
/* `bytes` are those of the arguments and results. */
bool is_worth_calling(uint64_t size, CallTally sites, uint64_t bytes, size_t live_bytes);

#endif
