/*
 * Vectorized walks. A walk is a loop of linear arithmetic that moves the pointer by a fixed stride,
 * so the cells that it touches fall into lanes. In each lane an iteration sees a window of cells.
 * The foremost is fresh from the tape, the rearmost is left behind for good, and the others pass
 * values from one iteration to the next. A plan says where each of these values comes from.
 */
#ifndef SHORTCUT_WALK_H
#define SHORTCUT_WALK_H

#include "common/shortcut/lanes.h"
#include "common/shortcut/shortcut.h"

enum { MOST_WINDOW_CELLS = 16, NO_SOURCE = -1 };

/* A value that an iteration leaves: that of a window cell before the iteration, if any, plus a
 * constant. */
typedef struct {
	int source;
	uint32_t constant;
} Wire;

typedef struct {
	ptrdiff_t offset; /* in bytes from the loop's cell */
	bool is_fresh;
	bool must_be_zero; /* the plan holds only while this fresh cell is zero */
	Wire next;         /* unless fresh: what the next iteration finds at this offset */
} WindowCell;

/* Where a value comes from in the steady state. */
typedef struct {
	int root;          /* a fresh cell, a cell that feeds itself, or NO_SOURCE */
	size_t delay;      /* iterations since the value was there */
	uint32_t constant; /* added on the way */
} WireOrigin;

/* What a walk leaves behind in one lane. */
typedef struct {
	ptrdiff_t offset;
	int fresh; /* the lane's fresh cell */
	Wire wire;
	WireOrigin origin;
} Trail;

struct WalkPlan {
	LaneShape shape;
	uint32_t mask;
	int cell_count, trail_count;
	WindowCell cells[MOST_WINDOW_CELLS]; /* the first is the loop's cell */
	Trail trails[MOST_WINDOW_CELLS];     /* in an order in which they can be laid */
	WireOrigin test;                     /* of the loop's cell */
	size_t lead_in;                      /* iterations before the steady state */
};

/* NULL if the loop, which is arithmetic and a move, is not simple enough. */
WalkPlan *walk_plan(const Shortcut *shortcut);

/* Runs as many iterations as the plan holds for, moves `cell` along, and returns their number. */
uint64_t walk_run(const WalkPlan *plan, const Shortcuts *all, unsigned char **cell);

#endif
