#include "common/shortcut/find.h"

#include <stdlib.h>

#include "common/shortcut/walk.h"

enum { LONGEST_WALK = 12, LONGEST_FERRY = 200 }; /* in ops */
enum { LONGEST_WALK_STEP = 8 };                  /* in bytes */

/* Linear arithmetic, and then a move so short that a vector holds several iterations. */
static bool may_be_walk(const Op *loop, const Op *end, unsigned width)
{
	const Op *move = end - 1;

	if (end - loop > LONGEST_WALK || move->kind != OP_MOVE ||
	    abs(move->distance) > LONGEST_WALK_STEP / (int)width)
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
	ARRAY(Shortcut) sites = {0};

	for (size_t at = 0; at < ir->ops.count; at++) {
		const Op *loop = &ir->ops.items[at];

		if (loop->kind != OP_LOOP || !loop->moves)
			continue;
		const Op *end = &ir->ops.items[loop->partner];
		bool is_walk = may_be_walk(loop, end, width);
		if (is_walk || may_be_ferry(loop, end))
			PUSH(sites, (Shortcut){.is_walk = is_walk, .loop = loop, .all = shortcuts});
	}
	*shortcuts = (Shortcuts){.ops = ir->ops.items,
	                         .mask = ir->mask,
	                         .width = width,
	                         .break_even = break_even,
	                         .sites = sites.items,
	                         .site_count = sites.count};
}

void shortcuts_release(Shortcuts *shortcuts)
{
	for (size_t i = 0; i < shortcuts->site_count; i++)
		release(shortcuts->sites[i].plan);
	release(shortcuts->sites);
}

static int compare_loops(const void *loop, const void *site)
{
	const Op *wanted = loop, *other = ((const Shortcut *)site)->loop;

	return (wanted > other) - (wanted < other);
}

Shortcut *shortcut_of(const Shortcuts *shortcuts, const Op *loop)
{
	if (loop->kind != OP_LOOP || !loop->moves || !shortcuts->site_count)
		return NULL;
	return bsearch(loop, shortcuts->sites, shortcuts->site_count, sizeof(Shortcut),
	               compare_loops);
}

const WalkPlan *shortcut_plan(Shortcut *shortcut)
{
	if (shortcut->is_walk && !shortcut->plan)
		shortcut->plan = walk_plan(shortcut);
	return shortcut->plan;
}
