/*
 * Allocation that cannot fail: running out is a message and status 1. A tool keeps its memory until
 * it exits, and releases only what would otherwise pile up.
 */
#ifndef BASE_MEMORY_H
#define BASE_MEMORY_H

#include <stddef.h>

#include "common/base/attributes.h"

enum { HUGE_PAGE = 2 << 20 };

/* Zeroed. */
NEVER_NULL void *allocate(size_t count, size_t size);
/* What it adds is not zeroed. */
NEVER_NULL void *reallocate(void *block, size_t count, size_t size);
/* Makes room for at least `needed` items, and sets `capacity`. For common/containers/array.h. */
NEVER_NULL void *array_grow(void *items, size_t *capacity, size_t needed, size_t size);
void release(void *block);

#define NEW(Type) ((Type *)allocate(1, sizeof(Type)))

#endif
