#include "common/array.h"

enum { LARGE_ARRAY = 32 << 20 };

void *array_grow(void *items, size_t *capacity, size_t needed, size_t size)
{
	/* Large arrays grow gently, to fit under a cap on address space. */
	size_t step = *capacity * size < LARGE_ARRAY ? *capacity + 8 : *capacity / 8;

	*capacity = needed > *capacity + step ? needed : *capacity + step;
	return reallocate(items, *capacity, size);
}
