#ifndef BF_GEN_SPLIT_H
#define BF_GEN_SPLIT_H

#include "cmd/bf-gen/ir/module.h"

/*
 * Afterwards every variable, item and constant is one unsigned byte, and the only arithmetic left
 * is from OP_COPY to OP_REMAINDER, and the comparisons.
 */
void split_into_bytes(Module *module);

#endif
