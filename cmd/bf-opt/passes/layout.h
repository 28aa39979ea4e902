/* Gives each lifetime a cell, so that the pointer has little to travel. */
#ifndef OPT_PASSES_LAYOUT_H
#define OPT_PASSES_LAYOUT_H

#include "cmd/bf-opt/analysis/lifetimes.h"

enum { TRIP_STOPS = 4 };

/* Costs `times` the distance between the outermost of its lifetimes. */
typedef struct {
	uint32_t stops[TRIP_STOPS];
	uint32_t count, times;
} Trip;

typedef ARRAY(Trip) Trips;

/*
 * Changes the `cell` of each lifetime to one from 0 up. Lifetimes that overlap get different cells.
 * The pointer travels from cell 0 to the lifetime `first`.
 */
void lay_out(Lifetimes *lifetimes, const Trips *trips, uint32_t first);

#endif
