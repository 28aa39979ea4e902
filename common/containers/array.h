/* Growing arrays of any type. A zeroed one is empty. The macros evaluate `array` more than once. */
#ifndef CONTAINERS_ARRAY_H
#define CONTAINERS_ARRAY_H

#include <stddef.h>

#include "common/base/memory.h"

#define ARRAY(Type)                                                           \
	struct {                                                              \
		Type *items; /* NOLINT(bugprone-macro-parentheses): a type */ \
		size_t count, capacity;                                       \
	}

/*
 * Makes room for `extra` more items. NOLINTBEGIN(bugprone-sizeof-expression): items may be pointers
 */
#define RESERVE(array, extra)                                          \
	((array).capacity - (array).count >= (size_t)(extra)           \
	     ? (void)0                                                 \
	     : (void)((array).items =                                  \
	                  array_grow((array).items, &(array).capacity, \
	                             (array).count + (size_t)(extra), sizeof *(array).items)))
/* NOLINTEND(bugprone-sizeof-expression) */

/* The new item's expression must not use the array. */
#define PUSH(array, ...) (RESERVE(array, 1), (void)((array).items[(array).count++] = (__VA_ARGS__)))
#define POP(array) ((array).items[--(array).count])
#define LAST(array) ((array).items[(array).count - 1])

#endif
