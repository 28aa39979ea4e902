/* A hash table from 64-bit keys to 32-bit values; a missing key reads 0. A zeroed Map is empty. */
#ifndef CONTAINERS_MAP_H
#define CONTAINERS_MAP_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
	uint64_t key;
	uint32_t value;
	bool used;
} MapEntry;

typedef struct {
	MapEntry *entries;
	size_t count, capacity;
} Map;

uint32_t map_get(const Map *map, uint64_t key);
/* Where the key's value is kept, until the next call adds a key. */
uint32_t *map_slot(Map *map, uint64_t key);
void map_release(Map *map);

#endif
