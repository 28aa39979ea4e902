/*
 * The state of a dataflow analysis: a number for each of some slots. It is a small direct-mapped
 * table that forgets on a collision, which costs a pass precision but keeps it linear. A zeroed
 * SlotMap is empty.
 */
#ifndef IR_ANALYSIS_SLOT_MAP_H
#define IR_ANALYSIS_SLOT_MAP_H

#include "common/ir/ir.h"

enum { SLOT_MAP_SIZE = 64 };

typedef struct {
	uint32_t key, value;
} SlotEntry;

typedef struct {
	uint64_t held;  /* one bit for each entry */
	uint32_t shift; /* a slot's key is slot + shift, so a pointer move is one addition */
	SlotEntry entries[SLOT_MAP_SIZE];
	ARRAY(SlotEntry) saved;
} SlotMap;

static inline uint32_t slot_map_index(const SlotMap *map, Slot slot)
{
	return ((uint32_t)slot + map->shift) % SLOT_MAP_SIZE;
}

/* NULL if nothing is held for the slot. */
static inline const uint32_t *slot_map_find(const SlotMap *map, Slot slot)
{
	uint32_t index = slot_map_index(map, slot);

	if (map->held >> index & 1 && map->entries[index].key == (uint32_t)slot + map->shift)
		return &map->entries[index].value;
	return NULL;
}

static inline void slot_map_set(SlotMap *map, Slot slot, uint32_t value)
{
	map->entries[slot_map_index(map, slot)] = (SlotEntry){(uint32_t)slot + map->shift, value};
	map->held |= UINT64_C(1) << slot_map_index(map, slot);
}

static inline void slot_map_forget(SlotMap *map, Slot slot)
{
	if (slot_map_find(map, slot))
		map->held &= ~(UINT64_C(1) << slot_map_index(map, slot));
}

/* Pushes a copy of the map, for the path that goes around a block. */
void slot_map_save(SlotMap *map);
/* Pops that copy, and keeps only what it agrees with. */
void slot_map_meet(SlotMap *map);
/* Exchanges the map with that copy, to go through the other arm of an `if`. */
void slot_map_swap(SlotMap *map);

#endif
