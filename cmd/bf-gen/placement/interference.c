/*
 * What cell allocation needs to know of a draft: which groups the pointer travels between, and
 * which cells must not overlap. The latter come from a sweep over the times at which cells are
 * claimed and freed.
 */
#include "cmd/bf-gen/placement/interference.h"

enum {
	CLASHES_PER_CELL = 24,
	SPARE_CLASHES = 1 << 20,
	MOST_CLASHES = 1 << 23,
	MOST_GAPS = 1 << 21,
	LOOK_BACK = 16
};

uint32_t *list_events(const Draft *draft)
{
	uint32_t *events = allocate(draft->time + 1, sizeof *events);

	for (uint32_t cell = 1; cell < draft->cells.count; cell++) {
		events[draft->cells.items[cell].claimed] = cell;
		if (draft->cells.items[cell].freed != UINT32_MAX)
			events[draft->cells.items[cell].freed] = cell;
	}
	return events;
}

static bool has_few_clashes(const Draft *draft, const uint32_t *events)
{
	uint64_t pairs = 0, in_use = 0;

	for (uint32_t time = 1; time <= draft->time; time++) {
		const Cell *cell = &draft->cells.items[events[time]];

		if (cell->claimed == time)
			pairs += in_use++;
		else
			in_use--;
	}
	return pairs <= MOST_CLASHES &&
	       pairs <= SPARE_CLASHES + CLASHES_PER_CELL * draft->cells.count;
}

static int32_t reach_of(const Cell *cell)
{
	return cell->ends_tape ? ENDLESS_RUN : last_offset(cell);
}

/* Without `clashes` it only counts; with them it fills each group's range from the end. */
static void add_clash(Interference *graph, const Cell *mine, const Cell *theirs)
{
	if (!graph->clashes) {
		graph->clash_starts[mine->group]++;
		return;
	}
	graph->clashes[--graph->clash_starts[mine->group]] =
	    (Clash){theirs->group, mine->offset, reach_of(mine), theirs->offset, reach_of(theirs)};
}

static void sweep_clashes(const Draft *draft, const uint32_t *events, Interference *graph)
{
	ARRAY(const Cell *) in_use = {0};

	for (uint32_t time = 1; time <= draft->time; time++) {
		const Cell *cell = &draft->cells.items[events[time]];
		size_t kept = 0;

		if (cell->claimed != time)
			continue;
		for (size_t i = 0; i < in_use.count; i++) {
			const Cell *other = in_use.items[i];

			if (other->freed < time)
				continue;
			in_use.items[kept++] = other;
			if (other->group != cell->group) {
				add_clash(graph, cell, other);
				add_clash(graph, other, cell);
			}
		}
		in_use.count = kept;
		PUSH(in_use, cell);
	}
	release(in_use.items);
}

static void add_tie(const Draft *draft, Interference *graph, Spot mine, Spot theirs,
                    uint32_t weight)
{
	const Cell *my_cell = cell_of(draft, mine), *their_cell = cell_of(draft, theirs);

	if (my_cell->group == their_cell->group)
		return;
	if (!graph->ties)
		graph->tie_starts[my_cell->group]++;
	else
		graph->ties[--graph->tie_starts[my_cell->group]] =
		    (Tie){their_cell->group, offset_in_group(draft, mine),
		          offset_in_group(draft, theirs), weight};
}

static void sweep_ties(const Draft *draft, Interference *graph)
{
	for (size_t i = 1; i < draft->gaps.count; i++) {
		const Gap *gap = &draft->gaps.items[i];

		add_tie(draft, graph, gap->from, gap->to, gap->weight);
		add_tie(draft, graph, gap->to, gap->from, gap->weight);
	}
}

static bool merge_tie(Tie *earlier, size_t count, Tie tie)
{
	for (size_t i = count; i-- && i + LOOK_BACK >= count;)
		if (earlier[i].other == tie.other && earlier[i].mine == tie.mine &&
		    earlier[i].theirs == tie.theirs && earlier[i].weight < UINT32_MAX / 2) {
			earlier[i].weight += tie.weight;
			return true;
		}
	return false;
}

/* Sequences go back and forth, so most ties repeat a recent one. */
static void merge_ties(Interference *graph)
{
	uint32_t kept = 0;

	for (size_t group = 0; group < graph->count; group++) {
		uint32_t from = graph->tie_starts[group], start = graph->tie_starts[group] = kept;

		for (; from < graph->tie_starts[group + 1]; from++)
			if (!merge_tie(graph->ties + start, kept - start, graph->ties[from]))
				graph->ties[kept++] = graph->ties[from];
	}
	graph->tie_starts[graph->count] = kept;
}

/* Turns counts into the ends of ranges, and returns their total. */
static size_t accumulate(uint32_t *starts, size_t count)
{
	for (size_t i = 0; i < count; i++)
		starts[i + 1] += starts[i];
	return starts[count];
}

bool find_interference(const Draft *draft, Interference *graph)
{
	uint32_t *events = list_events(draft);
	size_t count = draft->cells.count;
	bool few = draft->gaps.count <= MOST_GAPS && has_few_clashes(draft, events);

	if (few) {
		*graph = (Interference){count, allocate(count + 1, sizeof(uint32_t)),
		                        allocate(count + 1, sizeof(uint32_t)), NULL, NULL};
		sweep_clashes(draft, events, graph);
		graph->clashes =
		    allocate(accumulate(graph->clash_starts, count) + 1, sizeof(Clash));
		sweep_clashes(draft, events, graph);
		sweep_ties(draft, graph);
		graph->ties = allocate(accumulate(graph->tie_starts, count) + 1, sizeof(Tie));
		sweep_ties(draft, graph);
		merge_ties(graph);
	}
	release(events);
	return few;
}

void release_interference(Interference *graph)
{
	release(graph->tie_starts);
	release(graph->clash_starts);
	release(graph->ties);
	release(graph->clashes);
}
