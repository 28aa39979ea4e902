/* MAP_ANON entered POSIX late, so each system needs its own feature macro to declare it. */
#undef _XOPEN_SOURCE
#define _DEFAULT_SOURCE
#define _DARWIN_C_SOURCE

#include "common/base/pages.h"

#include <sys/mman.h>
#include <unistd.h>

#ifndef MAP_NORESERVE
#define MAP_NORESERVE 0
#endif

size_t round_up_to_pages(size_t bytes)
{
	size_t page = (size_t)sysconf(_SC_PAGESIZE);

	return (bytes + page - 1) / page * page;
}

/* NetBSD's PaX refuses any later protection that was not announced to mmap. */
#ifndef PROT_MPROTECT
#define PROT_MPROTECT(protection) ((void)(protection), 0)
#endif

unsigned char *map_pages(size_t bytes, int protection, int later_protection)
{
	protection |= PROT_MPROTECT(later_protection);
	void *pages = mmap(NULL, bytes, protection, MAP_PRIVATE | MAP_ANON | MAP_NORESERVE, -1, 0);

	return pages == MAP_FAILED ? NULL : pages; /* NOLINT(performance-no-int-to-ptr) */
}
