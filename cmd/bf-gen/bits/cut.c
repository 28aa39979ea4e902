/*
 * Edmonds and Karp's method: send flow along shortest paths until the sink is out of reach. Each
 * search sends it along all the paths that its tree has to the sink, so few searches are needed.
 * What the source can still reach is its side of the cut.
 */
#include "cmd/bf-gen/bits/cut.h"

#include <string.h>

#include "common/base/attributes.h"

enum { MOST_SEARCHES = 200, WORK_PER_EDGE = 400 };

Network start_network(void)
{
	Network network = {0};

	add_node(&network);
	add_node(&network);
	PUSH(network.edges, (NetworkEdge){0});
	PUSH(network.edges, (NetworkEdge){0});
	return network;
}

uint32_t add_node(Network *network)
{
	PUSH(network->first_edges, 0);
	return (uint32_t)network->first_edges.count - 1;
}

static void add_arc(Network *network, uint32_t tail, uint32_t head, uint64_t room)
{
	PUSH(network->edges, (NetworkEdge){head, network->first_edges.items[tail], room});
	network->first_edges.items[tail] = (uint32_t)network->edges.count - 1;
}

void add_edge(Network *network, uint32_t tail, uint32_t head, uint64_t forwards, uint64_t backwards)
{
	if (tail == head)
		return;
	add_arc(network, tail, head, forwards);
	add_arc(network, head, tail, backwards);
}

typedef struct {
	NetworkEdge *edges;
	uint32_t *arrivals; /* by node: the edge that the search came by */
	uint32_t *queue;
	Cut cut;
	uint64_t work;
} Flow;

/* Along the tree, and then an edge into the sink. */
static void augment(Flow *flow, uint32_t last)
{
	NetworkEdge *edges = flow->edges;
	uint64_t amount = UINT64_MAX;

	for (uint32_t edge = last; edge && amount;
	     edge = flow->arrivals[edges[edge ^ 1].head], flow->work++)
		amount = MIN(amount, edges[edge].room);
	for (uint32_t edge = last; edge && amount; edge = flow->arrivals[edges[edge ^ 1].head]) {
		edges[edge].room -= amount;
		edges[edge ^ 1].room += amount;
	}
	flow->cut.cost += amount;
}

/* False if the sink is out of reach. */
static bool search(Flow *flow, const Network *network, uint64_t most_work)
{
	bool *reached = flow->cut.with_source, found = false;
	size_t count = 1;

	memset(reached, 0, network->first_edges.count * sizeof *reached);
	reached[flow->queue[0] = CUT_SOURCE] = true;
	for (size_t next = 0; next < count; next++) {
		for (uint32_t edge = network->first_edges.items[flow->queue[next]]; edge;
		     edge = flow->edges[edge].next) {
			uint32_t head = flow->edges[edge].head;

			if (!flow->edges[edge].room || reached[head])
				continue;
			if (head != CUT_SINK) {
				reached[flow->queue[count++] = head] = true;
				flow->arrivals[head] = edge;
			} else if (flow->work < most_work) {
				augment(flow, edge);
				found = true;
			}
		}
	}
	return found;
}

Cut minimum_cut(Network *network)
{
	size_t nodes = network->first_edges.count;
	Flow flow = {network->edges.items, allocate(nodes, sizeof(uint32_t)),
	             allocate(nodes, sizeof(uint32_t)),
	             .cut.with_source = allocate(nodes, sizeof(bool))};

	for (int searches = 0;
	     searches < MOST_SEARCHES &&
	     search(&flow, network, WORK_PER_EDGE * (uint64_t)network->edges.count);)
		searches++;
	release(flow.arrivals);
	release(flow.queue);
	release(network->edges.items);
	release(network->first_edges.items);
	return flow.cut;
}
