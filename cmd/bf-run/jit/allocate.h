/* Register allocation for the op being compiled. A register that is handed out is locked for it. */
#ifndef BF_RUN_JIT_ALLOCATE_H
#define BF_RUN_JIT_ALLOCATE_H

#include "cmd/bf-run/jit/backend.h"

/* Whether the slot's value after the current op is worth a register. */
bool is_wanted(const JitCompiler *compiler, Slot slot);
/* A register for a value that the slot is about to get. */
Register cache_claim(JitCompiler *compiler, Slot slot);
/* A register with the slot's value: a cached one if it is there or wanted, or else `scratch`. */
Register cache_fetch(JitCompiler *compiler, Slot slot, Register scratch);

/* The register for a result that does not depend on the target's old value; may be SCRATCH. */
Register result_register(JitCompiler *compiler, Slot target);
/* The register with the target's old value, or NO_REGISTER if it is best updated in memory. */
Register updated_register(JitCompiler *compiler, Slot target);
/* Stores the result of the current op in its target, if that is a cell. */
void write_through(JitCompiler *compiler, Register result);

/* Stores those of the registers that are dirty. */
void write_back(JitCompiler *compiler, uint32_t registers);

/* Where paths join: puts the slots that are wanted in the registers where `other` has them. */
void load_wanted(JitCompiler *compiler, const RegisterCache *other);
/* Puts all of them there. */
void load_all(JitCompiler *compiler, const RegisterCache *other);

/* The register that the innermost loop reserves for the slot, or NO_REGISTER. */
Register carrier_of(const JitCompiler *compiler, Slot slot);
/* Sets `carried`, `carried_by` and `sunk` for the loop at the current op. */
void choose_carried(JitCompiler *compiler);

static inline bool op_reads_slot(const Op *op, Slot slot)
{
	return (op->target == slot && op_reads_target(op)) ||
	       (op->left == slot && op_reads_left(op)) || (op->right == slot && op_reads_right(op));
}

static inline bool op_writes_slot(const Op *op, Slot slot)
{
	return op->target == slot && op_writes_target(op);
}

#endif
