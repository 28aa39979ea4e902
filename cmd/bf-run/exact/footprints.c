/*
 * A stretch of code at fixed offsets, with its balanced loops, needs at most one footprint on each
 * side, and none within the window of cells that are known to be on the tape. The loops may not
 * run, which is why a footprint may fault for no reason. A walk has its footprint after it, so that
 * it keeps its shape:
 *
 *     [-<<] <+>>>[->+<]    becomes    [-<<] left(-1) right(3) <+>>>[->+<]
 *
 * Input, output and events end a stretch, so what the user sees of a run comes before any fault.
 */
#include "cmd/bf-run/exact/footprints.h"

#include <sys/mman.h>

#include "common/base/pages.h"
#include "common/exact/engine.h"

/* In cells. A walk that leaves the tape ends in the slack, or faults in the guard beyond it. */
enum { LONGEST_STRETCH = 1 << 16, SLACK = 1 << 18, SHADOW_DISTANCE = IR_FOOTPRINT / 2 * 3 };
/* Bytes from the start of a page to cell 0. A load waits for a store at the same place in a page.
 */
enum { SKEW = 1344 };
enum { UNKNOWN = 2 * LONGEST_STRETCH };

typedef struct {
	int64_t left, right; /* from the pointer */
} Extent;

typedef struct {
	const Footprints *footprints;
	Insertions *stores;
	Extent window;
	ARRAY(Extent) open; /* the window at each loop's '[' */
} FootprintPlanner;

Footprints footprints_open(const Buffer *text, const DebugEvents *events, uint64_t cells,
                           unsigned cell_bits)
{
	bool *stops = steering_stops(events, text);
	ExactProgram program = build_blocks(text, cell_bits, stops);
	unsigned width = cell_bits / 8;
	size_t padding = round_up_to_pages((size_t)cells * width) / width - (size_t)cells;
	uint32_t *barriers = allocate(program.blocks.count + 1, sizeof *barriers);

	release(stops);
	for (size_t i = 0; i < program.blocks.count; i++)
		barriers[i + 1] = barriers[i] + (program.blocks.items[i].terminator > ENDS_SCAN);
	return (Footprints){cells,
	                    width,
	                    -SHADOW_DISTANCE - (Slot)(SKEW / width),
	                    SHADOW_DISTANCE + (Slot)padding - (Slot)(SKEW / width),
	                    program,
	                    barriers,
	                    allocate(program.blocks.count, sizeof(bool))};
}

void footprints_release(Footprints *footprints)
{
	release_blocks(&footprints->program);
	release(footprints->barriers);
	release(footprints->is_precise);
}

static bool forbid(unsigned char *origin, unsigned width, int64_t first, int64_t end)
{
	return mprotect(origin + first * width, (size_t)(end - first) * width, PROT_NONE) == 0;
}

bool fence_shadows(const Footprints *footprints, Tape *tape)
{
	unsigned char *origin = tape->start;
	unsigned width = footprints->width;
	int64_t reach = (int64_t)DEFAULT_REACH, start = SKEW / width;

	tape->start += SKEW;
	return tape->reach == DEFAULT_REACH &&
	       forbid(origin, width, -reach, start + footprints->left) &&
	       forbid(origin, width, -IR_FOOTPRINT, -SLACK) &&
	       forbid(origin, width, SLACK, IR_FOOTPRINT) &&
	       forbid(origin, width, start + footprints->right + (int64_t)footprints->cells, reach);
}

static Extent shifted(Extent extent, int64_t move)
{
	return (Extent){extent.left - move, extent.right - move};
}

static void widen(Extent *extent, Extent other)
{
	*extent = (Extent){MIN(extent->left, other.left), MAX(extent->right, other.right)};
}

/* Whether the loop after this block can be part of the stretch around it. */
static bool opens_inner_loop(const Footprints *footprints, size_t index)
{
	const ExactBlock *open = &footprints->program.blocks.items[index];

	return open->terminator == ENDS_OPEN && open[1].is_balanced &&
	       !footprints->is_precise[index] &&
	       footprints->barriers[index] == footprints->barriers[index + (size_t)open->jump];
}

/* Whether the loop after this block cannot run, as a comment at the start or after a loop cannot.
 */
static bool opens_dead_loop(const ExactBlock *blocks, size_t index)
{
	return !blocks[index].addition_count &&
	       (!index || (!blocks[index].move && ends_loop(&blocks[index - 1])));
}

typedef struct {
	size_t last; /* block */
	int64_t move;
	bool may_not_end;
	Extent reached;
} Stretch;

static Stretch measure_stretch(const Footprints *footprints, size_t first)
{
	const ExactBlock *blocks = footprints->program.blocks.items;
	Stretch stretch = {.last = first};
	size_t after_loop = first;

	for (;;) {
		size_t at = stretch.last;
		const ExactBlock *block = &blocks[at];

		widen(&stretch.reached,
		      shifted((Extent){block->leftmost, block->rightmost}, -stretch.move));
		stretch.move += block->move;
		if (block->terminator == ENDS_OPEN && opens_dead_loop(blocks, at)) {
			stretch.last += (size_t)block->jump;
			continue;
		}
		if (at >= after_loop) {
			if (!opens_inner_loop(footprints, at))
				break;
			after_loop = at + (size_t)block->jump;
			stretch.may_not_end |= !is_transfer_loop(block + 1);
		}
		stretch.last++;
	}
	return stretch;
}

