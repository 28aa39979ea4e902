/* Open addressing with linear probing, at most half full. */
#include "common/containers/map.h"

#include "common/base/memory.h"

static MapEntry *probe(const Map *map, uint64_t key)
{
	uint64_t hash = (key ^ key >> 32) * UINT64_C(0x9e3779b97f4a7c15);

	for (size_t at = (size_t)(hash >> 32);; at++) {
		MapEntry *entry = &map->entries[at & (map->capacity - 1)];

		if (!entry->used || entry->key == key)
			return entry;
	}
}

static void grow(Map *map)
{
	Map old = *map;

	map->capacity = old.capacity ? old.capacity * 2 : 16;
	map->entries = allocate(map->capacity, sizeof *map->entries);
	for (size_t i = 0; i < old.capacity; i++)
		if (old.entries[i].used)
			*probe(map, old.entries[i].key) = old.entries[i];
	release(old.entries);
}

uint32_t map_get(const Map *map, uint64_t key)
{
	return map->count ? probe(map, key)->value : 0;
}

uint32_t *map_slot(Map *map, uint64_t key)
{
	if (map->count * 2 >= map->capacity)
		grow(map);
	MapEntry *entry = probe(map, key);
	if (!entry->used) {
		*entry = (MapEntry){.key = key, .used = true};
		map->count++;
	}
	return &entry->value;
}

void map_release(Map *map)
{
	release(map->entries);
	*map = (Map){0};
}
