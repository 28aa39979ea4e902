#ifndef BF_GEN_LISTING_H
#define BF_GEN_LISTING_H

#include "cmd/bf-gen/ir/module.h"

/* Appends the instructions to the output, as bf-lower(1) describes. `widths` is by operand. */
void list_module(const Module *module, const uint8_t *widths);

#endif
