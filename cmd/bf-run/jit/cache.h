/*
 * Which slots have a copy in which registers. The cache is write-through: a cell's memory is always
 * up to date, so a register can be forgotten at any time, and where two paths join it is enough to
 * keep what both hold. (The one exception is store sinking, in carried.c.) In a register, the bits
 * above the cell width are undefined.
 */
#ifndef BF_RUN_JIT_CACHE_H
#define BF_RUN_JIT_CACHE_H

#include "common/ir/ir.h"

/* The processor's own number for it. */
typedef unsigned Register;

/* Registers that are not cached are the back end's. Any op may overwrite SCRATCH. */
enum { SCRATCH = 0, FIRST_CACHED = 5, LAST_CACHED = 15, NO_REGISTER };

typedef struct {
	uint32_t held; /* one bit for each register */
	Slot slots[NO_REGISTER];
} RegisterCache;

static inline uint32_t register_bit(Register which)
{
	return UINT32_C(1) << which;
}

/* NO_REGISTER if none holds the slot. */
static inline Register cache_find(const RegisterCache *cache, Slot slot)
{
	for (Register which = FIRST_CACHED; cache->held >> which; which++)
		if (cache->slots[which] == slot && cache->held & register_bit(which))
			return which;
	return NO_REGISTER;
}

void cache_hold(RegisterCache *cache, Register which, Slot slot);
void cache_forget(RegisterCache *cache, Slot slot);
void cache_forget_temporaries(RegisterCache *cache);
/* After the pointer moves by `distance`: what was p[3] is p[3 - distance]. Temporaries end here. */
void cache_shift(RegisterCache *cache, int32_t distance);
void cache_intersect(RegisterCache *cache, const RegisterCache *other);

#endif
