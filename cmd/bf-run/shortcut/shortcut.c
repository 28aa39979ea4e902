/*
 * Which loops get a shortcut, and when it is tried. Most walks are a few cells long, and for those
 * a call only costs time. So each site keeps an account, and backs off exponentially while it is
 * not in credit.
 */
#include "cmd/bf-run/shortcut/shortcut.h"

#include <stdlib.h>

#include "cmd/bf-run/shortcut/lanes.h"
#include "cmd/bf-run/shortcut/trace.h"
#include "cmd/bf-run/shortcut/walk.h"

enum { LONGEST_WALK = 12, LONGEST_FERRY = 200 }; /* in ops */
enum { MOST_CREDIT = 2048, LONGEST_BACKOFF = 4095, MOST_MISSES = 256 };
enum { WARM_UP_ITERATIONS = 3 };

/* Linear arithmetic and then a move that is short enough for a vector to hold several iterations.
 */
static bool may_be_walk(const Op *loop, const Op *end, unsigned width)
{
	const Op *move = end - 1;

	if (end - loop > LONGEST_WALK || move->kind != OP_MOVE ||
	    abs(move->distance) > LONGEST_LANE_STEP / (int)width)
		return false;
	for (const Op *op = loop + 1; op < move; op++)
		if (op->kind > OP_COPY)
			return false;
	return true;
}

/* It takes two scans or walks to go somewhere and come back. */
static bool may_be_ferry(const Op *loop, const Op *end)
{
	unsigned journeys = 0;

	if (end - loop > LONGEST_FERRY)
		return false;
	for (const Op *op = loop + 1; op < end; op++) {
		if (op_is_input_output(op))
			return false;
		journeys += op->kind == OP_SCAN || (op->kind == OP_LOOP && op->moves);
	}
	return journeys >= 2;
}

void shortcuts_find(Shortcuts *shortcuts, const Ir *ir, unsigned width, int32_t break_even)
{
	*shortcuts = (Shortcuts){.ir = ir, .width = width, .break_even = break_even};
	for (size_t at = 0; at < ir->ops.count; at++) {
		const Op *loop = &ir->ops.items[at];

		if (loop->kind != OP_LOOP || !loop->moves)
			continue;
		const Op *end = &ir->ops.items[loop->partner];
		bool is_walk = may_be_walk(loop, end, width);
		if (is_walk || may_be_ferry(loop, end))
			PUSH(shortcuts->sites,
			     (Shortcut){.is_walk = is_walk, .loop = loop, .all = shortcuts});
	}
}

void shortcuts_release(Shortcuts *shortcuts)
{
	for (size_t i = 0; i < shortcuts->sites.count; i++)
		release(shortcuts->sites.items[i].plan);
	release(shortcuts->sites.items);
}

static int compare_loops(const void *loop, const void *site)
{
	const Op *wanted = loop, *other = ((const Shortcut *)site)->loop;

	return (wanted > other) - (wanted < other);
}

Shortcut *shortcut_of(const Shortcuts *shortcuts, const Op *loop)
{
	if (loop->kind != OP_LOOP || !loop->moves || !shortcuts->sites.count)
		return NULL;
	return bsearch(loop, shortcuts->sites.items, shortcuts->sites.count, sizeof(Shortcut),
	               compare_loops);
}

const LaneShape *shortcuts_lane(Shortcuts *shortcuts, int32_t stride)
{
	if ((unsigned)abs(stride) * shortcuts->width > LONGEST_LANE_STEP)
		return NULL;
	LaneShape *lane = &shortcuts->lanes[stride + LONGEST_LANE_STEP];
	if (!lane->step)
		lane_shape(lane, shortcuts->width, stride, shortcuts->vector_bytes);
	return lane;
}

static void settle_account(Shortcut *shortcut, uint64_t iterations, int32_t break_even)
{
	int32_t credit = shortcut->credit + (int32_t)MIN(iterations, MOST_CREDIT) - break_even;

	if (credit > 0) {
		shortcut->credit = MIN(credit, MOST_CREDIT);
		shortcut->backoff /= 2;
		shortcut->misses = 0;
		shortcut->countdown = 0;
		return;
	}
	shortcut->credit = 0;
	if (shortcut->misses < MOST_MISSES)
		shortcut->misses++;
	shortcut->is_useless = shortcut->misses == MOST_MISSES;
	shortcut->countdown = shortcut->backoff;
	if (shortcut->backoff < LONGEST_BACKOFF / 4)
		shortcut->backoff = 4 * shortcut->backoff + 3;
	else
		shortcut->backoff = LONGEST_BACKOFF;
}

static void give_up(Shortcut *shortcut)
{
	shortcut->countdown = INT32_MAX;
	shortcut->is_useless = true;
}

static int32_t walk_break_even(const Shortcut *shortcut)
{
	const Op *end = &shortcut->all->ir->ops.items[shortcut->loop->partner];
	int32_t steps = (int32_t)(end - shortcut->loop) - 2;

	return shortcut->all->break_even / (steps ? steps : 1);
}

/* A plan describes the steady state, which a walk may need a few ordinary iterations to reach. */
static uint64_t take_walk(const Shortcut *shortcut, unsigned char **cell)
{
	uint64_t iterations = 0;

	for (int warm_ups = 0;; warm_ups++) {
		iterations += walk_run(shortcut->plan, &shortcut->all->tape, cell);
		if (!cell_load(*cell, shortcut->all->width) || warm_ups == WARM_UP_ITERATIONS ||
		    !trace_one_iteration(shortcut, cell))
			return iterations;
	}
}

const WalkPlan *shortcut_plan(Shortcut *shortcut)
{
	const Ir *ir = shortcut->all->ir;

	if (shortcut->is_walk && !shortcut->plan) {
		int32_t stride = ir->ops.items[shortcut->loop->partner - 1].distance;

		shortcut->plan =
		    walk_plan(ir, shortcut->loop, shortcuts_lane(shortcut->all, stride));
	}
	return shortcut->plan;
}

void *shortcut_take(Shortcut *shortcut, void *cell)
{
	unsigned char *at = cell;

	if (!shortcut->is_walk)
		settle_account(shortcut, trace_and_extrapolate(shortcut, &at), FERRY_BREAK_EVEN);
	else if (shortcut_plan(shortcut))
		settle_account(shortcut, take_walk(shortcut, &at), walk_break_even(shortcut));
	else
		give_up(shortcut);
	return at;
}
