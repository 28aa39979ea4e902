#define _DEFAULT_SOURCE /* for madvise */
#include "common/memory.h"

#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>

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

void *allocate_huge(size_t size)
{
	void *block = NULL;

	if (posix_memalign(&block, HUGE_PAGE, size) != 0)
		return checked(NULL);
#ifdef MADV_HUGEPAGE
	madvise(block, size, MADV_HUGEPAGE);
#endif
	return block;
}

void release(void *block)
{
	free(block);
}
