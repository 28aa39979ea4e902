#include "common/array.h"

#include <string.h>

enum { SMALL_ARRAY = 128 << 10, LARGE_ARRAY = 32 << 20 };

/* On a megabyte of input, faults on ordinary pages would cost a filter more than its work does. */
static void *move_to_huge_pages(void *items, size_t *capacity, size_t wanted, size_t size)
{
	size_t bytes = (wanted * size + HUGE_PAGE - 1) / HUGE_PAGE * HUGE_PAGE;
	void *moved = allocate_huge(bytes);

	if (*capacity)
		memcpy(moved, items, *capacity * size);
	release(items);
	*capacity = bytes / size;
	return moved;
}

void *array_grow(void *items, size_t *capacity, size_t needed, size_t size)
{
	/* Large arrays grow gently, to fit under a cap on address space. */
	size_t step = *capacity * size < LARGE_ARRAY ? *capacity + 8 : *capacity / 8;
	size_t wanted = needed > *capacity + step ? needed : *capacity + step;

	if (wanted > SMALL_ARRAY / size && wanted <= LARGE_ARRAY / size)
		return move_to_huge_pages(items, capacity, wanted, size);
	/* realloc would copy such a block too, but before its new pages are made huge. */
	if (wanted > LARGE_ARRAY / size && *capacity && *capacity <= LARGE_ARRAY / size) {
		void *moved = memcpy(reallocate(NULL, wanted, size), items, *capacity * size);

		release(items);
		*capacity = wanted;
		return moved;
	}
	*capacity = wanted;
	return reallocate(items, wanted, size);
}
