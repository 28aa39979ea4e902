/*
 * What the parts of the x86-64 code generator share.
 *
 * RBX is the pointer and RDX is zero; RAX and RCX are scratch. The other registers cache slots. The
 * cache writes through: a cell's memory is always up to date, so a register can be forgotten at any
 * time, and paths that meet need only agree on what to forget. Bits above the cell width are junk.
 */
#ifndef RUN_X86_COMPILER_H
#define RUN_X86_COMPILER_H

#include "cmd/bf-run/x86/x86.h"

enum { POINTER = RBX, ZERO = RDX, FIRST_CACHED = RBP, STRIDES = 2 * IR_LONGEST_STRIDE + 1 };

/* The frame: the homes of the temporaries, and then a byte for each scan, shared if there are many.
 */
enum { SCAN_HISTORY = 4 * IR_TEMPORARIES, SCAN_HISTORY_SIZE = 256 };

typedef struct {
	uint32_t held; /* one bit for each register */
	Slot slots[NO_REGISTER];
} Cache;

typedef struct {
	X86Job *job;
	Assembler *code;
	unsigned width;
	const Op *op, *end; /* the op being compiled, and the end of all */
	int32_t bias;       /* RBX points this many cells right of the IR's pointer */

	Cache cache;
	uint32_t locked; /* registers that the op is using */
	uint32_t next_victim;
	Cache carried;      /* what the innermost loop keeps in registers from round to round */
	int32_t carried_by; /* how far that loop moves at the end of a round */

	Label write, read, scans[STRIDES]; /* routines; a scan's is 0 until it is needed */
	int32_t scan_count;
} Compiler;

/* x86_cache.c */
Operand slot_home(const Compiler *compiler, Slot slot);
Register cache_find(const Cache *cache, Slot slot);
void cache_forget(Cache *cache, Slot slot);
void cache_shift(Cache *cache, int32_t distance);
void cache_intersect(Cache *cache, const Cache *other);
/* Whether the slot's value after the current op is worth a register. */
bool is_wanted(const Compiler *compiler, Slot slot);
/* A register for a value that the slot is about to get. */
Register cache_claim(Compiler *compiler, Slot slot);
/* A register with the slot's value: a cached one if it is there or wanted, or else `scratch`. */
Register cache_fetch(Compiler *compiler, Slot slot, Register scratch);
/* Chooses what the loop at the current op carries. */
void choose_carried(Compiler *compiler);
/* Makes the cache hold what the loop carries. */
void load_carried(Compiler *compiler);
/* Makes it agree with another path's cache on the slots that are wanted. */
void load_wanted(Compiler *compiler, const Cache *other);

/* x86_arithmetic.c */
void compile_arithmetic(Compiler *compiler);
/* Sets the zero flag by the slot. */
void compile_test(Compiler *compiler, Slot slot);

/* x86_scan.c */
void compile_scan(Compiler *compiler);
void compile_scan_routines(Compiler *compiler);

#endif
