/* Gives each lifetime a cell, so that the pointer has little to travel. */
#ifndef OPT_PASSES_CELL_ASSIGNMENT_H
#define OPT_PASSES_CELL_ASSIGNMENT_H

#include "cmd/bf-opt/analysis/lifetimes.h"

enum { MAX_EDGE_STOPS = 4, MOVE_WEIGHT = 4 /* of one move outside all loops */ };

/* Costs `weight` times the distance between the outermost of its lifetimes. */
typedef struct {
	uint32_t stops[MAX_EDGE_STOPS];
	uint32_t count, weight;
} TravelEdge;

typedef ARRAY(TravelEdge) TravelEdges;

/*
 * Changes the `cell` of each lifetime to one from 0 up. Lifetimes that overlap get different cells.
 * The pointer travels from cell 0 to the lifetime `first`.
 */
void assign_cells(Lifetimes *lifetimes, const TravelEdges *edges, uint32_t first);

#endif
