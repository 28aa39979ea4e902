/*
 * Loop acceleration with exact counts. A leap repeats one path through a loop many times at once.
 * For "[->+>+<[>-]>[->>+<]<<<]", which adds with a carry, and the path without a carry:
 *
 *     tests     cells 2 and 3 are 0; cell 0 counts down; so does -1 - cell 1
 *     changes   cell 0 -= n; cell 1 += n
 *     visits    each block of the path, n times
 *
 * Cells are numbered from the loop's own, and formulas are in their values before the leap.
 */
#ifndef EXACT_TIERS_LEAP_H
#define EXACT_TIERS_LEAP_H

#include "common/exact/engine.h"
#include "common/exact/tiers/linear.h"

enum { LONGEST_PATH = 192, MOST_LEAP_CELLS = 48, MOST_LEAP_VISITS = 128 };

typedef struct {
	ExactBlock *block;
	int64_t pointer; /* before it */
	uint64_t times;  /* more than 1 only for a loop of one block */
	bool ends_at_zero;
} PathStep;

/* Whole iterations of a loop, with no input, output or stop, that end where they began. */
typedef struct {
	size_t count;
	PathStep steps[LONGEST_PATH];
} Path;

/* The path is taken while lowest <= value <= highest. The value falls by `fall` each time. */
typedef struct {
	Linear value;
	uint32_t lowest, highest, fall;
} LeapTest;

typedef struct {
	int32_t cell;
	Linear amount;
} LeapChange;

typedef struct {
	ExactBlock *block;
	uint64_t times;
} LeapVisit;

/* A transfer loop on the path, whose iterations depend on the cells and grow by `slope`. */
typedef struct {
	ExactBlock *block;
	Linear times;
	int32_t slope;
} LeapTransfer;

typedef struct {
	bool is_reusable; /* or else it holds only now, because it passes cells without a test */
	int64_t leftmost, rightmost;
	uint64_t steps;  /* of the visits */
	uint64_t weight; /* roughly the time that the path takes, in blocks */
	uint32_t test_count, change_count, visit_count, transfer_count;
	LeapTest tests[MOST_LEAP_CELLS];
	LeapChange changes[MOST_LEAP_CELLS];
	LeapVisit visits[MOST_LEAP_VISITS];
	LeapTransfer transfers[MOST_LEAP_CELLS];
} Leap;

/* The engine has just run the path. False if repeating it has no closed form. */
bool leap_plan(const ExactEngine *engine, const Path *path, Leap *leap);

/*
 * From the top of the leap's loop, repeats the path as often as the tests and the limits allow, and
 * leaves the loop if it has then ended. Returns the time gained, in blocks.
 */
uint64_t leap_take(ExactEngine *engine, const Leap *leap);

#endif
