/*
 * Shortcuts through loops that move the pointer. Before an engine enters such a loop, it may call
 * shortcut_take, which runs any number of whole iterations by a faster method: a walk by vector
 * instructions, a ferry loop by extrapolation. The loop itself then runs whatever is left. So a
 * shortcut never has to be complete, and it stops short of the tape's ends.
 *
 * bf-to-c copies what runs, which is all but find.c and walk_plan.c, into the C that it writes. So
 * that part uses no other library than libc, and is C99 but for the unions of Op.
 */
#ifndef SHORTCUT_SHORTCUT_H
#define SHORTCUT_SHORTCUT_H

#include "common/ir/op.h"
#include "common/shortcut/lanes.h"

typedef struct Shortcuts Shortcuts;
typedef struct WalkPlan WalkPlan;

typedef struct {
	/* The engine takes one off at each entry, and calls when that leaves it below zero. */
	int32_t countdown;
	int32_t backoff; /* the next countdown, if the shortcut goes on not paying */
	int32_t credit;  /* recent iterations saved, less what the calls cost */
	int32_t misses;  /* calls in a row that left it without credit */
	bool is_useless; /* for so long that an engine may stop counting down */
	bool is_walk;
	const Op *loop;
	WalkPlan *plan; /* see shortcut_plan */
	Shortcuts *all;
} Shortcut;

struct Shortcuts {
	const Op *ops;
	uint32_t mask;
	unsigned width;     /* of a cell, in bytes */
	int32_t break_even; /* how many steps of a walk take as long as a call */
	unsigned char
	    *start;     /* the starting cell; the engine sets this and `reach` before it runs */
	uint64_t reach; /* cells on each side of it */
	unsigned vector_bytes;                      /* or 0 for the widest */
	LaneShape lanes[2 * LONGEST_LANE_STEP + 1]; /* by stride, each made when first needed */
	Shortcut *sites;                            /* in the order of their loops */
	size_t site_count;
};

/* NULL if the stride is too long for vectors. */
const LaneShape *shortcuts_lane(Shortcuts *shortcuts, int32_t stride);

/*
 * The first zero from `cell` on. Like any scan, it stops at the latest in the slack that nothing
 * writes.
 */
void *shortcuts_scan(Shortcuts *shortcuts, void *cell, int32_t stride);

/* How many cells a scan should test one by one first. `step` is in bytes. */
static inline int scalar_tries(ptrdiff_t step)
{
	return step >= -8 && step <= 8 ? 8 : 32;
}

/* The loop's last op, which in a walk is the move. */
static inline const Op *last_in_loop(const Shortcut *shortcut)
{
	return &shortcut->all->ops[shortcut->loop->partner - 1];
}

/*
 * NULL unless the loop is a walk that vectors can do. find.c works it out at the first call; a
 * translated program brings its plans along, and has its own definition.
 */
const WalkPlan *shortcut_plan(Shortcut *shortcut);

/* Takes the address of the loop's cell, which is not zero, and returns its address afterwards. */
void *shortcut_take(Shortcut *shortcut, void *cell);

#endif
