/*
 * Cell allocation: finds a site for each group so that the pointer travels little. The cost of a
 * group's ties is convex in its position, so its best site is the nearest free one on either side
 * of their weighted median. Groups are first placed in order of appearance, long arrays last. Then,
 * for as long as a budget that is linear in the code lasts, one group is put down beside a partner,
 * those that it displaces are placed afresh, and the change is kept unless it made things worse
 * by more than a slack that shrinks to nothing (threshold accepting).
 */
#include <stdlib.h>

#include "common/base/random.h"
#include "common/codegen/placement/interference.h"

enum {
	WIDEST_NARROW = 16,
	FIRST_REACH = 8,
	FIRST_SLACK = 600,
	WORK_PER_GROUP = 80000,
	MOST_SEARCH_WORK = 6000000,
	LEAST_WORK_PER_GROUP = 200
};

typedef struct {
	int32_t low, high;
} Extent;

typedef struct {
	int32_t position;
	uint32_t weight;
} Pull;

typedef struct {
	uint32_t group;
	Site site;
} Lifted;

typedef struct {
	const Draft *draft;
	Interference graph;
	Site *sites;
	bool *placed;
	ARRAY(uint32_t) groups;
	ARRAY(Extent) barred;
	ARRAY(Pull) pulls;
	ARRAY(Lifted) lifted;
	uint64_t work;
	Random random;
	int32_t reach; /* from 0, or the variables of a long program would wander apart */
} Placer;

static int32_t oriented(bool mirrored, int32_t offset)
{
	return mirrored ? -offset : offset;
}

/* The position at which a group would have this tie of no length. */
static int32_t pulled_to(const Placer *placer, const Tie *tie, bool mirrored)
{
	Site other = placer->sites[tie->other];

	return other.position + oriented(other.mirrored, tie->theirs) -
	       oriented(mirrored, tie->mine);
}

/* The positions at which a group would overlap the other one. */
static Extent barred_by(const Placer *placer, const Clash *clash, bool mirrored)
{
	Site other = placer->sites[clash->other];
	int32_t low = other.position + (other.mirrored ? -clash->their_high : clash->their_low);
	int32_t high = low + clash->their_high - clash->their_low;

	return mirrored ? (Extent){low + clash->my_low, high + clash->my_high}
	                : (Extent){low - clash->my_high, high - clash->my_low};
}

static void gather_pulls(Placer *placer, uint32_t group, bool mirrored)
{
	const Interference *graph = &placer->graph;

	placer->pulls.count = 0;
	for (uint32_t i = graph->tie_starts[group]; i < graph->tie_starts[group + 1]; i++)
		if (placer->placed[graph->ties[i].other])
			PUSH(placer->pulls, (Pull){pulled_to(placer, &graph->ties[i], mirrored),
			                           graph->ties[i].weight});
	placer->work += graph->tie_starts[group + 1] - graph->tie_starts[group] + 1;
}

static int64_t cost_at(Placer *placer, int32_t position)
{
	int64_t cost = 0;

	for (size_t i = 0; i < placer->pulls.count; i++)
		cost += llabs(placer->pulls.items[i].position - position) *
		        placer->pulls.items[i].weight;
	return cost;
}

static int32_t median_pull(Placer *placer)
{
	const Pull *pulls = placer->pulls.items;
	Extent range = {INT32_MAX, INT32_MIN};

	if (!placer->pulls.count)
		return 0;
	for (size_t i = 0; i < placer->pulls.count; i++) {
		range.low = pulls[i].position < range.low ? pulls[i].position : range.low;
		range.high = pulls[i].position > range.high ? pulls[i].position : range.high;
	}
	while (range.low < range.high) {
		int32_t middle = range.low + (range.high - range.low) / 2;
		int64_t above = 0;

		for (size_t i = 0; i < placer->pulls.count; i++)
			above += pulls[i].position > middle ? pulls[i].weight
			                                    : -(int64_t)pulls[i].weight;
		range = above > 0 ? (Extent){middle + 1, range.high} : (Extent){range.low, middle};
	}
	return range.low;
}

static void gather_barred(Placer *placer, uint32_t group, bool mirrored)
{
	const Interference *graph = &placer->graph;
	uint32_t start = graph->clash_starts[group], end = graph->clash_starts[group + 1];

	placer->barred.count = 0;
	RESERVE(placer->barred, end - start);
	for (uint32_t i = start; i < end; i++)
		if (placer->placed[graph->clashes[i].other])
			placer->barred.items[placer->barred.count++] =
			    barred_by(placer, &graph->clashes[i], mirrored);
}

