/*
 * The best site for one group, given the others. The cost of its ties is convex in its position, so
 * that site is the nearest free one on either side of their weighted median.
 */
#include <stdlib.h>

#include "cmd/bf-gen/placement/placer.h"

static int32_t oriented(bool mirrored, int32_t offset)
{
	return mirrored ? -offset : offset;
}

int32_t pulled_to(const Placer *placer, const Tie *tie, bool mirrored)
{
	Site other = placer->sites[tie->other];

	return other.position + oriented(other.mirrored, tie->theirs) -
	       oriented(mirrored, tie->mine);
}

Extent barred_by(const Placer *placer, const Clash *clash, bool mirrored)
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
		range.low = MIN(pulls[i].position, range.low);
		range.high = MAX(pulls[i].position, range.high);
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

int64_t place_best(Placer *placer, uint32_t group)
{
	int64_t least = INT64_MAX;
	bool has_ties = placer->graph.tie_starts[group] < placer->graph.tie_starts[group + 1];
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
			/* With no ties all sites would cost nothing, even one at the far end of a
			 * wall. */
			int64_t cost = has_ties ? cost_at(placer, choices[i]) : llabs(choices[i]);

			if (cost < least)
				placer->sites[group] = (Site){choices[i], mirrored};
			least = MIN(cost, least);
		}
	}
	placer->placed[group] = true;
	return has_ties ? least : 0;
}

int64_t cost_of(Placer *placer, uint32_t group)
{
	gather_pulls(placer, group, placer->sites[group].mirrored);
	return cost_at(placer, placer->sites[group].position);
}
