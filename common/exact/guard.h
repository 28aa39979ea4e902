/* A test of one cell, which is simple enough for the engine to make without halting. */
#ifndef EXACT_GUARD_H
#define EXACT_GUARD_H

#include <stdbool.h>
#include <stdint.h>

enum { WHEN_LESS = 1, WHEN_EQUAL = 2, WHEN_GREATER = 4 };

typedef struct {
	unsigned outcomes; /* the set of those above for which it holds */
	int64_t right;
} NumberTest;

typedef struct {
	bool at_pointer; /* or else at `cell`, which is on the tape */
	int64_t cell;
	NumberTest test;
} StopGuard;

static inline bool passes_test(int64_t left, NumberTest test)
{
	return test.outcomes & (left < test.right    ? WHEN_LESS
	                        : left == test.right ? WHEN_EQUAL
	                                             : WHEN_GREATER);
}

#endif
