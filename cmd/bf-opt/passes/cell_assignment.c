/*
 * Minimum linear arrangement by simulated annealing. It starts from the cells that the lifetimes
 * have, with the gaps closed. A step picks a lifetime and another cell, and swaps what the two
 * cells hold over the shortest period that includes the lifetime and cuts no other. So the
 * assignment is valid after every step. To move b to cell 1:
 *
 *	cell 0:  aaa bbb ccc       becomes       aaa  dddd
 *	cell 1:       dddd                           bbb ccc
 *
 * Steps that lengthen the travel a little are taken too, but less and less often. The random
 * numbers are seeded, and the work is bounded.
 */
#include "cmd/bf-opt/passes/cell_assignment.h"

#include "common/base/random.h"
#include <stdlib.h>

#ifdef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
/* A fuzzer looks for wrong assignments, not for good ones. */
enum { STEPS_PER_LIFETIME = 16, MAX_WORK = 20000 };
#else
enum { STEPS_PER_LIFETIME = 500, MAX_WORK = 6000000 };
#endif
enum { SPARE_CELLS = 3, CELLS_SEARCHED = 8 };

typedef ARRAY(uint32_t) IndexList;

typedef struct {
	Lifetime *lifetimes;
	size_t count;
	uint32_t first;
	const TravelEdge *edges;

	ARRAY(IndexList) cells; /* the lifetimes of each, in order */
	IndexList *edges_of;    /* each lifetime */
	int64_t *cost_of;       /* each edge */
	uint64_t *seen_at;      /* the step that last looked at each edge */
	IndexList touched, held;
	uint64_t step, work;
	Random random;
} CellAssignment;

/* Consecutive lifetimes of one cell. */
typedef struct {
	int32_t cell;
	size_t first, end;
} LifetimeSlice;

static int compare_cells(const void *a, const void *b)
{
	int32_t first = *(const int32_t *)a, second = *(const int32_t *)b;

	return (first > second) - (first < second);
}

static void close_gaps(CellAssignment *assignment)
{
	int32_t *used = allocate(assignment->count, sizeof *used);
	size_t count = 0;

	for (size_t i = 0; i < assignment->count; i++)
		used[i] = assignment->lifetimes[i].cell;
	qsort(used, assignment->count, sizeof *used, compare_cells);
	for (size_t i = 0; i < assignment->count; i++)
		if (!count || used[i] != used[count - 1])
			used[count++] = used[i];
	for (size_t i = 0; i < assignment->count; i++) {
		int32_t *cell = &assignment->lifetimes[i].cell;

		*cell =
		    (int32_t)((int32_t *)bsearch(cell, used, count, sizeof *used, compare_cells) -
		              used);
	}
	for (size_t i = 0; i < count + SPARE_CELLS; i++)
		PUSH(assignment->cells, (IndexList){0});
	release(used);
}

static bool is_free(const CellAssignment *assignment, int64_t cell, uint32_t from)
{
	if (cell < 0 || (size_t)cell >= assignment->cells.count)
		return false;
	const IndexList *occupants = &assignment->cells.items[cell];
	return !occupants->count || assignment->lifetimes[LAST(*occupants)].end < from;
}

/* Coalescing makes lifetimes longer, so a lifetime's own cell may now be taken. */
static int32_t find_free_cell(CellAssignment *assignment, const Lifetime *lifetime)
{
	for (int32_t distance = 0; distance <= CELLS_SEARCHED; distance++) {
		if (is_free(assignment, lifetime->cell + distance, lifetime->start))
			return lifetime->cell + distance;
		if (is_free(assignment, lifetime->cell - distance, lifetime->start))
			return lifetime->cell - distance;
	}
	if (!is_free(assignment, (int64_t)assignment->cells.count - 1, lifetime->start))
		PUSH(assignment->cells, (IndexList){0});
	return (int32_t)assignment->cells.count - 1;
}

static int64_t edge_cost(const CellAssignment *assignment, const TravelEdge *edge)
{
	int32_t low = INT32_MAX, high = 0;

	for (uint32_t i = 0; i < edge->count; i++) {
		int32_t cell = assignment->lifetimes[edge->stops[i]].cell;

		low = MIN(cell, low);
		high = MAX(cell, high);
	}
	return (int64_t)(high - low) * edge->weight;
}

