/*
 * Starts from the cells that the lifetimes have, with the gaps closed, and anneals. A step picks a
 * lifetime and another cell, and exchanges the contents of the two cells over the shortest stretch
 * of time that includes the lifetime and cuts none, so the layout is valid after every step. Steps
 * that lengthen the travel a little are taken too, but less and less often. The chances come from a
 * fixed sequence, and the work is bounded.
 */
#include "cmd/bf-opt/passes/layout.h"

#include "common/base/random.h"
#include <stdlib.h>

#ifdef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
/* A fuzzer looks for wrong layouts, not for good ones. */
enum { STEPS_PER_LIFETIME = 16, MAX_WORK = 20000 };
#else
enum { STEPS_PER_LIFETIME = 500, MAX_WORK = 6000000 };
#endif
enum { SPARE_CELLS = 3, CELLS_SEARCHED = 8 };

typedef ARRAY(uint32_t) Numbers;

typedef struct {
	Lifetime *lifetimes;
	size_t count;
	uint32_t first;
	const Trip *trips;

	ARRAY(Numbers) cells; /* the lifetimes of each, in order */
	Numbers *trips_of;    /* each lifetime */
	int64_t *cost_of;     /* each trip */
	uint64_t *seen_at;    /* the step that last looked at each trip */
	Numbers touched, held;
	uint64_t step, work;
	Random random;
} Layout;

/* Some neighbours among the lifetimes of a cell. */
typedef struct {
	int32_t cell;
	size_t first, end;
} Stretch;

static int compare_cells(const void *a, const void *b)
{
	int32_t first = *(const int32_t *)a, second = *(const int32_t *)b;

	return (first > second) - (first < second);
}

static void close_gaps(Layout *layout)
{
	int32_t *used = allocate(layout->count, sizeof *used);
	size_t count = 0;

	for (size_t i = 0; i < layout->count; i++)
		used[i] = layout->lifetimes[i].cell;
	qsort(used, layout->count, sizeof *used, compare_cells);
	for (size_t i = 0; i < layout->count; i++)
		if (!count || used[i] != used[count - 1])
			used[count++] = used[i];
	for (size_t i = 0; i < layout->count; i++) {
		int32_t *cell = &layout->lifetimes[i].cell;

		*cell =
		    (int32_t)((int32_t *)bsearch(cell, used, count, sizeof *used, compare_cells) -
		              used);
	}
	for (size_t i = 0; i < count + SPARE_CELLS; i++)
		PUSH(layout->cells, (Numbers){0});
	release(used);
}

static bool is_free(const Layout *layout, int64_t cell, uint32_t from)
{
	if (cell < 0 || (size_t)cell >= layout->cells.count)
		return false;
	const Numbers *tenants = &layout->cells.items[cell];
	return !tenants->count || layout->lifetimes[LAST(*tenants)].end < from;
}

/* Lifetimes that were joined may have taken a cell over, so its next one looks nearby. */
static int32_t find_free_cell(Layout *layout, const Lifetime *lifetime)
{
	for (int32_t distance = 0; distance <= CELLS_SEARCHED; distance++) {
		if (is_free(layout, lifetime->cell + distance, lifetime->start))
			return lifetime->cell + distance;
		if (is_free(layout, lifetime->cell - distance, lifetime->start))
			return lifetime->cell - distance;
	}
	if (!is_free(layout, (int64_t)layout->cells.count - 1, lifetime->start))
		PUSH(layout->cells, (Numbers){0});
	return (int32_t)layout->cells.count - 1;
}

static int64_t trip_cost(const Layout *layout, const Trip *trip)
{
	int32_t low = INT32_MAX, high = 0;

	for (uint32_t i = 0; i < trip->count; i++) {
		int32_t cell = layout->lifetimes[trip->stops[i]].cell;

		low = cell < low ? cell : low;
		high = cell > high ? cell : high;
	}
	return (int64_t)(high - low) * trip->times;
}

