/* The invariants of a module, which every pass must keep. */
#ifndef BF_GEN_VERIFY_H
#define BF_GEN_VERIFY_H

#include "cmd/bf-gen/ir/module.h"

/* What is wrong with linked code at this stage, and with which instruction; NULL if nothing is. */
const char *find_fault(const Module *module, CodeStage stage, size_t *at);

/* A fault is the compiler's own, so it names the pass that left it and aborts. */
void verify_module(const Module *module, CodeStage stage, const char *pass);

#endif
