/*
 * Shortcuts through loops that move the pointer. Before an engine enters such a loop, it may call
 * shortcut_take, which runs any number of whole iterations by a faster method: a walk by vector
 * instructions, a ferry loop by extrapolation. The loop itself then runs whatever is left. So a
 * shortcut never has to be complete, and it stops short of the tape's ends.
 */
#ifndef BF_RUN_SHORTCUT_SHORTCUT_H
#define BF_RUN_SHORTCUT_SHORTCUT_H

#include "cmd/bf-run/shortcut/lanes.h"
#include "cmd/bf-run/tape.h"
#include "common/ir/ir.h"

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
	WalkPlan *plan; /* made at the first call */
	Shortcuts *all;
} Shortcut;

struct Shortcuts {
	const Ir *ir;
	unsigned width;        /* of a cell, in bytes */
	int32_t break_even;    /* how many steps of a walk take as long as a call */
	Tape tape;             /* the engine sets this before it runs */
	unsigned vector_bytes; /* the engine may set this, to use more than the narrowest */
	LaneShape lanes[2 * LONGEST_LANE_STEP + 1]; /* by stride, each made when first needed */
	ARRAY(Shortcut) sites;                      /* in the order of their loops */
};

/* Picks the loops that may have a shortcut. `shortcuts` must not move afterwards. */
void shortcuts_find(Shortcuts *shortcuts, const Ir *ir, unsigned width, int32_t break_even);
void shortcuts_release(Shortcuts *shortcuts);
/* NULL if the loop has none. */
Shortcut *shortcut_of(const Shortcuts *shortcuts, const Op *loop);

/* NULL if the stride is too long for vectors. */
const LaneShape *shortcuts_lane(Shortcuts *shortcuts, int32_t stride);

/* NULL unless the loop is a walk that vectors can do. */
const WalkPlan *shortcut_plan(Shortcut *shortcut);

/* Takes the address of the loop's cell, which is not zero, and returns its address afterwards. */
void *shortcut_take(Shortcut *shortcut, void *cell);

#endif
