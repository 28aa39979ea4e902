/*
 * Reorders work to shorten the pointer's travel. Each block is a row of tasks, where a task is one
 * operation or a whole loop. Additions to a cell are merged, and then a few tasks at a time are
 * moved to the best place nearby, for as long as that helps.
 *
 * Precondition for two tasks to change places: neither looks at a cell that the other touches, at
 * most one reads or prints, and if one may never end, the other neither does that nor goes further
 * left than the program has been. Nothing passes '#' or an unbalanced loop.
 */
#include "cmd/bf-opt/passes/passes.h"

enum { REACH = 24, LONGEST_GROUP = 4, MAX_SWEEPS = 6 };
enum { TALKS = 1, MAY_NOT_END = 2, IS_FIXED = 4, VENTURES = 8 /* left of its block's floor */ };

/* Sets of cells have one bit for all cells that are equal modulo 64, which is on the safe side. */
typedef struct {
	uint64_t looks, touches;
	int32_t lowest;
	unsigned flags;
} Footprint;

typedef struct {
	uint32_t first, last; /* operations, chained through Reorder.next */
	int32_t enter, leave;
	Footprint footprint;
} Task;

typedef struct {
	size_t first_task;
	int32_t floor; /* visited before the block starts, and after its last unbalanced loop */
} Block;

typedef struct {
	const Program *program;
	Op *ops; /* a copy, in which additions are merged */
	uint32_t *next;
	ARRAY(Task) tasks; /* of all the blocks that are open */
	ARRAY(Block) blocks;
} Reorder;

/* The tasks of one block, and where the pointer is before and after them. */
typedef struct {
	Task *tasks;
	size_t count;
	int32_t start, end;
	bool ends_anywhere;
} Row;

static void include(Footprint *whole, const Footprint *part)
{
	whole->looks |= part->looks;
	whole->touches |= part->touches;
	whole->flags |= part->flags;
	if (part->lowest < whole->lowest)
		whole->lowest = part->lowest;
}

static bool hinders(const Footprint *a, const Footprint *b)
{
	return a->looks & b->touches || (a->flags & MAY_NOT_END && b->flags & (TALKS | VENTURES));
}

static bool commute(const Footprint *a, const Footprint *b)
{
	return !hinders(a, b) && !hinders(b, a) && !(a->flags & b->flags & TALKS) &&
	       !((a->flags | b->flags) & IS_FIXED);
}

/* The extra travel for visiting the group on the way from before task `left` to task `right`. */
static int64_t detour(const Row *row, size_t left, size_t right, const Task *first,
                      const Task *last)
{
	int64_t from = left ? row->tasks[left - 1].leave : row->start;
	int64_t to = right < row->count ? row->tasks[right].enter : row->end;

	if (right == row->count && row->ends_anywhere)
		return llabs(first->enter - from);
	return llabs(first->enter - from) + llabs(to - last->leave) - llabs(to - from);
}

/* Moves the tasks from `first` up to `end` to just before the task that is now at `place`. */
static void move_group(Row *row, size_t first, size_t end, size_t place)
{
	Task group[LONGEST_GROUP], *tasks = row->tasks;
	size_t length = end - first;

	memcpy(group, tasks + first, length * sizeof *group);
	if (place < first)
		memmove(tasks + place + length, tasks + place, (first - place) * sizeof *tasks);
	else
		memmove(tasks + first, tasks + end, (place - end) * sizeof *tasks);
	memcpy(tasks + (place < first ? place : place - length), group, length * sizeof *group);
}

static bool improve_group(Row *row, size_t first, size_t end, const Footprint *group)
{
	const Task *tasks = row->tasks, *head = &tasks[first], *tail = &tasks[end - 1];
	int64_t best = detour(row, first, end, head, tail), cost;
	size_t place = first;

	if (best <= -llabs((int64_t)head->enter - tail->leave))
		return false;
	for (size_t at = first;
	     at-- && first - at <= REACH && commute(group, &tasks[at].footprint);)
		if ((cost = detour(row, at, at, head, tail)) < best) {
			best = cost;
			place = at;
		}
	for (size_t at = end;
	     at < row->count && at - end < REACH && commute(group, &tasks[at].footprint); at++)
		if ((cost = detour(row, at + 1, at + 1, head, tail)) < best) {
			best = cost;
			place = at + 1;
		}
	if (place != first)
		move_group(row, first, end, place);
	return place != first;
}

static bool improve_row(Row *row)
{
	bool improved = false;

	for (size_t first = 0; first < row->count; first++) {
		Footprint group = {0};

		for (size_t end = first + 1; end <= row->count && end - first <= LONGEST_GROUP;
		     end++) {
			include(&group, &row->tasks[end - 1].footprint);
			if (improve_group(row, first, end, &group)) {
				improved = true;
				break;
			}
		}
	}
	return improved;
}

