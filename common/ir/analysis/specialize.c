/*
 * An abstract interpreter over constants, which writes out the code that it passes. At a test that
 * the constants do not decide, it forks, and follows both branches until they are at the same op
 * with the same pointer. Where a loop that moves must stop for that to work, the cell that would
 * stop it is assumed to: that is a guard.
 */
#include "common/ir/analysis/specialize.h"

/* Each level of a nest multiplies the work of finding fixpoints. */
enum { TALLEST_NEST = 2 };
enum { DEEPEST = 24, MOST_UNROLLED = 3, FURTHEST_SHIFT = IR_LOOK_AHEAD / 8 };

/* How far the output had got, to go back to after a wrong guess. */
typedef struct {
	size_t ops;
	uint32_t guards, forks;
} SpecializerMark;

static SpecializerMark mark(const Specializer *specializer)
{
	return (SpecializerMark){specializer->out.count, specializer->guards.count,
	                         specializer->forks};
}

static void go_back(Specializer *specializer, SpecializerMark to)
{
	specializer->out.count = to.ops;
	specializer->guards.count = to.guards;
	specializer->forks = to.forks;
}

static void put(Specializer *specializer, const Op *source, OpKind kind, Slot target)
{
	PUSH(specializer->out, (Op){.kind = (uint8_t)kind,
	                            .is_guard = source->is_guard,
	                            .target = target,
	                            .origin = source->origin});
}

static bool move(FixedPath *path, int32_t distance)
{
	if (distance > FURTHEST_SHIFT - path->shift || distance < -FURTHEST_SHIFT - path->shift)
		return false;
	path->shift += distance;
	return true;
}

/* One iteration of a block or a scan. It leaves the path after the block. */
static bool pass_body(Specializer *specializer, FixedPath *path, size_t open)
{
	const Op *block = &specializer->ops[open];

	path->at = open + 1;
	if (block->kind == OP_SCAN)
		return move(path, block->distance);
	while (path->at < block->partner)
		if (!specialize_statement(specializer, path, block->partner))
			return false;
	path->at++;
	return true;
}

/*
 * A loop whose iterations end where they began stays a loop. What is known at its top is a
 * fixpoint: it starts as what `entry` knows, and loses what an iteration, which ended at `path`,
 * does not keep.
 */
static bool keep_loop(Specializer *specializer, FixedPath *path, FixedPath entry, size_t open,
                      SpecializerMark start)
{
	const Op *loop = &specializer->ops[open];
	Slot cell = path_slot(&entry, loop->target);

	for (bool is_first = true;; is_first = false) {
		path_apply_guards(specializer, &entry);
		path_apply_guards(specializer, path);
		if (!path_values_meet(&entry.values, &path->values) && !is_first)
			break;
		specializer->out.count = start.ops;
		specializer->forks = start.forks;
		*path = entry;
		path_learn_outcome(specializer, path, cell, true);
		put(specializer, loop, OP_LOOP, cell);
		if (!pass_body(specializer, path, open) || path->shift != entry.shift)
			return false;
	}
	put(specializer, &specializer->ops[loop->partner], OP_END_LOOP, cell);
	path->values = entry.values;
	path_learn_outcome(specializer, path, cell, false);
	return true;
}

typedef enum { BLOCK_FAILED, BLOCK_UNROLLED, BLOCK_REPEATS } BlockOutcome;

/* Follows a block from the top of its body until it is sure to end. */
static BlockOutcome enter_block(Specializer *specializer, FixedPath *path, size_t open)
{
	const Op *block = &specializer->ops[open];

	for (int iteration = 0; iteration < MOST_UNROLLED; iteration++) {
		int32_t shift = path->shift;

		if (!pass_body(specializer, path, open))
			return BLOCK_FAILED;
		PathValue next = path_value(specializer, path, path_slot(path, block->target));
		if (block->kind == OP_IF || block->kind == OP_UNLESS || is_known_zero(next))
			return BLOCK_UNROLLED;
		if (path->shift == shift)
			return iteration ? BLOCK_FAILED : BLOCK_REPEATS;
		/* A scan is seldom part of a branch unless the code itself has made its zero. */
		if (!next.is_nonzero)
			return block->kind != OP_SCAN &&
			               add_guard(specializer, next, 0 - next.constant)
			           ? BLOCK_UNROLLED
			           : BLOCK_FAILED;
	}
	return BLOCK_FAILED;
}

/* Its next op uses an untouched cell. The other branch goes first, and may add a guard on it. */
static bool is_blind(const Specializer *specializer, const FixedPath *path)
{
	PathValue value =
	    path_value(specializer, path, path_slot(path, specializer->ops[path->at].target));

	return value.kind == VALUE_INITIAL && !value.constant;
}

