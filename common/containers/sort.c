#include "common/containers/sort.h"

#include <stdlib.h>

static int compare_keys(const void *a, const void *b)
{
	uint64_t first = *(const uint64_t *)a, second = *(const uint64_t *)b;

	return (first > second) - (first < second);
}

void sort_keys(uint64_t *keys, size_t count)
{
	qsort(keys, count, sizeof *keys, compare_keys);
}
