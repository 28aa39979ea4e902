#ifndef CODEGEN_LISTING_H
#define CODEGEN_LISTING_H

#include "common/codegen/ir/module.h"

/* Appends the instructions to the output, as bf-lower(1) describes. `widths` is by operand. */
void list_module(const Module *module, const uint8_t *widths);

#endif
