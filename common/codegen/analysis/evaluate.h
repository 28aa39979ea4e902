#ifndef CODEGEN_EVALUATE_H
#define CODEGEN_EVALUATE_H

#include "common/codegen/ir/module.h"

/*
 * Runs the module, which has no cursors yet, and appends what it prints. False if it reads, has raw
 * code or a breakpoint, does something undefined, or goes on for too long.
 */
bool evaluate_module(const Module *module, Buffer *printed);

#endif
