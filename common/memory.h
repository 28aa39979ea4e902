/*
 * Allocation that cannot fail: running out is a message and status 1. A tool keeps its memory until
 * it exits, and releases only what would otherwise pile up.
 */
#ifndef COMMON_MEMORY_H
#define COMMON_MEMORY_H

#include <stddef.h>

#include "common/attributes.h"

enum { HUGE_PAGE = 2 << 20 };

/* Zeroed. */
NEVER_NULL void *allocate(size_t count, size_t size);
/* What it adds is not zeroed. */
NEVER_NULL void *reallocate(void *block, size_t count, size_t size);
/* Not zeroed, and in huge pages if the system has them. `size` is a multiple of HUGE_PAGE. */
NEVER_NULL void *allocate_huge(size_t size);
void release(void *block);

#define NEW(Type) ((Type *)allocate(1, sizeof(Type)))

#endif