/* The empty stretch before the first lifetime of the cell that lasts until `time`. */
static Stretch stretch_at(const Layout *layout, int32_t cell, uint32_t time)
{
	const Numbers *tenants = &layout->cells.items[cell];
	size_t low = 0, high = tenants->count;

	while (low < high) {
		size_t middle = (low + high) / 2;

		if (layout->lifetimes[tenants->items[middle]].end < time)
			low = middle + 1;
		else
			high = middle;
	}
	return (Stretch){cell, low, low};
}

/* Takes in every lifetime that overlaps the period, which grows to match. False if none is new. */
static bool grow(const Layout *layout, Stretch *stretch, Lifetime *period)
{
	const Numbers *tenants = &layout->cells.items[stretch->cell];
	const Lifetime *all = layout->lifetimes;
	size_t length = stretch->end - stretch->first;

	while (stretch->first && all[tenants->items[stretch->first - 1]].end >= period->start)
		stretch->first--;
	while (stretch->end < tenants->count &&
	       all[tenants->items[stretch->end]].start <= period->end)
		stretch->end++;
	if (stretch->end - stretch->first == length)
		return false;
	if (all[tenants->items[stretch->first]].start < period->start)
		period->start = all[tenants->items[stretch->first]].start;
	if (all[tenants->items[stretch->end - 1]].end > period->end)
		period->end = all[tenants->items[stretch->end - 1]].end;
	return true;
}

/* Gives the lifetimes a cell, and adds their trips to `touched`. */
static void assign(Layout *layout, Stretch stretch, int32_t cell)
{
	for (size_t i = stretch.first; i < stretch.end; i++) {
		uint32_t lifetime = layout->cells.items[stretch.cell].items[i];
		const Numbers *trips = &layout->trips_of[lifetime];

		layout->lifetimes[lifetime].cell = cell;
		layout->work += 1 + trips->count;
		for (size_t k = 0; k < trips->count; k++)
			if (layout->seen_at[trips->items[k]] != layout->step) {
				layout->seen_at[trips->items[k]] = layout->step;
				PUSH(layout->touched, trips->items[k]);
			}
	}
}

/* Replaces the stretch by `count` other lifetimes. */
static void splice(Layout *layout, Stretch stretch, const uint32_t *others, size_t count)
{
	Numbers *tenants = &layout->cells.items[stretch.cell];
	size_t after = tenants->count - stretch.end;

	RESERVE(*tenants, count + 1);
	memmove(tenants->items + stretch.first + count, tenants->items + stretch.end,
	        after * sizeof *others);
	memcpy(tenants->items + stretch.first, others, count * sizeof *others);
	tenants->count = stretch.first + count + after;
	layout->work += after / 32;
}

static void hold(Layout *layout, Stretch stretch)
{
	for (size_t i = stretch.first; i < stretch.end; i++)
		PUSH(layout->held, layout->cells.items[stretch.cell].items[i]);
}

static void exchange(Layout *layout, Stretch a, Stretch b)
{
	layout->held.count = 0;
	hold(layout, a);
	hold(layout, b);
	splice(layout, b, layout->held.items, a.end - a.first);
	splice(layout, a, layout->held.items + (a.end - a.first), b.end - b.first);
	for (size_t i = 0; i < layout->touched.count; i++) {
		uint32_t trip = layout->touched.items[i];

		layout->cost_of[trip] = trip_cost(layout, &layout->trips[trip]);
	}
}

static void try_step(Layout *layout, Lifetime period, int32_t cell, int64_t allowance)
{
	Stretch a = stretch_at(layout, period.cell, period.start);
	Stretch b = stretch_at(layout, cell, period.start);
	int64_t change = -layout->lifetimes[layout->first].cell;

	grow(layout, &a, &period);
	while (grow(layout, &b, &period) && grow(layout, &a, &period))
		continue;
	layout->touched.count = 0;
	assign(layout, a, b.cell);
	assign(layout, b, a.cell);
	change += layout->lifetimes[layout->first].cell;
	for (size_t i = 0; i < layout->touched.count; i++) {
		uint32_t trip = layout->touched.items[i];

		change += trip_cost(layout, &layout->trips[trip]) - layout->cost_of[trip];
	}
	if (change <= allowance) {
		exchange(layout, a, b);
	} else {
		assign(layout, a, a.cell);
		assign(layout, b, b.cell);
	}
}

