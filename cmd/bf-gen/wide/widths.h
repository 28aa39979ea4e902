/* How many bytes of each variable must be kept. */
#ifndef BF_GEN_WIDTHS_H
#define BF_GEN_WIDTHS_H

#include "cmd/bf-gen/ir/module.h"

/* By operand; for an array, of each item. The caller releases it. */
uint8_t *find_widths(const Module *module);
/* How many low bytes an arithmetic instruction works out, given the width of its result. */
unsigned bytes_to_compute(const Module *module, const Instruction *instruction, unsigned width);

#endif
