/*
 * Dependence analysis of a walk, by symbolic execution of one iteration. It succeeds if every value
 * is a constant, an induction variable, or a fresh cell delayed by some iterations, plus a
 * constant:
 *
 *     [-<+]           the test is a fresh cell plus 1: a search for -1 that changes nothing
 *     [->>]           the trail is the fresh cells less 1
 *     [>[-<<+>>]>]    the trail is the fresh cells, shifted
 *     [-[->>+<<]>>]   the test is an induction variable, which gives the iteration count
 *
 * Precondition: in the last two, a value is added to a fresh cell, which Brainfuck takes to be
 * zero. The plan assumes so too, and walk_run checks it.
 */
#include <stdlib.h>

#include "common/ir/analysis/effect.h"
#include "common/shortcut/walk.h"

typedef struct {
	WalkPlan *plan;
	Algebra algebra;
	Effect iteration;
	Effect known; /* cells that hold a constant whenever a steady iteration begins */
	int32_t stride;
	Slot slots[MOST_WINDOW_CELLS];
} WalkPlanner;

static int index_of(const WalkPlanner *planner, Slot slot)
{
	for (int i = 0; i < planner->plan->cell_count; i++)
		if (planner->slots[i] == slot)
			return i;
	return NO_SOURCE;
}

/* Adds the cell to its lane's window, along with any that lie between. */
static bool widen_window(WalkPlanner *planner, Slot slot)
{
	WalkPlan *plan = planner->plan;
	int32_t inward = 0;

	if (index_of(planner, slot) != NO_SOURCE)
		return true;
	if (plan->cell_count == MOST_WINDOW_CELLS ||
	    (plan->cell_count && abs(slot - planner->slots[0]) > IR_LONGEST_STRIDE))
		return false;
	for (int i = 0; i < plan->cell_count && !inward; i++)
		if ((planner->slots[i] - slot) % planner->stride == 0)
			inward = planner->slots[i] > slot ? 1 : -1;
	planner->slots[plan->cell_count++] = slot;
	return !inward || widen_window(planner, slot + inward * abs(planner->stride));
}

static bool find_window(WalkPlanner *planner, const Op *loop, const Op *move)
{
	WalkPlan *plan = planner->plan;

	if (!widen_window(planner, loop->target) ||
	    !widen_window(planner, loop->target + planner->stride))
		return false;
	for (const Op *op = loop + 1; op < move; op++) {
		if (!is_temporary(op->target) && !widen_window(planner, op->target))
			return false;
		if (op_reads_left(op) && !is_temporary(op->left) &&
		    !widen_window(planner, op->left))
			return false;
	}
	for (int i = 0; i < plan->cell_count; i++)
		plan->cells[i] = (WindowCell){
		    .offset = (planner->slots[i] - loop->target) * (ptrdiff_t)plan->shape.width,
		    .is_fresh =
		        index_of(planner, planner->slots[i] + planner->stride) == NO_SOURCE};
	return true;
}

/* What a steady iteration leaves in the slot. */
static Sum result_in(WalkPlanner *planner, Slot slot)
{
	Algebra *algebra = &planner->algebra;

	return effect_substitute(algebra, &planner->known,
	                         effect_get(algebra, &planner->iteration, slot));
}

static int source_of(const WalkPlanner *planner, const Sum *sum, uint32_t term)
{
	return index_of(planner, planner->algebra.atoms[sum->terms[term].atom].cell);
}

static void learn(WalkPlanner *planner, int cell, Sum value)
{
	effect_set(&planner->algebra, &planner->known,
	           (SlotFormula){.slot = planner->slots[cell], .value = value});
}

static bool learn_a_constant(WalkPlanner *planner)
{
	for (int i = 0; i < planner->plan->cell_count; i++) {
		if (planner->plan->cells[i].is_fresh ||
		    effect_find(&planner->known, planner->slots[i]))
			continue;
		Sum next = result_in(planner, planner->slots[i] + planner->stride);
		if (!next.count) {
			learn(planner, i, next);
			return true;
		}
	}
	return false;
}

/* Follows a value back to the fresh cell that it alone came from, and assumes that to be zero. */
static bool assume_zero(WalkPlanner *planner, int cell)
{
	WindowCell *cells = planner->plan->cells;

	for (int steps = 0; !cells[cell].is_fresh; steps++) {
		Sum next = result_in(planner, planner->slots[cell] + planner->stride);

		if (next.count != 1 || steps == MOST_WINDOW_CELLS)
			return false;
		cell = source_of(planner, &next, 0);
	}
	cells[cell].must_be_zero = true;
	learn(planner, cell, sum_constant(&planner->algebra, 0));
	return true;
}

