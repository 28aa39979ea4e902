#include "common/ir/analysis/facts.h"

/* Past this many saved facts, deeper blocks save none, so that a deep nest costs little memory. */
enum { MOST_SAVED = 1 << 16 };

static unsigned lowest_bit(uint64_t bits)
{
#ifdef __GNUC__
	return (unsigned)__builtin_ctzll(bits);
#else
	unsigned index = 0;

	while (!(bits >> index & 1))
		index++;
	return index;
#endif
}

void facts_save(Facts *facts)
{
	Fact count = {0};

	RESERVE(facts->saved, MAX_FACTS + 1);
	for (uint64_t bits = facts->saved.count < MOST_SAVED ? facts->held : 0; bits;
	     bits &= bits - 1) {
		Fact fact = facts->entries[lowest_bit(bits)];

		fact.key -= facts->shift;
		facts->saved.items[facts->saved.count++] = fact;
		count.value++;
	}
	facts->saved.items[facts->saved.count++] = count;
}

void facts_merge(Facts *facts)
{
	uint64_t agreed = 0;

	for (uint32_t count = POP(facts->saved).value; count; count--) {
		Fact fact = POP(facts->saved);
		const uint32_t *value = facts_find(facts, (Slot)fact.key);

		if (value && *value == fact.value)
			agreed |= UINT64_C(1) << facts_index(facts, (Slot)fact.key);
	}
	facts->held = agreed;
}
