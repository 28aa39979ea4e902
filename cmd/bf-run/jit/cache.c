#include "cmd/bf-run/jit/cache.h"

void cache_forget(RegisterCache *cache, Slot slot)
{
	cache->held &= ~register_bit(cache_find(cache, slot));
}

void cache_hold(RegisterCache *cache, Register which, Slot slot)
{
	cache_forget(cache, slot);
	cache->slots[which] = slot;
	cache->held |= register_bit(which);
}

void cache_shift(RegisterCache *cache, int32_t distance)
{
	for (Register which = FIRST_CACHED; cache->held >> which; which++) {
		if (is_temporary(cache->slots[which]))
			cache->held &= ~register_bit(which);
		else if (cache->held & register_bit(which))
			cache->slots[which] -= distance;
	}
}

void cache_intersect(RegisterCache *cache, const RegisterCache *other)
{
	cache->held &= other->held;
	for (Register which = FIRST_CACHED; cache->held >> which; which++)
		if (cache->slots[which] != other->slots[which])
			cache->held &= ~register_bit(which);
}

void cache_forget_temporaries(RegisterCache *cache)
{
	cache_shift(cache, 0);
}