static bool is_too_long(const Stretch *stretch)
{
	return stretch->reached.right - stretch->reached.left > LONGEST_STRETCH;
}

static void put_footprint(FootprintPlanner *planner, size_t block, int64_t target)
{
	bool is_precise = block && planner->footprints->is_precise[block - 1];

	PUSH(*planner->stores,
	     (Op){.kind = OP_SET,
	          .target = (Slot)target,
	          .constant = is_precise ? PRECISE_FOOTPRINT : ROUGH_FOOTPRINT,
	          .origin = planner->footprints->program.blocks.items[block].start});
}

static void cover(FootprintPlanner *planner, size_t block, Extent reached)
{
	if (reached.left < planner->window.left)
		put_footprint(planner, block, planner->footprints->left + reached.left);
	if (reached.right > planner->window.right)
		put_footprint(planner, block, planner->footprints->right + reached.right);
	widen(&planner->window, reached);
}

/* Whether the stretch is followed by a loop that is one stretch and moves. If so, measures that. */
static bool precedes_walk(const Footprints *footprints, const Stretch *stretch, Stretch *walk)
{
	const ExactBlock *open = &footprints->program.blocks.items[stretch->last];

	if (open->terminator != ENDS_OPEN || footprints->is_precise[stretch->last])
		return false;
	*walk = measure_stretch(footprints, stretch->last + 1);
	return walk->move && !walk->may_not_end && !is_too_long(walk) &&
	       walk->last + 1 == stretch->last + (size_t)open->jump;
}

static void cross_bracket(FootprintPlanner *planner, const ExactBlock *block)
{
	Extent *window = &planner->window;

	if (block->terminator == ENDS_OPEN) {
		PUSH(planner->open, *window);
		if (!block[1].is_balanced)
			*window = (Extent){0, 0};
	} else if (ends_loop(block)) {
		Extent around = POP(planner->open);

		*window =
		    (Extent){MAX(window->left, around.left), MIN(window->right, around.right)};
	}
}

static bool plan_stretches(FootprintPlanner *planner)
{
	const Footprints *footprints = planner->footprints;
	Extent owed = {0, 0}; /* what the last iteration of a walk just before has reached */

	for (size_t first = 0; first < planner->footprints->program.blocks.count;) {
		Stretch stretch = measure_stretch(footprints, first), walk;
		bool has_walk = precedes_walk(footprints, &stretch, &walk);

		if (is_too_long(&stretch))
			return false;
		widen(&stretch.reached, owed);
		if (has_walk)
			widen(&stretch.reached,
			      shifted(walk.move < 0 ? (Extent){0, walk.reached.right}
			                            : (Extent){walk.reached.left, 0},
			              -stretch.move));
		cover(planner, first, stretch.reached);
		planner->window = shifted(planner->window, stretch.move);
		owed = (Extent){0, 0};
		if (!has_walk) {
			cross_bracket(planner,
			              &planner->footprints->program.blocks.items[stretch.last]);
		} else if (walk.move < 0) {
			planner->window.left = UNKNOWN;
			owed.left = walk.reached.left - walk.move;
		} else {
			planner->window.right = -UNKNOWN;
			owed.right = walk.reached.right - walk.move;
		}
		first = (has_walk ? walk.last : stretch.last) + 1;
	}
	return true;
}

bool footprints_plan(const Footprints *footprints, Insertions *stores)
{
	FootprintPlanner planner = {footprints, stores,
	                            .window = {0, (int64_t)footprints->cells - 1}};

	RESERVE(planner.open, 1);
	bool is_planned = plan_stretches(&planner);
	release(planner.open.items);
	return is_planned;
}

static bool make_precise(Footprints *footprints, size_t open)
{
	bool is_new = !footprints->is_precise[open];

	footprints->is_precise[open] = true;
	return is_new;
}

/* The footprint stood for the loops in its stretch, and for a walk on either side of that. */
bool footprints_refine(Footprints *footprints, Offset origin)
{
	const ExactBlock *blocks = footprints->program.blocks.items;
	size_t first = 0;
	bool has_changed = false;

	while (blocks[first].start < origin)
		first++;
	size_t last = measure_stretch(footprints, first).last;
	if (first && ends_loop(&blocks[first - 1]))
		has_changed =
		    make_precise(footprints, (size_t)((int64_t)first - 2 + blocks[first - 1].jump));
	for (size_t at = first; at <= last; at++) {
		if (blocks[at].terminator != ENDS_OPEN)
			continue;
		has_changed |= make_precise(footprints, at);
		at += (size_t)blocks[at].jump - 1;
	}
	return has_changed;
}
