#define _DEFAULT_SOURCE /* for madvise */
#include "common/base/memory.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "common/base/complain.h"

enum { SMALL_ARRAY = 128 << 10, LARGE_ARRAY = 32 << 20 };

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

/* Not zeroed. `size` is a multiple of HUGE_PAGE. */
static void *allocate_huge(size_t size)
{
	void *block = NULL;

	if (posix_memalign(&block, HUGE_PAGE, size) != 0)
		return checked(NULL);
#ifdef MADV_HUGEPAGE
	madvise(block, size, MADV_HUGEPAGE);
#endif
	return block;
}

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

void release(void *block)
{
	free(block);
}
