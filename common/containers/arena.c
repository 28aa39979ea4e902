#include "common/containers/arena.h"

#include <string.h>

enum { CHUNK_SIZE = 32 << 10, ALIGNMENT = 8 };

static char *add_chunk(Arena *arena, size_t size)
{
	char *chunk = allocate(size, 1);

	PUSH(arena->chunks, chunk);
	return chunk;
}

void *arena_allocate(Arena *arena, size_t size)
{
	size = (size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
	if (size > CHUNK_SIZE / 4)
		return add_chunk(arena, size);
	if (size >= arena->room) {
		arena->next = add_chunk(arena, CHUNK_SIZE);
		arena->room = CHUNK_SIZE;
	}
	arena->next += size;
	arena->room -= size;
	return arena->next - size;
}

char *arena_copy(Arena *arena, const char *text, size_t length)
{
	char *copy = arena_allocate(arena, length + 1);

	if (length)
		memcpy(copy, text, length);
	return copy;
}

void arena_release(Arena *arena)
{
	while (arena->chunks.count)
		release(POP(arena->chunks));
	release(arena->chunks.items);
	*arena = (Arena){0};
}
