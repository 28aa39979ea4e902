/*
 * What the files of x86-64 instruction selection share.
 * RBX is the pointer and RDX is zero; RAX and RCX are scratch. The other registers cache slots.
 */
#ifndef BF_RUN_X86_SELECT_H
#define BF_RUN_X86_SELECT_H

#include "cmd/bf-run/jit/allocate.h"
#include "cmd/bf-run/x86/encode.h"

enum { POINTER = RBX, ZERO = RDX };

/* After the spilled temporaries, the frame has a byte for each scan, shared if there are many. */
enum { SCAN_HISTORY = SPILL_AREA, SCAN_HISTORY_SIZE = 256 };

/* Bytes in a vector. */
enum { VECTORS_SSE2 = 16, VECTORS_AVX2 = 32, VECTORS_AVX512 = 64 };

static inline X86Operand slot_home(const JitCompiler *compiler, Slot slot)
{
	if (is_temporary(slot))
		return in_memory(RSP, spill_offset(slot));
	return in_memory(POINTER, cell_offset(compiler, slot));
}

/* Loads a slot into a scratch register, zero-extended from the cell width. */
void x86_load_exact(JitCompiler *compiler, Register scratch, Slot slot);

/* The members of x86_backend that x86.c does not define. */
void x86_arithmetic(JitCompiler *compiler);
void x86_branch(JitCompiler *compiler, Slot slot, bool if_zero, Label label);
void x86_scan(JitCompiler *compiler, Label routine);
void x86_scan_routines(JitCompiler *compiler);
bool x86_is_host(void);
FaultSite x86_fault_site(const void *context);

#endif
