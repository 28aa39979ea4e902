/*
 * Turns branches that move the pointer, and later rejoin, into `if`s at fixed offsets. The usual
 * one is ">+<[>-]>[-BODY>]<<", which tests a cell without clearing it. If the cells that stop its
 * loops are not known to be zero, the code is versioned on a guard that they are:
 *
 *     p[1] += 1                                  t0 = (whether p[1] or p[2] is not zero)
 *     while p[0] { p[1] -= 1; p += 1 }           unless t0 {
 *     while p[1] { p[1] -= 1; BODY; p += 1 }  =>   unless p[0] { BODY }
 *                                                  p[1] = 0; p += 1
 *                                                } else { (the code as it was) }
 *
 * A carry chain is a nest of these. A loop that holds nothing else that moves is guarded only once.
 *
 * Precondition: the IR has no `else` yet. Along every branch of a region, constants or guards
 * decide the end of each loop that moves, and all branches end with the same pointer.
 */
#include "common/ir/analysis/specialize.h"
#include "common/ir/passes/rewrite.h"

enum { LONGEST_REGION = 2000, LONGEST_GAP = 24 };
enum { BASE_BUDGET = 300000, OPS_PER_STEP = 8 };

/* Some statements in a row. The specializer holds their fixed form and its guards. */
typedef struct {
	size_t first, end;
	int32_t shift;
} FixedRegion;

typedef struct {
	size_t end;
	bool is_in_walk;
} EnclosingBlock;

static bool is_moving_block(const Op *op)
{
	return op->kind == OP_SCAN || (op_opens(op) && op->moves);
}

/* The longest region from `first` on that ends with something that moves. It may be empty. */
static FixedRegion find_region(Specializer *specializer, size_t first, size_t end)
{
	FixedRegion region = {first, first, 0};
	FixedPath path = {.at = first};
	size_t ops = 0;
	uint32_t guards = 0, forks = 0;

	specializer->out.count = specializer->guards.count = specializer->forks = 0;
	specializer->obstacle = 0;
	while (path.at < end && path.at - region.end < LONGEST_GAP) {
		const Op *op = &specializer->ops[path.at];

		if ((op_opens(op) ? op->partner : path.at) - first > LONGEST_REGION ||
		    !specialize_statement(specializer, &path, end))
			break;
		if (!is_moving_block(op) && op->kind != OP_MOVE)
			continue;
		region = (FixedRegion){first, path.at, path.shift};
		ops = specializer->out.count;
		guards = specializer->guards.count;
		forks = specializer->forks;
	}
	specializer->out.count = ops;
	specializer->guards.count = guards;
	specializer->forks = forks;
	return region;
}

/* Opens a block that runs if every guard holds. */
static void put_guards(const RegionGuards *guards, uint32_t mask, Offset origin, Ops *ops)
{
	const Slot failures = FIRST_TEMPORARY, failure = failures + 1;
	size_t first = ops->count;

	for (uint32_t i = 0; i < guards->count; i++) {
		Slot tested = guards->items[i].cell;

		if (guards->items[i].constant) {
			PUSH(*ops, (Op){.kind = OP_COPY,
			                .target = failure,
			                .left = tested,
			                .factor = 1,
			                .constant = (0 - guards->items[i].constant) & mask});
			tested = failure;
		}
		if (guards->count == 1) {
			PUSH(*ops, (Op){.kind = OP_UNLESS, .target = tested});
			break;
		}
		PUSH(*ops,
		     (Op){.kind = OP_NONZERO, .target = i ? failure : failures, .left = tested});
		if (i)
			PUSH(*ops, (Op){.kind = OP_ADD_SCALED,
			                .target = failures,
			                .left = failure,
			                .factor = 1});
		if (i + 1 == guards->count)
			PUSH(*ops, (Op){.kind = OP_UNLESS, .target = failures});
	}
	LAST(*ops).is_guard = true;
	while (first < ops->count)
		ops->items[first++].origin = origin;
}

static bool is_written(const Ops *ops, Slot cell)
{
	for (size_t at = 0; at < ops->count; at++)
		if (op_writes_target(&ops->items[at]) && ops->items[at].target == cell)
			return true;
	return false;
}

/* The fixed form of the region, after the passes that fixed offsets give new work to. */
static Ops polish(const Specializer *specializer, Target target, bool is_in_walk)
{
	Ir piece = {.mask = specializer->mask};

	/* This tells those passes the values of the guarded cells that are going to change. */
	for (uint32_t i = 0; i < specializer->guards.count; i++) {
		PathValue guard = specializer->guards.items[i];

		if (is_written(&specializer->out, guard.cell))
			PUSH(piece.ops, (Op){.kind = OP_SET,
			                     .target = guard.cell,
			                     .constant = guard.constant,
			                     .origin = specializer->out.items[0].origin});
	}
	ops_append(&piece.ops, specializer->out.items, specializer->out.count);
	ir_drop_dead_stores(&piece);
	ir_convert_ifs(&piece, target, is_in_walk);
	ir_simplify_arithmetic(&piece);
	return piece.ops;
}

