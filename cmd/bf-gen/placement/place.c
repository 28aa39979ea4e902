/*
 * Cell allocation: finds a site for each group so that the pointer travels little. Groups are first
 * placed greedily in order of appearance, long arrays last. Then, for as long as a budget that is
 * linear in the code lasts, one group is put down beside a partner and those that it displaces are
 * placed afresh. The change is kept unless it made things worse by more than a slack that shrinks
 * to nothing (threshold accepting).
 */
#include <stdlib.h>

#include "cmd/bf-gen/placement/placer.h"
#include "common/containers/sort.h"

enum {
	WIDEST_NARROW = 16,
	FIRST_REACH = 8,
	FIRST_SLACK = 600,
	WORK_PER_GROUP = 80000,
	MOST_SEARCH_WORK = 6000000,
	LEAST_WORK_PER_GROUP = 200,
	CARRYING_SIZE = 12, /* of one cell in a slide, beside the way there and back */
	USUAL_EFFORT = 16,
	THOROUGH_EFFORT = 96,
};

/* Takes a group off the tape, and returns the cost of the ties that go with it. */
static int64_t lift(Placer *placer, uint32_t group)
{
	if (!placer->placed[group])
		return 0;
	PUSH(placer->lifted, (Lifted){group, placer->sites[group]});
	placer->placed[group] = false;
	return cost_of(placer, group);
}

/* Lifts what is in the way of a group at this site, and some of its partners. */
static int64_t make_way(Placer *placer, uint32_t group, Site site)
{
	const Interference *graph = &placer->graph;
	int64_t saved = lift(placer, group);

	for (uint32_t i = graph->clash_starts[group]; i < graph->clash_starts[group + 1]; i++) {
		Extent barred = barred_by(placer, &graph->clashes[i], site.mirrored);

		if (barred.low <= site.position && site.position <= barred.high)
			saved += lift(placer, graph->clashes[i].other);
	}
	placer->work += graph->clash_starts[group + 1] - graph->clash_starts[group];
	for (uint32_t i = graph->tie_starts[group]; i < graph->tie_starts[group + 1]; i++) {
		uint32_t other = graph->ties[i].other;

		if (graph->clash_starts[other + 1] - graph->clash_starts[other] <=
		        graph->clash_starts[group + 1] - graph->clash_starts[group] &&
		    random_below(&placer->random, 4))
			saved += lift(placer, other);
	}
	return saved;
}

static void try_move(Placer *placer, uint32_t group, int64_t slack)
{
	const Interference *graph = &placer->graph;
	uint32_t ties = graph->tie_starts[group + 1] - graph->tie_starts[group];

	placer->work++;
	if (!ties)
		return;
	const Tie *tie =
	    &graph->ties[graph->tie_starts[group] + random_below(&placer->random, ties)];
	Site site = {.mirrored = random_below(&placer->random, 2)};
	site.position =
	    pulled_to(placer, tie, site.mirrored) + (int32_t)random_below(&placer->random, 7) - 3;

	placer->lifted.count = 0;
	int64_t gain = make_way(placer, group, site) + slack;
	Lifted *lifted = placer->lifted.items;
	size_t count = placer->lifted.count;
	placer->sites[group] = site;
	placer->placed[group] = true;
	gain -= cost_of(placer, group);
	for (size_t i = 1; i < count && gain >= 0; i++) {
		size_t pick = i + random_below(&placer->random, count - i);
		Lifted next = lifted[pick];

		lifted[pick] = lifted[i];
		lifted[i] = next;
		gain -= place_best(placer, next.group);
	}
	for (size_t i = 0; i < count && gain < 0; i++) {
		placer->sites[lifted[i].group] = lifted[i].site;
		placer->placed[lifted[i].group] = true;
	}
}

static void improve(Placer *placer)
{
	uint64_t count = placer->groups.count, budget = WORK_PER_GROUP * count;

	if (budget > MOST_SEARCH_WORK)
		budget = MOST_SEARCH_WORK + LEAST_WORK_PER_GROUP * count;
	budget = budget * placer->effort / USUAL_EFFORT;
	for (placer->work = 0; placer->work < budget;) {
		uint64_t most_slack = FIRST_SLACK * (budget - placer->work) / budget;
		int64_t slack = random_below(&placer->random, most_slack + 1);

		try_move(placer, placer->groups.items[random_below(&placer->random, count)], slack);
	}
}

static void add_group(Placer *placer, uint32_t group)
{
	place_best(placer, group);
	PUSH(placer->groups, group);
}

