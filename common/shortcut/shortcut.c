/*
 * When a shortcut is tried. Most walks are a few cells long, and for those
 * a call only costs time. So each site keeps an account, and backs off exponentially while it is
 * not in credit.
 */
#include "common/shortcut/shortcut.h"

#include <stdlib.h>

#include "common/shortcut/lanes.h"
#include "common/shortcut/trace.h"
#include "common/shortcut/walk.h"

enum { MOST_CREDIT = 2048, LONGEST_BACKOFF = 4095, MOST_MISSES = 256 };
enum { WARM_UP_ITERATIONS = 3 };

const LaneShape *shortcuts_lane(Shortcuts *shortcuts, int32_t stride)
{
	if ((unsigned)abs(stride) * shortcuts->width > LONGEST_LANE_STEP)
		return NULL;
	LaneShape *lane = &shortcuts->lanes[stride + LONGEST_LANE_STEP];
	if (lane->step)
		return lane;
	if (!shortcuts->vector_bytes)
		shortcuts->vector_bytes = widest_vectors();
	lane_shape(lane, shortcuts->width, stride, shortcuts->vector_bytes);
	return lane;
}

void *shortcuts_scan(Shortcuts *shortcuts, void *cell, int32_t stride)
{
	const LaneShape *lane = shortcuts_lane(shortcuts, stride);
	ptrdiff_t step = stride * (ptrdiff_t)shortcuts->width;
	unsigned char *at = cell;

	if (lane)
		return lane->scan(lane, at);
	while (cell_load(at, shortcuts->width))
		at += step;
	return at;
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
	int32_t steps = (int32_t)(last_in_loop(shortcut) - shortcut->loop) - 1;

	return shortcut->all->break_even / (steps ? steps : 1);
}

/* A plan describes the steady state, which a walk may need a few ordinary iterations to reach. */
static uint64_t take_walk(const Shortcut *shortcut, unsigned char **cell)
{
	uint64_t iterations = 0;

	for (int warm_ups = 0;; warm_ups++) {
		iterations += walk_run(shortcut->plan, shortcut->all, cell);
		if (!cell_load(*cell, shortcut->all->width) || warm_ups == WARM_UP_ITERATIONS ||
		    !trace_one_iteration(shortcut, cell))
			return iterations;
	}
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