/* Advances one branch, and moves what that writes to the branch's own list. */
static bool advance_aside(Specializer *specializer, FixedPath *path, size_t end, Ops *aside)
{
	size_t first = specializer->out.count;

	if (!specialize_statement(specializer, path, end))
		return false;
	ops_append(aside, specializer->out.items + first, specializer->out.count - first);
	specializer->out.count = first;
	return true;
}

/* Finishes the `if` whose first arm `taken` is writing, and leaves `path` after it. */
static bool rejoin(Specializer *specializer, FixedPath *path, FixedPath *taken, const Op *test,
                   size_t end)
{
	bool is_joined = true;
	Ops other_arm = {0};

	specializer->forks += taken->shift != path->shift;
	while (is_joined && (taken->at != path->at || taken->shift != path->shift)) {
		if (path->at < taken->at ||
		    (path->at == taken->at && path->at < end && !is_blind(specializer, path)))
			is_joined = advance_aside(specializer, path, end, &other_arm);
		else
			is_joined =
			    taken->at < end && specialize_statement(specializer, taken, end);
	}
	if (other_arm.count) {
		put(specializer, test, OP_ELSE, 0);
		ops_append(&specializer->out, other_arm.items, other_arm.count);
	}
	put(specializer, test, OP_END_IF, 0);
	path_apply_guards(specializer, taken);
	path_apply_guards(specializer, path);
	path_values_meet(&path->values, &taken->values);
	/* A flag that both arms clear is cleared again here, which makes their stores dead. */
	for (size_t i = 0; i < other_arm.count; i++) {
		const Op *op = &other_arm.items[i];

		if (op->kind == OP_SET && !op->constant &&
		    is_known_zero(path_values_get(&path->values, op->target)))
			PUSH(specializer->out, *op);
	}
	release(other_arm.items);
	return is_joined;
}

static bool pass_block(Specializer *specializer, FixedPath *path, size_t end)
{
	size_t open = path->at;
	const Op *block = &specializer->ops[open];
	PathValue tested = path_value(specializer, path, path_slot(path, block->target));
	bool is_decided = tested.is_nonzero || is_known_zero(tested);
	bool enters_if_nonzero = block->kind != OP_UNLESS;
	SpecializerMark start = mark(specializer);

	path->at = (block->kind == OP_SCAN ? open : block->partner) + 1;
	if (is_decided && tested.is_nonzero != enters_if_nonzero)
		return true;
	FixedPath taken = *path;
	if (!is_decided) {
		put(specializer, block, enters_if_nonzero ? OP_IF : OP_UNLESS, tested.cell);
		path_learn_outcome(specializer, &taken, tested.cell, enters_if_nonzero);
	}
	unsigned beside = specializer->loop_height;
	specializer->loop_height = 0;
	BlockOutcome outcome = enter_block(specializer, &taken, open);
	unsigned height = specializer->loop_height + (outcome == BLOCK_REPEATS);
	if (height > TALLEST_NEST && !specializer->obstacle)
		specializer->obstacle = open + 1;
	if (outcome == BLOCK_FAILED || height > TALLEST_NEST ||
	    (outcome == BLOCK_REPEATS && !keep_loop(specializer, &taken, *path, open, start)))
		return false;
	specializer->loop_height = MAX(height, beside);
	if (outcome == BLOCK_UNROLLED && !is_decided) {
		path_learn_outcome(specializer, path, tested.cell, !enters_if_nonzero);
		return rejoin(specializer, path, &taken, block, end);
	}
	*path = taken;
	return true;
}

/* If a block fails on a cell that has just been added to, that may be a flag that was zero. */
static bool pass_block_or_guess(Specializer *specializer, FixedPath *path, size_t end)
{
	PathValue tested =
	    path_value(specializer, path, path_slot(path, specializer->ops[path->at].target));
	SpecializerMark start = mark(specializer);

	if (tested.kind != VALUE_INITIAL || tested.constant != 1 || !specializer->most_guards)
		return pass_block(specializer, path, end);
	FixedPath before = *path;
	if (pass_block(specializer, path, end))
		return true;
	go_back(specializer, start);
	*path = before;
	return add_guard(specializer, tested, 0) && pass_block(specializer, path, end);
}

bool specialize_statement(Specializer *specializer, FixedPath *path, size_t end)
{
	const Op *op = &specializer->ops[path->at];

	if (!specializer->budget || specializer->depth == DEEPEST)
		return false;
	specializer->budget--;
	if (op_opens(op) || op->kind == OP_SCAN) {
		specializer->depth++;
		bool passed = pass_block_or_guess(specializer, path, end);
		specializer->depth--;
		if (passed || !specializer->obstacle)
			specializer->obstacle = passed ? 0 : (size_t)(op - specializer->ops);
		return passed;
	}
	path->at++;
	if (op->kind == OP_MOVE)
		return move(path, op->distance);
	specialize_op(specializer, path, *op);
	return true;
}
