/* What an instruction costs in bytes and in bits. `widths` are those of find_widths. */
#ifndef BF_GEN_COSTS_H
#define BF_GEN_COSTS_H

#include "cmd/bf-gen/analysis/frequency.h"

/* The bytes of an operand that an instruction needs, given those that are kept of each variable. */
unsigned bytes_needed(const Module *module, const Instruction *instruction, bool second,
                      const uint8_t *widths);
bool can_use_bits(const Module *module, const Instruction *instruction, const uint8_t *widths);
Cost cost_in_bytes(const Module *module, const Instruction *instruction, const uint8_t *widths);
Cost cost_in_bits(const Module *module, const Instruction *instruction, const uint8_t *widths);
/* Of changing that many low bytes of a value from one form to the other. */
Cost conversion_cost(Range range, unsigned bytes);

#endif
