/*
 * A number for each of some slots, carried along the code by a pass. The table is small and forgets
 * when it is crowded, which costs a pass precision but keeps it linear. A zeroed Facts is empty.
 */
#ifndef IR_ANALYSIS_FACTS_H
#define IR_ANALYSIS_FACTS_H

#include "common/ir/ir.h"

enum { MAX_FACTS = 64 };

typedef struct {
	uint32_t key, value;
} Fact;

typedef struct {
	uint64_t held; /* one bit for each entry */
	uint32_t
	    shift; /* a slot's key is slot + shift, so that moving the pointer is one addition */
	Fact entries[MAX_FACTS];
	ARRAY(Fact) saved;
} Facts;

static inline uint32_t facts_index(const Facts *facts, Slot slot)
{
	return ((uint32_t)slot + facts->shift) % MAX_FACTS;
}

/* NULL if nothing is held for the slot. */
static inline const uint32_t *facts_find(const Facts *facts, Slot slot)
{
	uint32_t index = facts_index(facts, slot);

	if (facts->held >> index & 1 && facts->entries[index].key == (uint32_t)slot + facts->shift)
		return &facts->entries[index].value;
	return NULL;
}

static inline void facts_set(Facts *facts, Slot slot, uint32_t value)
{
	facts->entries[facts_index(facts, slot)] = (Fact){(uint32_t)slot + facts->shift, value};
	facts->held |= UINT64_C(1) << facts_index(facts, slot);
}

static inline void facts_forget(Facts *facts, Slot slot)
{
	if (facts_find(facts, slot))
		facts->held &= ~(UINT64_C(1) << facts_index(facts, slot));
}

/* Pushes a copy of the facts, for the path that goes around a block. */
void facts_save(Facts *facts);
/* Pops that copy, and keeps only what it agrees with. */
void facts_merge(Facts *facts);

#endif
