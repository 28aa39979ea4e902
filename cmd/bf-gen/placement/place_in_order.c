/*
 * Cell allocation by linear scan, for huge or very crowded programs. Each group holds one run of
 * the tape from its first claim to its last release: the free run nearest to where the pointer is
 * at work. The pointer has to travel as far as the search looks, so the time is linear in the code;
 * once the code is sure to be too long, the search stops trying.
 *
 * Where many groups last long, they would make a wall with no room for temporaries in it. Then new
 * ones keep to every other zone of the tape, and any other group goes near the next lasting one
 * that the pointer visits.
 */
#include "cmd/bf-gen/placement/interference.h"

enum {
	LONG_LIFE = 500, /* in the draft's time */
	CROWD = 48,      /* of lasting groups at once */
	ZONE = 24,
	LOOK_AHEAD = 48, /* gaps */
};

typedef struct {
	int32_t low, high;    /* offsets */
	uint32_t remaining;   /* cells that are yet to be freed */
	uint32_t first, last; /* times */
	uint32_t arrival;     /* 1 + the first gap that leads to it */
	bool placed;
} GroupSpan;

typedef struct {
	const Draft *draft;
	Site *sites;
	GroupSpan *spans;
	Buffer taken; /* a flag for each cell; all beyond are free */
	size_t in_use, most_in_use;
	uint64_t searched;
	bool crowded;
} Scan;

static GroupSpan *measure_groups(const Draft *draft)
{
	GroupSpan *spans = allocate(draft->cells.count + 1, sizeof *spans);

	for (size_t i = 1; i < draft->cells.count; i++) {
		const Cell *cell = &draft->cells.items[i];
		GroupSpan *span = &spans[cell->group];
		int32_t high = last_offset(cell);

		span->low = MIN(cell->offset, span->low);
		span->high = MAX(high, span->high);
		span->first = span->remaining++ ? span->first : cell->claimed;
		span->last = MAX(cell->freed, span->last);
	}
	for (size_t i = draft->gaps.count; i--;)
		spans[cell_of(draft, draft->gaps.items[i].to)->group].arrival = (uint32_t)i + 1;
	return spans;
}

static bool lasts(const Scan *scan, uint32_t group)
{
	const GroupSpan *span = &scan->spans[group];
	uint32_t last = MIN(span->last, scan->draft->time);

	return last - span->first > LONG_LIFE;
}

static bool is_crowded(const Scan *scan, const uint32_t *events)
{
	size_t lasting = 0;

	for (uint32_t time = 1; time <= scan->draft->time && lasting <= CROWD; time++) {
		uint32_t group = scan->draft->cells.items[events[time]].group;

		if (lasts(scan, group)) {
			lasting += scan->spans[group].first == time;
			lasting -= scan->spans[group].last == time;
		}
	}
	return lasting > CROWD;
}

static bool is_free(const Scan *scan, size_t address, bool keeps_to_zones)
{
	return !(keeps_to_zones && address / ZONE % 2) &&
	       (address >= scan->taken.count || !scan->taken.items[address]);
}

/* Looks both ways at once, counting the free cells in a row at each front. */
static size_t nearest_run(Scan *scan, size_t near, size_t width, bool keeps_to_zones)
{
	size_t above = 0, below = 0;

	/* Or the variables of a long program would wander apart. */
	if (near > 3 * scan->most_in_use)
		near = 3 * scan->most_in_use;
	for (size_t step = 0; scan->searched++ < MAX_TEXT; step++) {
		above = is_free(scan, near + step, keeps_to_zones) ? above + 1 : 0;
		below =
		    step < near && is_free(scan, near - step - 1, keeps_to_zones) ? below + 1 : 0;
		if (above == width)
			return near + step + 1 - width;
		if (below == width)
			return near - step - 1;
	}
	return scan->taken.count;
}

static void mark_run(Scan *scan, size_t start, size_t width, bool taken)
{
	if (start + width > scan->taken.count)
		buffer_repeat(&scan->taken, 0, start + width - scan->taken.count);
	memset(scan->taken.items + start, taken, width);
	scan->in_use = taken ? scan->in_use + width : scan->in_use - width;
	if (scan->in_use > scan->most_in_use)
		scan->most_in_use = scan->in_use;
}

/* The placed group that a new one should be near; `latest` if nothing better is known. */
static uint32_t anchor_for(const Scan *scan, uint32_t group, uint32_t latest)
{
	const Draft *draft = scan->draft;
	size_t arrival = scan->spans[group].arrival;

	if (!arrival)
		return latest;
	uint32_t from = cell_of(draft, draft->gaps.items[arrival - 1].from)->group;
	if (!scan->crowded)
		return scan->spans[from].placed ? from : latest;
	for (size_t i = arrival; i < arrival + LOOK_AHEAD && i < draft->gaps.count; i++) {
		uint32_t next = cell_of(draft, draft->gaps.items[i].to)->group;

		if (scan->spans[next].placed && lasts(scan, next))
			return next;
	}
	return latest;
}

void place_in_order(const Draft *draft, Site *sites)
{
	uint32_t *events = list_events(draft), latest = 0;
	Scan scan = {draft, sites, .spans = measure_groups(draft)};

	RESERVE(scan.taken, 1);
	scan.crowded = is_crowded(&scan, events);
	for (uint32_t time = 1; time <= draft->time; time++) {
		const Cell *cell = &draft->cells.items[events[time]];
		GroupSpan *span = &scan.spans[cell->group];
		size_t width = (size_t)(span->high - span->low) + 1;
		bool is_anchor = !scan.crowded || lasts(&scan, cell->group);

		if (cell->group == draft->stack.cell)
			continue;
		if (!span->placed) {
			uint32_t anchor = anchor_for(&scan, cell->group, latest);
			size_t start = nearest_run(&scan, (size_t)sites[anchor].position, width,
			                           scan.crowded && is_anchor && anchor == latest &&
			                               width <= ZONE / 2);

			mark_run(&scan, start, width, true);
			sites[cell->group].position = (int32_t)start - span->low;
			span->placed = true;
			latest = is_anchor ? cell->group : anchor;
		} else if (cell->freed == time && !--span->remaining) {
			int32_t start = sites[cell->group].position + span->low;

			mark_run(&scan, (size_t)start, width, false);
		}
	}
	if (draft->stack.cell)
		sites[draft->stack.cell].position = (int32_t)scan.taken.count;
	release(scan.taken.items);
	release(scan.spans);
	release(events);
}