/* A cell near one that the lifetime shares a trip with, which may be its own. */
static int32_t pick_cell(Layout *layout, uint32_t lifetime)
{
	const Numbers *trips = &layout->trips_of[lifetime];

	if (trips->count) {
		const Trip *trip =
		    &layout->trips[trips->items[random_below(&layout->random, trips->count)]];

		lifetime = trip->stops[random_below(&layout->random, trip->count)];
	}
	return layout->lifetimes[lifetime].cell + (int32_t)random_below(&layout->random, 7) - 3;
}

/* Each halving of the chance allows a step to cost `heat` sixteenths of a move more. */
static int64_t pick_allowance(Layout *layout, uint64_t heat)
{
	uint64_t allowance = heat ? random_below(&layout->random, heat) : 0;

	for (uint32_t coins = random_below(&layout->random, 256); coins & 1; coins >>= 1)
		allowance += heat;
	return (int64_t)(allowance / 16);
}

static void anneal(Layout *layout, uint64_t heat)
{
	enum { STAGES = 32 };
	uint64_t steps = STEPS_PER_LIFETIME * (uint64_t)layout->count;

	for (uint64_t stage = 1; stage <= STAGES; stage++)
		while (layout->step < steps * stage / STAGES &&
		       layout->work < MAX_WORK * stage / STAGES) {
			uint32_t lifetime = random_below(&layout->random, layout->count);
			int32_t cell = pick_cell(layout, lifetime);

			layout->step++;
			layout->work += 4;
			if (cell >= 0 && (size_t)cell < layout->cells.count &&
			    cell != layout->lifetimes[lifetime].cell)
				try_step(layout, layout->lifetimes[lifetime], cell,
				         pick_allowance(layout, heat * (STAGES - stage) / STAGES));
		}
}

/* Enough to shake the layout loose if there is time to settle it again, and otherwise less. */
static uint64_t starting_heat(const Layout *layout, const Trips *trips)
{
	enum { HEAT = 32, WORK_TO_SETTLE = 4000 };
	uint64_t times = 0, needed = WORK_TO_SETTLE * (uint64_t)trips->count;

	for (size_t i = 0; i < trips->count; i++)
		times += trips->items[i].times;
	uint64_t heat = HEAT * times / layout->count;
	return needed > MAX_WORK ? heat * MAX_WORK / needed : heat;
}

static void layout_release(Layout *layout)
{
	for (size_t i = 0; i < layout->cells.count; i++)
		release(layout->cells.items[i].items);
	for (size_t i = 0; i < layout->count; i++)
		release(layout->trips_of[i].items);
	release(layout->cells.items);
	release(layout->trips_of);
	release(layout->cost_of);
	release(layout->seen_at);
	release(layout->touched.items);
	release(layout->held.items);
}

void lay_out(Lifetimes *lifetimes, const Trips *trips, uint32_t first)
{
	Layout layout = {lifetimes->all.items,
	                 lifetimes->all.count,
	                 first,
	                 trips->items,
	                 .trips_of = allocate(lifetimes->all.count, sizeof(Numbers)),
	                 .cost_of = allocate(trips->count + 1, sizeof(int64_t)),
	                 .seen_at = allocate(trips->count + 1, sizeof(uint64_t))};

	close_gaps(&layout);
	for (uint32_t i = 0; i < layout.count; i++) {
		int32_t cell = find_free_cell(&layout, &layout.lifetimes[i]);

		layout.lifetimes[i].cell = cell;
		PUSH(layout.cells.items[cell], i);
	}
	for (uint32_t i = 0; i < trips->count; i++) {
		layout.cost_of[i] = trip_cost(&layout, &trips->items[i]);
		for (uint32_t k = 0; k < trips->items[i].count; k++)
			PUSH(layout.trips_of[trips->items[i].stops[k]], i);
	}
	if (layout.count > 1)
		anneal(&layout, starting_heat(&layout, trips));
	close_gaps(&layout);
	layout_release(&layout);
}
