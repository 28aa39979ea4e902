#define _DEFAULT_SOURCE /* for madvise */
#include "common/memory.h"

#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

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

/* Every page that the block touches, so that its mapping stays in one piece and can be moved. */
static void *in_huge_pages(void *block, size_t size)
{
#ifdef MADV_HUGEPAGE
	size_t lead = (uintptr_t)block % (size_t)sysconf(_SC_PAGESIZE);

	if (size >= HUGE_PAGE)
		madvise((char *)block - lead, lead + size + sizeof(size_t), MADV_HUGEPAGE);
#else
	(void)size;
#endif
	return block;
}

void *reallocate(void *block, size_t count, size_t size)
{
	block = count > SIZE_MAX / size ? NULL : realloc(block, count ? count * size : 1);
	return in_huge_pages(checked(block), count * size);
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
