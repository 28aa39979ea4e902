#include "common/ir/analysis/slot_map.h"

/* Past this many saved entries, deeper blocks save none, so a deep nest takes little memory. */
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

void slot_map_save(SlotMap *map)
{
	SlotEntry count = {0};

	RESERVE(map->saved, SLOT_MAP_SIZE + 1);
	for (uint64_t bits = map->saved.count < MOST_SAVED ? map->held : 0; bits;
	     bits &= bits - 1) {
		SlotEntry entry = map->entries[lowest_bit(bits)];

		entry.key -= map->shift;
		map->saved.items[map->saved.count++] = entry;
		count.value++;
	}
	map->saved.items[map->saved.count++] = count;
}

void slot_map_meet(SlotMap *map)
{
	uint64_t agreed = 0;

	for (uint32_t count = POP(map->saved).value; count; count--) {
		SlotEntry entry = POP(map->saved);
		const uint32_t *value = slot_map_find(map, (Slot)entry.key);

		if (value && *value == entry.value)
			agreed |= UINT64_C(1) << slot_map_index(map, (Slot)entry.key);
	}
	map->held = agreed;
}

void slot_map_swap(SlotMap *map)
{
	SlotEntry entries[SLOT_MAP_SIZE];
	uint32_t count = POP(map->saved).value;

	for (uint32_t i = 0; i < count; i++)
		entries[i] = POP(map->saved);
	slot_map_save(map);
	map->held = 0;
	for (uint32_t i = 0; i < count; i++)
		slot_map_set(map, (Slot)entries[i].key, entries[i].value);
}