/* The empty slice before the first lifetime of the cell that lasts until `time`. */
static LifetimeSlice slice_at(const CellAssignment *assignment, int32_t cell, uint32_t time)
{
	const IndexList *occupants = &assignment->cells.items[cell];
	size_t low = 0, high = occupants->count;

	while (low < high) {
		size_t middle = (low + high) / 2;

		if (assignment->lifetimes[occupants->items[middle]].end < time)
			low = middle + 1;
		else
			high = middle;
	}
	return (LifetimeSlice){cell, low, low};
}

/* Takes in every lifetime that overlaps the period, which grows to match. False if none is new. */
static bool grow(const CellAssignment *assignment, LifetimeSlice *slice, Lifetime *period)
{
	const IndexList *occupants = &assignment->cells.items[slice->cell];
	const Lifetime *all = assignment->lifetimes;
	size_t length = slice->end - slice->first;

	while (slice->first && all[occupants->items[slice->first - 1]].end >= period->start)
		slice->first--;
	while (slice->end < occupants->count &&
	       all[occupants->items[slice->end]].start <= period->end)
		slice->end++;
	if (slice->end - slice->first == length)
		return false;
	if (all[occupants->items[slice->first]].start < period->start)
		period->start = all[occupants->items[slice->first]].start;
	if (all[occupants->items[slice->end - 1]].end > period->end)
		period->end = all[occupants->items[slice->end - 1]].end;
	return true;
}

/* Gives the lifetimes a cell, and adds their edges to `touched`. */
static void assign(CellAssignment *assignment, LifetimeSlice slice, int32_t cell)
{
	for (size_t i = slice.first; i < slice.end; i++) {
		uint32_t lifetime = assignment->cells.items[slice.cell].items[i];
		const IndexList *edges = &assignment->edges_of[lifetime];

		assignment->lifetimes[lifetime].cell = cell;
		assignment->work += 1 + edges->count;
		for (size_t k = 0; k < edges->count; k++)
			if (assignment->seen_at[edges->items[k]] != assignment->step) {
				assignment->seen_at[edges->items[k]] = assignment->step;
				PUSH(assignment->touched, edges->items[k]);
			}
	}
}

/* Replaces the slice by `count` other lifetimes. */
static void splice(CellAssignment *assignment, LifetimeSlice slice, const uint32_t *others,
                   size_t count)
{
	IndexList *occupants = &assignment->cells.items[slice.cell];
	size_t after = occupants->count - slice.end;

	RESERVE(*occupants, count + 1);
	memmove(occupants->items + slice.first + count, occupants->items + slice.end,
	        after * sizeof *others);
	memcpy(occupants->items + slice.first, others, count * sizeof *others);
	occupants->count = slice.first + count + after;
	assignment->work += after / 32;
}

static void hold(CellAssignment *assignment, LifetimeSlice slice)
{
	for (size_t i = slice.first; i < slice.end; i++)
		PUSH(assignment->held, assignment->cells.items[slice.cell].items[i]);
}

static void exchange(CellAssignment *assignment, LifetimeSlice a, LifetimeSlice b)
{
	assignment->held.count = 0;
	hold(assignment, a);
	hold(assignment, b);
	splice(assignment, b, assignment->held.items, a.end - a.first);
	splice(assignment, a, assignment->held.items + (a.end - a.first), b.end - b.first);
	for (size_t i = 0; i < assignment->touched.count; i++) {
		uint32_t edge = assignment->touched.items[i];

		assignment->cost_of[edge] = edge_cost(assignment, &assignment->edges[edge]);
	}
}

static void try_step(CellAssignment *assignment, Lifetime period, int32_t cell, int64_t threshold)
{
	LifetimeSlice a = slice_at(assignment, period.cell, period.start);
	LifetimeSlice b = slice_at(assignment, cell, period.start);
	int64_t change = -(int64_t)MOVE_WEIGHT * assignment->lifetimes[assignment->first].cell;

	grow(assignment, &a, &period);
	while (grow(assignment, &b, &period) && grow(assignment, &a, &period))
		continue;
	assignment->touched.count = 0;
	assign(assignment, a, b.cell);
	assign(assignment, b, a.cell);
	change += (int64_t)MOVE_WEIGHT * assignment->lifetimes[assignment->first].cell;
	for (size_t i = 0; i < assignment->touched.count; i++) {
		uint32_t edge = assignment->touched.items[i];

		change +=
		    edge_cost(assignment, &assignment->edges[edge]) - assignment->cost_of[edge];
	}
	if (change <= threshold) {
		exchange(assignment, a, b);
	} else {
		assign(assignment, a, a.cell);
		assign(assignment, b, b.cell);
	}
}

