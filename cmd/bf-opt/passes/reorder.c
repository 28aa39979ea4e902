/*
 * Instruction scheduling, to shorten the pointer's travel: ",>+<+>+<+>." becomes ",++>++.".
 *
 * Each loop body, and the top level, is scheduled by itself. The units that move are single
 * operations and whole inner loops. Additions to the same cell are merged. Then a local search
 * (Or-opt, as for the travelling salesman) takes up to four consecutive units and moves them to the
 * best place nearby, until no such move helps.
 *
 * Two units may change places unless:
 * - one reads a cell that the other touches (additions do not read, so they commute);
 * - both do input or output;
 * - one may never end, and the other does input or output or goes left of all cells visited so far;
 * - one is a barrier: a '#' or an unbalanced loop.
 */
#include "cmd/bf-opt/passes/passes.h"

enum { REACH = 24, LONGEST_GROUP = 4, MAX_SWEEPS = 6 };
enum {
	DOES_IO = 1,
	MAY_NOT_END = 2,
	IS_BARRIER = 4,
	GOES_LEFT = 8 /* of its block's `leftmost` */
};

/* Cells that are equal modulo 64 share a bit, which can only add false dependences. */
typedef struct {
	uint64_t reads, touches;
	int32_t lowest;
	unsigned flags;
} AccessSet;

typedef struct {
	uint32_t first, last; /* operations, chained through Scheduler.next */
	int32_t enter, leave;
	AccessSet access;
} ScheduleUnit;

typedef struct {
	size_t first_unit;
	int32_t leftmost; /* a cell that has surely been visited since the last unbalanced loop */
} ScheduleBlock;

typedef struct {
	const CellProgram *program;
	CellOp *ops; /* a copy, in which additions are merged */
	uint32_t *next;
	ARRAY(ScheduleUnit) units; /* of all the blocks that are open */
	ARRAY(ScheduleBlock) blocks;
} Scheduler;

/* The units of one block, and where the pointer is before and after them. */
typedef struct {
	ScheduleUnit *units;
	size_t count;
	int32_t start, end;
	bool ends_anywhere;
} Schedule;

static void include(AccessSet *whole, const AccessSet *part)
{
	whole->reads |= part->reads;
	whole->touches |= part->touches;
	whole->flags |= part->flags;
	if (part->lowest < whole->lowest)
		whole->lowest = part->lowest;
}

static bool depends(const AccessSet *a, const AccessSet *b)
{
	return a->reads & b->touches ||
	       (a->flags & MAY_NOT_END && b->flags & (DOES_IO | GOES_LEFT));
}

static bool commute(const AccessSet *a, const AccessSet *b)
{
	return !depends(a, b) && !depends(b, a) && !(a->flags & b->flags & DOES_IO) &&
	       !((a->flags | b->flags) & IS_BARRIER);
}

/* The extra travel for visiting the group on the way from before unit `left` to unit `right`. */
static int64_t detour(const Schedule *schedule, size_t left, size_t right,
                      const ScheduleUnit *first, const ScheduleUnit *last)
{
	int64_t from = left ? schedule->units[left - 1].leave : schedule->start;
	int64_t to = right < schedule->count ? schedule->units[right].enter : schedule->end;

	if (right == schedule->count && schedule->ends_anywhere)
		return llabs(first->enter - from);
	return llabs(first->enter - from) + llabs(to - last->leave) - llabs(to - from);
}

/* Moves the units from `first` up to `end` to just before the unit that is now at `place`. */
static void move_group(Schedule *schedule, size_t first, size_t end, size_t place)
{
	ScheduleUnit group[LONGEST_GROUP], *units = schedule->units;
	size_t length = end - first;

	memcpy(group, units + first, length * sizeof *group);
	if (place < first)
		memmove(units + place + length, units + place, (first - place) * sizeof *units);
	else
		memmove(units + first, units + end, (place - end) * sizeof *units);
	memcpy(units + (place < first ? place : place - length), group, length * sizeof *group);
}

static bool improve_group(Schedule *schedule, size_t first, size_t end, const AccessSet *group)
{
	const ScheduleUnit *units = schedule->units, *head = &units[first], *tail = &units[end - 1];
	int64_t best = detour(schedule, first, end, head, tail), cost;
	size_t place = first;

	if (best <= -llabs((int64_t)head->enter - tail->leave))
		return false;
	for (size_t at = first; at-- && first - at <= REACH && commute(group, &units[at].access);)
		if ((cost = detour(schedule, at, at, head, tail)) < best) {
			best = cost;
			place = at;
		}
	for (size_t at = end;
	     at < schedule->count && at - end < REACH && commute(group, &units[at].access); at++)
		if ((cost = detour(schedule, at + 1, at + 1, head, tail)) < best) {
			best = cost;
			place = at + 1;
		}
	if (place != first)
		move_group(schedule, first, end, place);
	return place != first;
}

static bool improve_schedule(Schedule *schedule)
{
	bool improved = false;

	for (size_t first = 0; first < schedule->count; first++) {
		AccessSet group = {0};

		for (size_t end = first + 1; end <= schedule->count && end - first <= LONGEST_GROUP;
		     end++) {
			include(&group, &schedule->units[end - 1].access);
			if (improve_group(schedule, first, end, &group)) {
				improved = true;
				break;
			}
		}
	}
	return improved;
}