static void place_narrow(Placer *placer)
{
	const Draft *draft = placer->draft;

	for (size_t i = 0; i < draft->gaps.count; i++) {
		uint32_t group = cell_of(draft, draft->gaps.items[i].to)->group;

		if (!placer->placed[group] && draft->cells.items[group].width <= WIDEST_NARROW)
			add_group(placer, group);
	}
}

static uint64_t urgency_of(const Placer *placer, uint32_t group)
{
	const Interference *graph = &placer->graph;
	uint64_t weight = 0;

	for (uint32_t i = graph->tie_starts[group]; i < graph->tie_starts[group + 1]; i++)
		weight += graph->ties[i].weight;
	weight = weight * 16 / placer->draft->cells.items[group].width;
	return MIN(weight, UINT32_MAX);
}

/* Arrays go round the rest, the busiest for their width nearest, so that they split nothing. */
static void place_wide(Placer *placer)
{
	ARRAY(uint64_t) keys = {0};

	RESERVE(keys, 1);
	for (uint32_t group = 1; group < placer->draft->cells.count; group++)
		if (placer->draft->cells.items[group].group == group && !placer->placed[group])
			PUSH(keys, urgency_of(placer, group) << 32 | group);
	sort_keys(keys.items, keys.count);
	for (size_t i = keys.count; i--;)
		add_group(placer, (uint32_t)keys.items[i]);
	release(keys.items);
}

static uint64_t gap_length(const Draft *draft, const Site *sites, const Gap *gap)
{
	return (uint64_t)llabs((int64_t)address_of(draft, sites, gap->to) -
	                       address_of(draft, sites, gap->from));
}

static uint64_t travel_of(const Draft *draft, const Site *sites)
{
	uint64_t travel = 0;

	for (size_t i = 1; i < draft->gaps.count; i++)
		travel +=
		    draft->gaps.items[i].weight * gap_length(draft, sites, &draft->gaps.items[i]);
	return travel;
}

/*
 * Replaces `best` if it finds better. A stack that comes first is a wall which the rest grows away
 * from.
 */
static void search_for_sites(Placer *placer, bool stack_first, Site *best)
{
	const Draft *draft = placer->draft;

	memset(placer->placed, 0, draft->cells.count * sizeof *placer->placed);
	placer->groups.count = 0;
	if (stack_first) {
		placer->sites[draft->stack.cell] = (Site){FIRST_REACH, false};
		placer->placed[draft->stack.cell] = true;
		PUSH(placer->groups, draft->stack.cell);
	}
	placer->reach = FIRST_REACH;
	place_narrow(placer);
	placer->reach = INT32_MAX;
	place_wide(placer);
	improve(placer);
	if (travel_of(draft, placer->sites) <= travel_of(draft, best))
		memcpy(best, placer->sites, draft->cells.count * sizeof *best);
}

/* With a few hundred variables in use at once, the linear scan may do better than the search. */
static Site *find_sites(const Draft *draft, unsigned effort)
{
	Site *best = allocate(draft->cells.count + 1, sizeof(Site));
	Placer placer = {draft, .effort = effort};

	place_in_order(draft, best);
	if (!find_interference(draft, &placer.graph))
		return best;
	placer.sites = allocate(draft->cells.count + 1, sizeof(Site));
	placer.placed = allocate(draft->cells.count + 1, sizeof(bool));
	search_for_sites(&placer, false, best);
	if (draft->stack.cell)
		search_for_sites(&placer, true, best);
	release_interference(&placer.graph);
	release(placer.sites);
	release(placer.placed);
	release(placer.groups.items);
	release(placer.barred.items);
	release(placer.pulls.items);
	release(placer.lifted.items);
	return best;
}

Site *place_groups(const Draft *draft, bool is_thorough)
{
	return find_sites(draft, is_thorough ? THOROUGH_EFFORT : USUAL_EFFORT);
}

uint64_t count_commands(const Draft *draft, const Site *sites)
{
	uint64_t commands = draft->commands.count;

	for (size_t i = 1; i < draft->gaps.count; i++)
		commands += gap_length(draft, sites, &draft->gaps.items[i]);
	for (size_t i = 0; i < draft->slides.count; i++)
		commands += draft->slides.items[i].count *
		            (uint64_t)(2 * llabs(draft->slides.items[i].distance) + CARRYING_SIZE);
	return commands;
}

uint64_t estimate_commands(const Draft *draft)
{
	Site *sites = find_sites(draft, 1);
	uint64_t commands = count_commands(draft, sites);

	release(sites);
	return commands;
}
