#include "common/memory.h"

#include <stdint.h>
#include <stdlib.h>

#include "common/complain.h"

static void *checked(void *block)
{
	if (!block)
		fatal(STATUS_BAD_INPUT, "out of memory");
	return block;
}

void *allocate(size_t count, size_t size)
{
	return checked(calloc(count ? count : 1, size));
}

void *reallocate(void *block, size_t count, size_t size)
{
	return checked(count > SIZE_MAX / size ? NULL : realloc(block, count ? count * size : 1));
}

void release(void *block)
{
	free(block);
}
