/*
 * Cell allocation for huge or very crowded programs. Each group holds one run of the
 * tape from its first claim to its last release: the free run nearest to the group that the pointer
 * first comes from. The pointer has to travel as far as the search looks, so the time is linear in
 * the code; once the code is sure to be too long, the search stops trying.
 */
#include "common/codegen/placement/interference.h"

typedef struct {
	int32_t low, high;  /* offsets */
	uint32_t remaining; /* cells that are yet to be freed */
	uint32_t partner;
	bool placed;
} GroupSpan;

typedef struct {
	Buffer taken; /* a flag for each cell; all beyond are free */
	size_t in_use, most_in_use;
	uint64_t searched;
} Occupancy;

static GroupSpan *measure_groups(const Draft *draft)
{
	GroupSpan *extents = allocate(draft->cells.count + 1, sizeof *extents);

	for (size_t i = 1; i < draft->cells.count; i++) {
		const Cell *cell = &draft->cells.items[i];
		GroupSpan *extent = &extents[cell->group];
		int32_t high = cell->offset + (int32_t)cell->width - 1;

		extent->low = cell->offset < extent->low ? cell->offset : extent->low;
		extent->high = high > extent->high ? high : extent->high;
		extent->remaining++;
	}
	for (size_t i = draft->gaps.count; i--;)
		extents[cell_of(draft, draft->gaps.items[i].to)->group].partner =
		    cell_of(draft, draft->gaps.items[i].from)->group;
	return extents;
}

/* Looks both ways at once, counting the free cells in a row at each front. */
static size_t nearest_run(Occupancy *tape, size_t near, size_t width)
{
	const char *taken = tape->taken.items;
	size_t above = 0, below = 0;

	/* Or the variables of a long program would wander apart. */
	near = near < 2 * tape->most_in_use ? near : 2 * tape->most_in_use;

	for (size_t step = 0; tape->searched++ < MAX_TEXT; step++) {
		above = near + step < tape->taken.count && taken[near + step] ? 0 : above + 1;
		below = step < near && !taken[near - step - 1] ? below + 1 : 0;
		if (above == width)
			return near + step + 1 - width;
		if (below == width)
			return near - step - 1;
	}
	return tape->taken.count;
}

static void mark_run(Occupancy *tape, size_t start, size_t width, bool taken)
{
	if (start + width > tape->taken.count)
		buffer_repeat(&tape->taken, 0, start + width - tape->taken.count);
	memset(tape->taken.items + start, taken, width);
	tape->in_use = taken ? tape->in_use + width : tape->in_use - width;
	if (tape->in_use > tape->most_in_use)
		tape->most_in_use = tape->in_use;
}

void place_in_order(const Draft *draft, Site *sites)
{
	uint32_t *events = list_events(draft), latest = 0;
	GroupSpan *extents = measure_groups(draft);
	Occupancy tape = {.searched = 0};

	RESERVE(tape.taken, 1);
	for (uint32_t time = 1; time <= draft->time; time++) {
		const Cell *cell = &draft->cells.items[events[time]];
		GroupSpan *extent = &extents[cell->group];
		Site *site = &sites[cell->group];
		size_t width = (size_t)(extent->high - extent->low) + 1;

		if (!extent->placed) {
			uint32_t near = extents[extent->partner].placed ? extent->partner : latest;
			size_t start = nearest_run(&tape, (size_t)sites[near].position, width);

			mark_run(&tape, start, width, true);
			site->position = (int32_t)start - extent->low;
			extent->placed = true;
		} else if (cell->freed == time && !--extent->remaining) {
			int32_t start = site->position + extent->low;

			mark_run(&tape, (size_t)start, width, false);
		}
		latest = cell->group;
	}
	release(tape.taken.items);
	release(extents);
	release(events);
}