static void put_region(const Specializer *specializer, FixedRegion region, Ops fixed, Ops *ops)
{
	const Op *original = specializer->ops + region.first;
	Offset origin = specializer->ops[region.end - 1].origin;

	if (specializer->guards.count)
		put_guards(&specializer->guards, specializer->mask, original->origin, ops);
	ops_append(ops, fixed.items, fixed.count);
	if (region.shift)
		PUSH(*ops, (Op){.kind = OP_MOVE, .distance = region.shift, .origin = origin});
	if (!specializer->guards.count)
		return;
	PUSH(*ops, (Op){.kind = OP_ELSE, .origin = origin});
	ops_append(ops, original, region.end - region.first);
	PUSH(*ops, (Op){.kind = OP_END_IF, .origin = origin});
}

/* How far a scan, or a block that ends with a move, goes in an iteration. Otherwise 0. */
static int32_t stride_of(const Op *ops, size_t at)
{
	if (ops[at].kind == OP_SCAN)
		return ops[at].distance;
	const Op *last = op_opens(&ops[at]) ? &ops[ops[at].partner - 1] : &ops[at];
	return last != &ops[at] && last->kind == OP_MOVE ? last->distance : 0;
}

/* The first block from `at` on that looks like a branch: the next one moves too, but not back. */
static size_t next_branch(const Ops *list, size_t at)
{
	const Op *ops = list->items;

	for (; at < list->count; at++) {
		int32_t stride = op_opens(&ops[at]) ? stride_of(ops, at) : 0;
		size_t next = stride ? ops[at].partner + 1 : list->count;

		for (int i = 0; i < 2 && next < list->count && op_is_arithmetic(&ops[next]); i++)
			next++;
		if (next < list->count && stride_of(ops, next) && stride_of(ops, next) != -stride)
			break;
	}
	return at;
}

/* The start of the few ops before `at` that may set its flags. No temporary is live there. */
static size_t lead_in(const Op *ops, size_t earliest, size_t at)
{
	size_t first = at;

	while (first > earliest && at - first < LONGEST_GAP / 2 &&
	       (op_is_arithmetic(&ops[first - 1]) || op_is_input_output(&ops[first - 1])))
		first--;
	for (size_t i = at; i > first; i--)
		if (temporaries_live_before(&ops[i - 1], 0) || is_temporary(ops[i - 1].target))
			return i;
	return first;
}

void ir_rejoin_branches(Ir *ir, Target target)
{
	Specializer specializer = {.ops = ir->ops.items,
	                           .mask = ir->mask,
	                           .budget = BASE_BUDGET + ir->ops.count / OPS_PER_STEP,
	                           .most_guards = target == TARGET_NATIVE ? MOST_REGION_GUARDS : 0};
	ARRAY(EnclosingBlock) open = {0};
	Ops rewritten = {0};
	size_t copied = 0, branch = next_branch(&ir->ops, 0);

	PUSH(open, (EnclosingBlock){ir->ops.count, false});
	for (size_t at = 0; at < ir->ops.count && specializer.budget; at++) {
		const Op *op = &ir->ops.items[at];
		FixedRegion region = {0};

		if (branch < at)
			branch = next_branch(&ir->ops, at);
		if (branch == ir->ops.count)
			break;
		/* A block would fail again on what the block around it failed on. */
		if (op_opens(op) && branch < op->partner &&
		    (specializer.obstacle <= at || specializer.obstacle > op->partner))
			region = find_region(&specializer, lead_in(ir->ops.items, copied, at),
			                     LAST(open).end);
		if (region.end > at && specializer.forks) {
			Ops fixed = polish(&specializer, target, LAST(open).is_in_walk);

			ops_append(&rewritten, ir->ops.items + copied, region.first - copied);
			put_region(&specializer, region, fixed, &rewritten);
			release(fixed.items);
			copied = region.end;
			at = region.end - 1;
		} else if (op_opens(op)) {
			bool is_in_walk = op->kind == OP_LOOP ? is_short_walk(ir->ops.items, at)
			                                      : LAST(open).is_in_walk;

			PUSH(open, (EnclosingBlock){op->partner, is_in_walk});
		} else if (op_closes(op)) {
			open.count--;
		}
	}
	if (copied) {
		ops_append(&rewritten, ir->ops.items + copied, ir->ops.count - copied);
		release(ir->ops.items);
		ir->ops = rewritten;
		ir_link(&ir->ops, 0);
	}
	release(open.items);
	release(specializer.out.items);
}
