/* Many small blocks that never move and are released together. A zeroed Arena is empty. */
#ifndef CONTAINERS_ARENA_H
#define CONTAINERS_ARENA_H

#include "common/containers/array.h"

typedef struct {
	ARRAY(char *) chunks;
	char *next;
	size_t room;
} Arena;

/* Zeroed, and aligned for pointers and 64-bit integers. */
NEVER_NULL void *arena_allocate(Arena *arena, size_t size);
/* A copy with a NUL after it. */
NEVER_NULL char *arena_copy(Arena *arena, const char *text, size_t length);
void arena_release(Arena *arena);

#define ARENA_NEW(arena, Type) ((Type *)arena_allocate(arena, sizeof(Type)))

#endif
