#ifndef BF_GEN_EVALUATE_H
#define BF_GEN_EVALUATE_H

#include "cmd/bf-gen/ir/module.h"

/*
 * Runs the module, which has no cursors yet, and appends what it prints. False if it reads, has raw
 * code or a breakpoint, does something undefined, or goes on for too long.
 */
bool evaluate_module(const Module *module, Buffer *printed);

#endif
