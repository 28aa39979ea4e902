/* The strongly connected components of a directed graph, such as that of a program's calls. */
#ifndef CONTAINERS_GRAPH_H
#define CONTAINERS_GRAPH_H

#include <stdbool.h>
#include <stdint.h>

#include "common/containers/array.h"

typedef struct {
	ARRAY(uint32_t) successors; /* for the caller to fill in */
	uint32_t component; /* the same for vertices that reach each other; 0 if not reached */
	bool on_cycle;
} Vertex;

/*
 * Searches from each of the first `roots` vertices. Writes those that it reaches to `order`, which
 * has room for all, and returns their number. Components stand together there, each after all that
 * it reaches.
 */
size_t find_components(Vertex *vertices, size_t count, size_t roots, uint32_t *order);

#endif