/* Orders the innermost block, removes it, and appends its tasks to `whole`. */
static void finish_block(Reorder *reorder, Task *whole, bool ends_anywhere)
{
	size_t first = POP(reorder->blocks).first_task;
	Row row = {reorder->tasks.items + first, reorder->tasks.count - first, whole->enter,
	           whole->leave, ends_anywhere};

	for (int sweep = 0; sweep < MAX_SWEEPS && row.count > 1 && improve_row(&row); sweep++)
		continue;
	for (size_t i = 0; i < row.count; i++) {
		reorder->next[whole->last] = row.tasks[i].first;
		whole->last = row.tasks[i].last;
		include(&whole->footprint, &row.tasks[i].footprint);
	}
	reorder->tasks.count = first;
}

/* Folds an addition into an earlier one to the same cell, if it can get there. */
static bool merge_addition(Reorder *reorder, const Task *task)
{
	Task *tasks = reorder->tasks.items;
	size_t count = reorder->tasks.count, first = LAST(reorder->blocks).first_task;

	for (size_t at = count; at-- > first && count - at <= REACH &&
	                        commute(&task->footprint, &tasks[at].footprint);) {
		Op *op = &reorder->ops[tasks[at].first];

		if (op->kind != OP_ADD || op->cell != task->enter)
			continue;
		op->amount = wrapped(reorder->program,
		                     (int64_t)op->amount + reorder->ops[task->first].amount);
		if (!op->amount)
			memmove(tasks + at, tasks + at + 1,
			        (--reorder->tasks.count - at) * sizeof *tasks);
		return true;
	}
	return false;
}

static void add_task(Reorder *reorder, Task task)
{
	Block *block = &LAST(reorder->blocks);
	Op op = reorder->ops[task.first];

	task.footprint.flags &= ~(unsigned)VENTURES;
	if (task.footprint.lowest < block->floor)
		task.footprint.flags |= VENTURES;
	if (op.kind == OP_OPEN && !op.balanced)
		block->floor = task.leave;
	if (op.kind != OP_ADD || !merge_addition(reorder, &task))
		PUSH(reorder->tasks, task);
}

static Task task_for(const Reorder *reorder, uint32_t at)
{
	Op op = reorder->ops[at];
	uint64_t bit = UINT64_C(1) << (uint32_t)op.cell % 64;
	unsigned flags = 0;

	if (op.kind == OP_READ || op.kind == OP_PRINT)
		flags = TALKS;
	else if (op.kind == OP_DUMP || (op.kind == OP_OPEN && !op.balanced))
		flags = IS_FIXED;
	else if (op.kind == OP_OPEN && !op.transfer && !op.once)
		flags = MAY_NOT_END;
	return (Task){at, at, op.cell, op.cell, {op.kind == OP_ADD ? 0 : bit, bit, op.cell, flags}};
}

static void open_block(Reorder *reorder, Op open)
{
	int32_t floor = LAST(reorder->blocks).floor;

	if (open.cell < floor || !open.balanced)
		floor = open.cell;
	PUSH(reorder->blocks, (Block){reorder->tasks.count, floor});
}

static void close_block(Reorder *reorder, uint32_t close)
{
	Task loop = task_for(reorder, reorder->ops[close].partner);

	loop.leave = reorder->ops[close].cell;
	finish_block(reorder, &loop, false);
	reorder->next[loop.last] = close;
	loop.last = close;
	add_task(reorder, loop);
}

bool reorder_work(const Program *from, Program *to)
{
	uint32_t count = (uint32_t)from->ops.count;
	Reorder reorder = {from, allocate(count + 1, sizeof(Op)),
	                   .next = allocate(count + 1, sizeof(uint32_t))};
	/* The chain hangs from a place past the last operation. */
	Task whole = {.first = count, .last = count};

	RESERVE(reorder.tasks, 1);
	PUSH(reorder.blocks, (Block){0, 0});
	for (uint32_t at = 0; at < count; at++) {
		reorder.ops[at] = from->ops.items[at];
		if (reorder.ops[at].kind == OP_OPEN)
			open_block(&reorder, reorder.ops[at]);
		else if (reorder.ops[at].kind == OP_CLOSE)
			close_block(&reorder, at);
		else
			add_task(&reorder, task_for(&reorder, at));
	}
	finish_block(&reorder, &whole, true);
	for (uint32_t at = count; at != whole.last; at = reorder.next[at])
		program_append(to, reorder.ops[reorder.next[at]]);
	release(reorder.ops);
	release(reorder.next);
	release(reorder.tasks.items);
	release(reorder.blocks.items);
	return true;
}
