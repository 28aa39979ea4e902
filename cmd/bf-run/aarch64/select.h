/*
 * What the files of A64 instruction selection share. X19 is the pointer and X20 the port; X0 to X4
 * are scratch, and X5 to X15 cache slots. X18 is never touched, since some systems reserve it.
 */
#ifndef BF_RUN_AARCH64_SELECT_H
#define BF_RUN_AARCH64_SELECT_H

#include "cmd/bf-run/aarch64/encode.h"
#include "cmd/bf-run/jit/allocate.h"

enum { POINTER = X19, PORT = X20 };
enum { NEON_BYTES = 16 };

/* The slot's value, zero-extended from the cell width, in `scratch` or a cached register. */
Register a64_exact_value(JitCompiler *compiler, Slot slot, Register scratch);

/* Members of aarch64_backend. */
void a64_load(JitCompiler *compiler, Register target, Slot slot);
void a64_store(JitCompiler *compiler, Slot slot, Register source);
void a64_arithmetic(JitCompiler *compiler);
void a64_branch(JitCompiler *compiler, Slot slot, bool if_zero, Label label);
void a64_scan(JitCompiler *compiler, Label routine);
void a64_scan_routines(JitCompiler *compiler);
bool a64_is_host(void);
FaultSite a64_fault_site(const void *context);

#endif
