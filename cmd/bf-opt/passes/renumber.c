/*
 * Gives cells new places, so that those used together lie together. Either whole cells move, or
 * each of their lifetimes does. The travel to be shortened is a set of trips: one from each
 * operation to the next, except that a transfer loop, whose additions can come in any order, is one
 * round trip to all of its cells.
 *
 * Precondition: the program is relocatable. The new places are all right of the start.
 */
#include "cmd/bf-opt/passes/layout.h"
#include "cmd/bf-opt/passes/passes.h"
#include "common/base/map.h"

/* With more, the annealing could not try a step for each. */
enum { MAX_LIFETIMES = 200000 };

typedef struct {
	Trips trips;
	Map direct; /* from the two ends of a trip with no other stops to its number, from 1 */
} Itinerary;

static void add_direct_trip(Itinerary *itinerary, uint32_t from, uint32_t to, uint32_t times)
{
	if (from == to)
		return;
	uint64_t key = from < to ? (uint64_t)from << 32 | to : (uint64_t)to << 32 | from;
	uint32_t *number = map_slot(&itinerary->direct, key);
	if (!*number) {
		PUSH(itinerary->trips, (Trip){{from, to}, 2, 0});
		*number = (uint32_t)itinerary->trips.count;
	}
	itinerary->trips.items[*number - 1].times += times;
}

static void add_round_trip(Itinerary *itinerary, const uint32_t *stops, size_t count)
{
	Trip trip = {.count = (uint32_t)count, .times = 2};

	memcpy(trip.stops, stops, count * sizeof *stops);
	PUSH(itinerary->trips, trip);
}

/* Returns the lifetime that the pointer goes to first. */
static uint32_t plan_trips(Itinerary *itinerary, const Program *program, const uint32_t *of)
{
	uint32_t first = NO_LIFETIME, last = NO_LIFETIME;

	for (size_t at = 0; at < program->ops.count; at++) {
		Op op = program->ops.items[at];

		if (of[at] == NO_LIFETIME)
			continue;
		if (first == NO_LIFETIME)
			first = last = of[at];
		add_direct_trip(itinerary, last, of[at], 1);
		last = of[at];
		if (op.kind != OP_OPEN || !op.transfer)
			continue;
		size_t additions = op.partner - at - 1;
		if (additions > 2 && additions <= TRIP_STOPS) {
			add_round_trip(itinerary, of + at + 1, additions);
			at = op.partner;
		}
	}
	return first;
}

static bool renumber(const Program *from, Program *to, bool splits)
{
	Itinerary itinerary = {0};

	if (!from->ops.count || !program_is_relocatable(from))
		return false;
	Lifetimes lifetimes = find_lifetimes(from, splits);
	if (lifetimes.all.count > MAX_LIFETIMES) {
		lifetimes_release(&lifetimes);
		return false;
	}
	uint32_t first = plan_trips(&itinerary, from, lifetimes.of);
	if (first != NO_LIFETIME)
		lay_out(&lifetimes, &itinerary.trips, first);
	for (size_t at = 0; at < from->ops.count; at++) {
		Op op = from->ops.items[at];

		if (lifetimes.of[at] == NO_LIFETIME)
			continue;
		op.cell = lifetimes.all.items[lifetimes.of[at]].cell;
		program_append(to, op);
	}
	lifetimes_release(&lifetimes);
	release(itinerary.trips.items);
	map_release(&itinerary.direct);
	return true;
}

bool renumber_cells(const Program *from, Program *to)
{
	return renumber(from, to, false);
}

bool renumber_lifetimes(const Program *from, Program *to)
{
	return renumber(from, to, true);
}
