/* The shortcuts of bf-run. The program is complete without them, so other compilers skip them. */
#ifdef __GNUC__
#define HAS_SHORTCUTS
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wpedantic"
#pragma GCC diagnostic ignored "-Wunused-function"
#include "common/shortcut/lanes.c"
#include "common/shortcut/shortcut.c"
#include "common/shortcut/trace.c"
#include "common/shortcut/vectors.c"
#include "common/shortcut/walk_run.c"

static Shortcuts all_shortcuts;

const WalkPlan *shortcut_plan(Shortcut *shortcut)
{
	if (!shortcut->plan->shape.step)
		shortcut->plan->shape =
		    *shortcuts_lane(shortcut->all, last_in_loop(shortcut)->distance);
	return shortcut->plan;
}

static void open_shortcuts(void *starting_cell, uint64_t cells_each_way)
{
	all_shortcuts.start = starting_cell;
	all_shortcuts.reach = cells_each_way;
}
#pragma GCC diagnostic pop

#define OP(k, t, l, f, c)                                                               \
	{                                                                               \
		.kind = (k), .target = (t), .left = (l), .factor = (f), .constant = (c) \
	}
#endif
