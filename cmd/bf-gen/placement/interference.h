/* What the two halves of cell allocation share. Groups are numbered by their first Cell. */
#ifndef BF_GEN_PLACEMENT_INTERFERENCE_H
#define BF_GEN_PLACEMENT_INTERFERENCE_H

#include "cmd/bf-gen/placement/draft.h"

/* The pointer's trips between a place in this group and one in another. */
typedef struct {
	uint32_t other;
	int32_t mine, theirs; /* offsets */
	uint32_t weight;
} Tie;

/* Cells of this group and of another that are in use at the same time. */
typedef struct {
	uint32_t other;
	int32_t my_low, my_high, their_low, their_high;
} Clash;

typedef struct {
	size_t count; /* of cells, and so a bound on group numbers */
	uint32_t *tie_starts, *clash_starts;
	Tie *ties;
	Clash *clashes;
} Interference;

/* False if it would take too much memory, as when very many cells are in use at once. */
bool find_interference(const Draft *draft, Interference *graph);
void release_interference(Interference *graph);
/* By time: the cell that is claimed or freed then. */
uint32_t *list_events(const Draft *draft);

/* Fills in a site for each group without a Interference, less well. */
void place_in_order(const Draft *draft, Site *sites);

#endif