/* Orders the innermost block, removes it, and appends its units to `whole`. */
static void finish_block(Scheduler *scheduler, ScheduleUnit *whole, bool ends_anywhere)
{
	size_t first = POP(scheduler->blocks).first_unit;
	Schedule schedule = {scheduler->units.items + first, scheduler->units.count - first,
	                     whole->enter, whole->leave, ends_anywhere};

	for (int sweep = 0; sweep < MAX_SWEEPS && schedule.count > 1 && improve_schedule(&schedule);
	     sweep++)
		continue;
	for (size_t i = 0; i < schedule.count; i++) {
		scheduler->next[whole->last] = schedule.units[i].first;
		whole->last = schedule.units[i].last;
		include(&whole->access, &schedule.units[i].access);
	}
	scheduler->units.count = first;
}

/* Folds an addition into an earlier one to the same cell, if it can get there. */
static bool merge_addition(Scheduler *scheduler, const ScheduleUnit *unit)
{
	ScheduleUnit *units = scheduler->units.items;
	size_t count = scheduler->units.count, first = LAST(scheduler->blocks).first_unit;

	for (size_t at = count;
	     at-- > first && count - at <= REACH && commute(&unit->access, &units[at].access);) {
		CellOp *op = &scheduler->ops[units[at].first];

		if (op->kind != OP_ADD || op->cell != unit->enter)
			continue;
		op->amount = wrapped(scheduler->program,
		                     (int64_t)op->amount + scheduler->ops[unit->first].amount);
		if (!op->amount)
			memmove(units + at, units + at + 1,
			        (--scheduler->units.count - at) * sizeof *units);
		return true;
	}
	return false;
}

static void add_unit(Scheduler *scheduler, ScheduleUnit unit)
{
	ScheduleBlock *block = &LAST(scheduler->blocks);
	CellOp op = scheduler->ops[unit.first];

	unit.access.flags &= ~(unsigned)GOES_LEFT;
	if (unit.access.lowest < block->leftmost)
		unit.access.flags |= GOES_LEFT;
	if (op.kind == OP_OPEN && !op.balanced)
		block->leftmost = unit.leave;
	if (op.kind != OP_ADD || !merge_addition(scheduler, &unit))
		PUSH(scheduler->units, unit);
}

static ScheduleUnit unit_for(const Scheduler *scheduler, uint32_t at)
{
	CellOp op = scheduler->ops[at];
	uint64_t bit = UINT64_C(1) << (uint32_t)op.cell % 64;
	unsigned flags = 0;

	if (op.kind == OP_READ || op.kind == OP_PRINT)
		flags = DOES_IO;
	else if (op.kind == OP_DUMP || (op.kind == OP_OPEN && !op.balanced))
		flags = IS_BARRIER;
	else if (op.kind == OP_OPEN && !op.transfer && !op.once)
		flags = MAY_NOT_END;
	return (ScheduleUnit){
	    at, at, op.cell, op.cell, {op.kind == OP_ADD ? 0 : bit, bit, op.cell, flags}};
}

static void open_block(Scheduler *scheduler, CellOp open)
{
	int32_t leftmost = LAST(scheduler->blocks).leftmost;

	if (open.cell < leftmost || !open.balanced)
		leftmost = open.cell;
	PUSH(scheduler->blocks, (ScheduleBlock){scheduler->units.count, leftmost});
}

static void close_block(Scheduler *scheduler, uint32_t close)
{
	ScheduleUnit loop = unit_for(scheduler, scheduler->ops[close].partner);

	loop.leave = scheduler->ops[close].cell;
	finish_block(scheduler, &loop, false);
	scheduler->next[loop.last] = close;
	loop.last = close;
	add_unit(scheduler, loop);
}

bool reorder_operations(const CellProgram *from, CellProgram *to)
{
	uint32_t count = (uint32_t)from->ops.count;
	Scheduler scheduler = {from, allocate(count + 1, sizeof(CellOp)),
	                       .next = allocate(count + 1, sizeof(uint32_t))};
	/* The list of operations has a dummy head, one past the last. */
	ScheduleUnit whole = {.first = count, .last = count};

	RESERVE(scheduler.units, 1);
	PUSH(scheduler.blocks, (ScheduleBlock){0, 0});
	for (uint32_t at = 0; at < count; at++) {
		scheduler.ops[at] = from->ops.items[at];
		if (scheduler.ops[at].kind == OP_OPEN)
			open_block(&scheduler, scheduler.ops[at]);
		else if (scheduler.ops[at].kind == OP_CLOSE)
			close_block(&scheduler, at);
		else
			add_unit(&scheduler, unit_for(&scheduler, at));
	}
	finish_block(&scheduler, &whole, true);
	for (uint32_t at = count; at != whole.last; at = scheduler.next[at])
		program_append(to, scheduler.ops[scheduler.next[at]]);
	release(scheduler.ops);
	release(scheduler.next);
	release(scheduler.units.items);
	release(scheduler.blocks.items);
	return true;
}
