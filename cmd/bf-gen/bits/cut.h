/* The minimum cut of a network. */
#ifndef BF_GEN_CUT_H
#define BF_GEN_CUT_H

#include <stdbool.h>
#include <stdint.h>

#include "common/containers/array.h"

enum { CUT_SINK, CUT_SOURCE };

/* The edges 2k and 2k + 1 are each other's reverse. */
typedef struct {
	uint32_t head, next; /* `next` leaves the same node; 0 if there is no other */
	uint64_t room;
} NetworkEdge;

typedef struct {
	ARRAY(NetworkEdge) edges;
	ARRAY(uint32_t) first_edges; /* by node */
} Network;

typedef struct {
	bool *with_source; /* by node */
	uint64_t cost;
} Cut;

Network start_network(void);
uint32_t add_node(Network *network);
void add_edge(Network *network, uint32_t tail, uint32_t head, uint64_t forwards,
              uint64_t backwards);
/* Releases the network. One that would take too long gets a cut that is not the least. */
Cut minimum_cut(Network *network);

#endif
