/*
 * A lifetime starts where its cell is known to be zero, and includes the whole of each loop that
 * opens during it. In ",[.-] ,[.-]" the one cell has two lifetimes. No operation between two
 * lifetimes touches the cell, so every jump either stays within a lifetime or is taken with the
 * cell zero.
 *
 * Moves are coalesced, as in a register allocator: if a loop only moves a value from the end of one
 * lifetime to the start of another, the two become one and the loop goes. ",[>+<-]>." becomes ",.".
 */
#include "cmd/bf-opt/analysis/lifetimes.h"

#include "cmd/bf-opt/analysis/known_values.h"
#include "common/containers/map.h"
#include "common/containers/sort.h"

enum { LOOPS_SEARCHED = 16 };

typedef struct {
	const CellProgram *program;
	KnownValues *known;
	Lifetimes found;
	Map latest;           /* from a cell to its last lifetime, counted from 1 */
	ARRAY(uint32_t) open; /* the loops around the current operation */
} LifetimeFinder;

/* The last point from `earliest` up to `at` where a lifetime that includes `at` can start. */
static bool find_start(const LifetimeFinder *finder, uint32_t at, uint32_t earliest,
                       uint32_t *start)
{
	int32_t cell = finder->program->ops.items[at].cell;
	size_t depth = finder->open.count;

	for (size_t out = 0; out <= depth && out < LOOPS_SEARCHED; out++) {
		uint32_t point = out ? finder->open.items[depth - out] : at;

		if (point >= earliest &&
		    is_zero_before(finder->program, finder->known, point, cell)) {
			*start = point;
			return true;
		}
	}
	return false;
}

static void extend(const LifetimeFinder *finder, Lifetime *lifetime, uint32_t at)
{
	size_t outer = lifetime->start ? COUNT_UP_TO(finder->open, lifetime->start - 1) : 0;

	if (outer < finder->open.count)
		at = finder->program->ops.items[finder->open.items[outer]].partner;
	if (at > lifetime->end)
		lifetime->end = at;
}

static void place_op(LifetimeFinder *finder, uint32_t at)
{
	Lifetimes *found = &finder->found;
	CellOp op = finder->program->ops.items[at];
	uint32_t *latest = map_slot(&finder->latest, (uint32_t)op.cell), start = 0;
	uint32_t earliest = *latest ? found->all.items[*latest - 1].end + 1 : 0;

	if (find_start(finder, at, earliest, &start) || !*latest) {
		PUSH(found->all, (Lifetime){start, at, op.cell});
		*latest = (uint32_t)found->all.count;
	}
	found->of[at] = *latest - 1;
	if (op.kind == OP_OPEN)
		PUSH(finder->open, at);
	extend(finder, &found->all.items[*latest - 1], at);
	if (op.kind == OP_CLOSE)
		finder->open.count--;
}

/* A cell's last lifetime goes on for ever, unless it ends with a loop on it outside all others. */
static void extend_last_lifetimes(LifetimeFinder *finder)
{
	const CellOp *ops = finder->program->ops.items;
	uint32_t count = (uint32_t)finder->program->ops.count;
	bool *ends_empty = allocate(finder->found.all.count, sizeof(bool));

	for (uint32_t at = 0; at < count; at++) {
		at = ops[at].kind == OP_OPEN ? ops[at].partner : at;
		ends_empty[finder->found.of[at]] =
		    ops[at].kind == OP_CLOSE &&
		    finder->found.all.items[finder->found.of[at]].end == at;
	}
	for (uint32_t i = 0; i < finder->found.all.count; i++) {
		Lifetime *lifetime = &finder->found.all.items[i];

		if (!ends_empty[i] && map_get(&finder->latest, (uint32_t)lifetime->cell) == i + 1)
			lifetime->end = count;
	}
	release(ends_empty);
}

/* If the loop at `open` is like "[->+<]", the addition to its target; otherwise 0. */
static uint32_t move_target(const CellOp *ops, uint32_t open)
{
	if (ops[open].kind != OP_OPEN || !ops[open].transfer || ops[open].partner != open + 3 ||
	    ops[open + 1].cell == ops[open + 2].cell ||
	    (int64_t)ops[open + 1].amount + ops[open + 2].amount != 0)
		return 0;
	return ops[open + 1].cell == ops[open].cell ? open + 2 : open + 1;
}

/* Fills in, for each lifetime, the one that it is now part of. */
static void coalesce_moves(LifetimeFinder *finder, uint32_t *whole)
{
	Lifetime *all = finder->found.all.items;
	uint32_t *of = finder->found.of;

	for (uint32_t i = 0; i < finder->found.all.count; i++)
		whole[i] = i;
	for (uint32_t at = 0; at < finder->program->ops.count; at++) {
		uint32_t target = move_target(finder->program->ops.items, at);

		if (!target || all[whole[of[at]]].end != at + 3 || all[of[target]].start != at)
			continue;
		whole[of[target]] = whole[of[at]];
		all[whole[of[at]]].end = all[of[target]].end;
		of[at] = of[at + 1] = of[at + 2] = of[at + 3] = NO_LIFETIME;
		at += 3;
	}
}

/* Keeps the lifetimes that are not part of another, and numbers them in order. */
static Lifetimes sort_lifetimes(const LifetimeFinder *finder, const uint32_t *whole)
{
	const Lifetimes *found = &finder->found;
	Lifetimes sorted = {.of = found->of};
	uint32_t *number = allocate(found->all.count, sizeof *number);
	uint64_t *keys = allocate(found->all.count, sizeof *keys);
	size_t count = 0;

	for (uint32_t i = 0; i < found->all.count; i++)
		if (whole[i] == i)
			keys[count++] = (uint64_t)found->all.items[i].start << 32 | i;
	sort_keys(keys, count);
	for (uint32_t i = 0; i < count; i++) {
		number[(uint32_t)keys[i]] = i;
		PUSH(sorted.all, found->all.items[(uint32_t)keys[i]]);
	}
	for (size_t at = 0; at < finder->program->ops.count; at++)
		if (sorted.of[at] != NO_LIFETIME)
			sorted.of[at] = number[whole[sorted.of[at]]];
	release(number);
	release(keys);
	return sorted;
}

Lifetimes find_lifetimes(const CellProgram *program)
{
	LifetimeFinder finder = {program, .known = analyze_values(program, NEARBY_ZEROS_TOO)};

	finder.found.of = allocate(program->ops.count, sizeof *finder.found.of);
	for (uint32_t at = 0; at < program->ops.count; at++)
		place_op(&finder, at);
	extend_last_lifetimes(&finder);
	uint32_t *whole = allocate(finder.found.all.count, sizeof *whole);
	coalesce_moves(&finder, whole);
	Lifetimes lifetimes = sort_lifetimes(&finder, whole);
	release(whole);
	release(finder.known);
	release(finder.found.all.items);
	release(finder.open.items);
	map_release(&finder.latest);
	return lifetimes;
}

void lifetimes_release(Lifetimes *lifetimes)
{
	release(lifetimes->all.items);
	release(lifetimes->of);
}
