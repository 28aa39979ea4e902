/* Where the cells of a program go: the map of -M, and the limit of -z. */
#ifndef BF_GEN_MAP_H
#define BF_GEN_MAP_H

#include "cmd/bf-gen/ir/module.h"

enum { CLASSIC_TAPE = 30000 };

/* Appends the map to the output. `total` is the cells that the program has without recursion. */
void write_map(const Module *module, uint64_t total, uint32_t frame);
/* Reports an error that names the largest arrays, if the total is too large. */
void check_classic_tape(const Module *module, uint64_t total);

#endif