/* A cell near one that the lifetime shares an edge with, which may be its own. */
static int32_t pick_cell(CellAssignment *assignment, uint32_t lifetime)
{
	const IndexList *edges = &assignment->edges_of[lifetime];

	if (edges->count) {
		const TravelEdge *edge =
		    &assignment
		         ->edges[edges->items[random_below(&assignment->random, edges->count)]];

		lifetime = edge->stops[random_below(&assignment->random, edge->count)];
	}
	return assignment->lifetimes[lifetime].cell +
	       (int32_t)random_below(&assignment->random, 7) - 3;
}

/* How much worse a step may be: about exponentially distributed. Temperature is in sixteenths. */
static int64_t pick_threshold(CellAssignment *assignment, uint64_t temperature)
{
	uint64_t threshold = temperature ? random_below(&assignment->random, temperature) : 0;

	for (uint32_t coins = random_below(&assignment->random, 256); coins & 1; coins >>= 1)
		threshold += temperature;
	return (int64_t)(threshold / 16);
}

static void anneal(CellAssignment *assignment, uint64_t temperature)
{
	enum { STAGES = 32 };
	uint64_t steps = STEPS_PER_LIFETIME * (uint64_t)assignment->count;

	for (uint64_t stage = 1; stage <= STAGES; stage++)
		while (assignment->step < steps * stage / STAGES &&
		       assignment->work < MAX_WORK * stage / STAGES) {
			uint32_t lifetime = random_below(&assignment->random, assignment->count);
			int32_t cell = pick_cell(assignment, lifetime);

			assignment->step++;
			assignment->work += 4;
			if (cell >= 0 && (size_t)cell < assignment->cells.count &&
			    cell != assignment->lifetimes[lifetime].cell)
				try_step(assignment, assignment->lifetimes[lifetime], cell,
				         pick_threshold(assignment,
				                        temperature * (STAGES - stage) / STAGES));
		}
}

/* A large program starts cooler, since the budget would run out before it had settled. */
static uint64_t starting_temperature(const CellAssignment *assignment, const TravelEdges *edges)
{
	enum { TEMPERATURE = 32, WORK_TO_SETTLE = 4000 };
	uint64_t weight = 0, needed = WORK_TO_SETTLE * (uint64_t)edges->count;

	for (size_t i = 0; i < edges->count; i++)
		weight += edges->items[i].weight;
	uint64_t temperature = TEMPERATURE * weight / assignment->count;
	return needed > MAX_WORK ? temperature * MAX_WORK / needed : temperature;
}

static void assignment_release(CellAssignment *assignment)
{
	for (size_t i = 0; i < assignment->cells.count; i++)
		release(assignment->cells.items[i].items);
	for (size_t i = 0; i < assignment->count; i++)
		release(assignment->edges_of[i].items);
	release(assignment->cells.items);
	release(assignment->edges_of);
	release(assignment->cost_of);
	release(assignment->seen_at);
	release(assignment->touched.items);
	release(assignment->held.items);
}

void assign_cells(Lifetimes *lifetimes, const TravelEdges *edges, uint32_t first)
{
	CellAssignment assignment = {lifetimes->all.items,
	                             lifetimes->all.count,
	                             first,
	                             edges->items,
	                             .edges_of = allocate(lifetimes->all.count, sizeof(IndexList)),
	                             .cost_of = allocate(edges->count + 1, sizeof(int64_t)),
	                             .seen_at = allocate(edges->count + 1, sizeof(uint64_t))};

	close_gaps(&assignment);
	for (uint32_t i = 0; i < assignment.count; i++) {
		int32_t cell = find_free_cell(&assignment, &assignment.lifetimes[i]);

		assignment.lifetimes[i].cell = cell;
		PUSH(assignment.cells.items[cell], i);
	}
	for (uint32_t i = 0; i < edges->count; i++) {
		assignment.cost_of[i] = edge_cost(&assignment, &edges->items[i]);
		for (uint32_t k = 0; k < edges->items[i].count; k++)
			PUSH(assignment.edges_of[edges->items[i].stops[k]], i);
	}
	if (assignment.count > 1)
		anneal(&assignment, starting_temperature(&assignment, edges));
	close_gaps(&assignment);
	assignment_release(&assignment);
}