/* Where a cell gets a sum of itself and another, assumes that it was zero. */
static bool learn_a_zero(WalkPlanner *planner)
{
	for (int i = 0; i < planner->plan->cell_count; i++) {
		Sum result = result_in(planner, planner->slots[i]);

		for (uint32_t term = 0; result.count > 1 && term < result.count; term++)
			if (source_of(planner, &result, term) == i && assume_zero(planner, i))
				return true;
	}
	return false;
}

static bool find_wire(WalkPlanner *planner, Slot slot, Wire *wire)
{
	Sum result = result_in(planner, slot);

	if (planner->algebra.failed || result.count > 1 ||
	    (result.count && result.terms[0].factor != 1))
		return false;
	*wire = (Wire){result.count ? source_of(planner, &result, 0) : NO_SOURCE, result.constant};
	return true;
}

/* False for values that go round in a cycle of several cells. */
static bool find_origin(WalkPlan *plan, Wire wire, WireOrigin *origin)
{
	*origin = (WireOrigin){wire.source, 0, wire.constant};
	while (origin->root != NO_SOURCE && !plan->cells[origin->root].is_fresh) {
		wire = plan->cells[origin->root].next;
		if (wire.source == origin->root)
			break;
		if (++origin->delay == MOST_WINDOW_CELLS)
			return false;
		origin->root = wire.source;
		origin->constant += wire.constant;
	}
	if (plan->lead_in < origin->delay)
		plan->lead_in = origin->delay;
	return true;
}

static bool add_trail(WalkPlanner *planner, int rear)
{
	WalkPlan *plan = planner->plan;
	Trail trail = {.offset = plan->cells[rear].offset, .fresh = rear};
	size_t depth = 0;

	for (; !plan->cells[trail.fresh].is_fresh; depth++)
		trail.fresh = index_of(planner, planner->slots[trail.fresh] + planner->stride);
	if (!find_wire(planner, planner->slots[rear], &trail.wire) ||
	    !find_origin(plan, trail.wire, &trail.origin))
		return false;
	if (plan->lead_in < depth)
		plan->lead_in = depth;
	plan->trails[plan->trail_count++] = trail;
	/* A lane cannot be copied onto cells further on, nor filled with an induction variable. */
	if (trail.origin.root == trail.fresh)
		return trail.origin.delay <= depth;
	return trail.origin.root == NO_SOURCE || !plan->cells[trail.origin.root].next.constant;
}

static bool is_source_of_later_trail(const WalkPlan *plan, int first, int index)
{
	for (int i = first; i < plan->trail_count; i++)
		if (i != index && plan->trails[i].origin.root == plan->trails[index].fresh)
			return true;
	return false;
}

/* A topological sort: a lane is overwritten only after it has been copied. */
static bool order_trails(WalkPlan *plan)
{
	for (int first = 0; first < plan->trail_count; first++) {
		int next = first;

		while (next < plan->trail_count && is_source_of_later_trail(plan, first, next))
			next++;
		if (next == plan->trail_count)
			return false;
		Trail chosen = plan->trails[next];
		plan->trails[next] = plan->trails[first];
		plan->trails[first] = chosen;
	}
	return true;
}

static bool wire_up(WalkPlanner *planner)
{
	WalkPlan *plan = planner->plan;

	while (!planner->algebra.failed && (learn_a_constant(planner) || learn_a_zero(planner)))
		continue;
	for (int i = 0; i < plan->cell_count; i++)
		if (!plan->cells[i].is_fresh &&
		    !find_wire(planner, planner->slots[i] + planner->stride, &plan->cells[i].next))
			return false;
	for (int i = 0; i < plan->cell_count; i++) {
		bool is_rear = index_of(planner, planner->slots[i] - planner->stride) == NO_SOURCE;
		WireOrigin origin;

		if (!find_origin(plan, (Wire){i, 0}, i ? &origin : &plan->test) ||
		    (is_rear && !add_trail(planner, i)))
			return false;
	}
	return order_trails(plan);
}

WalkPlan *walk_plan(const Shortcut *shortcut)
{
	const Op *ops = shortcut->all->ops, *loop = shortcut->loop, *move = last_in_loop(shortcut);
	WalkPlanner planner = {.plan = NEW(WalkPlan), .stride = move->distance};

	planner.plan->mask = shortcut->all->mask;
	algebra_start(&planner.algebra, shortcut->all->mask);
	planner.plan->shape = *shortcuts_lane(shortcut->all, move->distance);
	if (find_window(&planner, loop, move) &&
	    effect_run(&planner.algebra, &planner.iteration, ops, (size_t)(loop + 1 - ops),
	               (size_t)(move - ops)) &&
	    wire_up(&planner))
		return planner.plan;
	release(planner.plan);
	return NULL;
}