/* The run of barred positions around `middle`, widened by one; just `middle` if that is free. */
static Extent nearest_free(Placer *placer, int32_t middle)
{
	Extent free = {middle, middle};

	for (bool moved = true; moved; placer->work += placer->barred.count) {
		moved = false;
		for (size_t i = 0; i < placer->barred.count; i++) {
			Extent barred = placer->barred.items[i];

			if (barred.low <= free.high && barred.high >= free.high) {
				free.high = barred.high + 1;
				moved = true;
			}
			if (barred.low <= free.low && barred.high >= free.low) {
				free.low = barred.low - 1;
				moved = true;
			}
		}
	}
	return free;
}

static bool is_lone(const Placer *placer, uint32_t group)
{
	return placer->draft->cells.items[group].members == 1 &&
	       placer->draft->cells.items[group].width == 1;
}

/* Returns the cost of its ties to the groups that are placed. */
static int64_t place_best(Placer *placer, uint32_t group)
{
	int64_t least = INT64_MAX;
	uint32_t coin = random_below(&placer->random, 4);

	for (unsigned way = 0; way < (is_lone(placer, group) ? 1U : 2U); way++) {
		bool mirrored = (way ^ coin) & 1;

		gather_pulls(placer, group, mirrored);
		gather_barred(placer, group, mirrored);
		int32_t aim = median_pull(placer), reach = placer->reach;
		Extent free = nearest_free(placer, aim > reach    ? reach
		                                   : aim < -reach ? -reach
		                                                  : aim);
		int32_t choices[] = {coin & 2 ? free.low : free.high,
		                     coin & 2 ? free.high : free.low};
		for (size_t i = 0; i < COUNT_OF(choices); i++) {
			int64_t cost = cost_at(placer, choices[i]);

			if (cost < least)
				placer->sites[group] = (Site){choices[i], mirrored};
			least = cost < least ? cost : least;
		}
	}
	placer->placed[group] = true;
	return least;
}

static int64_t cost_of(Placer *placer, uint32_t group)
{
	gather_pulls(placer, group, placer->sites[group].mirrored);
	return cost_at(placer, placer->sites[group].position);
}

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
	for (placer->work = 0; placer->work < budget;) {
		uint64_t slack = FIRST_SLACK * (budget - placer->work) / budget;

		try_move(placer, placer->groups.items[random_below(&placer->random, count)],
		         random_below(&placer->random, slack + 1));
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
	return weight < UINT32_MAX ? weight : UINT32_MAX;
}

static int by_descending_key(const void *one, const void *other)
{
	uint64_t a = *(const uint64_t *)one, b = *(const uint64_t *)other;

	return (a < b) - (a > b);
}

/* Arrays go round the rest, the busiest for their width nearest, so that they split nothing. */
static void place_wide(Placer *placer)
{
	ARRAY(uint64_t) keys = {0};

	RESERVE(keys, 1);
	for (uint32_t group = 1; group < placer->draft->cells.count; group++)
		if (placer->draft->cells.items[group].group == group && !placer->placed[group])
			PUSH(keys, urgency_of(placer, group) << 32 | group);
	qsort(keys.items, keys.count, sizeof *keys.items, by_descending_key);
	for (size_t i = 0; i < keys.count; i++)
		add_group(placer, (uint32_t)keys.items[i]);
	release(keys.items);
}

static uint64_t travel_of(const Draft *draft, const Site *sites)
{
	uint64_t travel = 0;

	for (size_t i = 1; i < draft->gaps.count; i++) {
		const Gap *gap = &draft->gaps.items[i];

		travel += gap->weight * (uint64_t)llabs((int64_t)address_of(draft, sites, gap->to) -
		                                        address_of(draft, sites, gap->from));
	}
	return travel;
}

static void search_for_sites(Placer *placer)
{
	placer->placed = allocate(placer->draft->cells.count + 1, sizeof(bool));
	placer->reach = FIRST_REACH;
	place_narrow(placer);
	placer->reach = INT32_MAX;
	place_wide(placer);
	improve(placer);
	release_interference(&placer->graph);
	release(placer->placed);
	release(placer->groups.items);
	release(placer->barred.items);
	release(placer->pulls.items);
	release(placer->lifted.items);
}

/* With a few hundred variables in use at once, the linear scan may do better than the search. */
Site *place_groups(const Draft *draft)
{
	Site *in_order = allocate(draft->cells.count + 1, sizeof(Site));
	Placer placer = {draft, .sites = NULL};

	place_in_order(draft, in_order);
	if (!find_interference(draft, &placer.graph))
		return in_order;
	placer.sites = allocate(draft->cells.count + 1, sizeof(Site));
	search_for_sites(&placer);
	bool search_won = travel_of(draft, placer.sites) <= travel_of(draft, in_order);
	release(search_won ? in_order : placer.sites);
	return search_won ? placer.sites : in_order;
}
