/*
 * Cell allocation: gives each lifetime a new cell, so that those used together are neighbours.
 * ",>>>>,[<<<<+>>>>-]" becomes ",>,[<+>-]".
 *
 * The pointer's travel is described as a graph on the lifetimes, for cell_assignment.c to minimize.
 * There is an edge from each operation to the next. A transfer loop, whose additions can come in
 * any order, is a single edge that joins all of its cells and counts twice, for the way there and
 * back.
 *
 * Precondition: the program is relocatable. The new cells are all right of the start.
 */
#include "cmd/bf-opt/passes/cell_assignment.h"
#include "cmd/bf-opt/passes/passes.h"
#include "common/containers/map.h"

/* With more, the annealing could not try a step for each. */
enum { MAX_LIFETIMES = 200000 };
enum { DEEPEST_WEIGHED = 4 };

typedef struct {
	TravelEdges edges;
	Map direct; /* from the ends of an edge with two stops to its number, from 1 */
} TravelGraph;

/* Size comes first, but a move weighs a little more for each loop that repeats it. */
static uint32_t move_weight(int loops)
{
	return MOVE_WEIGHT + (uint32_t)MIN(loops, DEEPEST_WEIGHED);
}

static void add_direct_edge(TravelGraph *graph, uint32_t from, uint32_t to, uint32_t weight)
{
	if (from == to)
		return;
	uint64_t key = from < to ? (uint64_t)from << 32 | to : (uint64_t)to << 32 | from;
	uint32_t *number = map_slot(&graph->direct, key);
	if (!*number) {
		PUSH(graph->edges, (TravelEdge){{from, to}, 2, 0});
		*number = (uint32_t)graph->edges.count;
	}
	graph->edges.items[*number - 1].weight += weight;
}

static void add_loop_edge(TravelGraph *graph, const uint32_t *stops, size_t count, uint32_t weight)
{
	TravelEdge edge = {.count = (uint32_t)count, .weight = 2 * weight};

	memcpy(edge.stops, stops, count * sizeof *stops);
	PUSH(graph->edges, edge);
}

/* Returns the lifetime that the pointer goes to first. */
static uint32_t build_travel_graph(TravelGraph *graph, const CellProgram *program,
                                   const uint32_t *of)
{
	uint32_t first = NO_LIFETIME, last = NO_LIFETIME;
	int loops = 0;

	for (size_t at = 0; at < program->ops.count; at++) {
		CellOp op = program->ops.items[at];

		if (of[at] == NO_LIFETIME)
			continue;
		if (first == NO_LIFETIME)
			first = last = of[at];
		add_direct_edge(graph, last, of[at], move_weight(loops));
		loops += loops_entered(op);
		last = of[at];
		if (op.kind != OP_OPEN || !op.transfer)
			continue;
		size_t additions = op.partner - at - 1;
		if (additions > 2 && additions <= MAX_EDGE_STOPS) {
			add_loop_edge(graph, of + at + 1, additions, move_weight(loops));
			loops -= loops_entered(op);
			at = op.partner;
		}
	}
	return first;
}

bool renumber_lifetimes(const CellProgram *from, CellProgram *to)
{
	TravelGraph graph = {0};

	if (!from->ops.count || !program_is_relocatable(from))
		return false;
	Lifetimes lifetimes = find_lifetimes(from);
	if (lifetimes.all.count > MAX_LIFETIMES) {
		lifetimes_release(&lifetimes);
		return false;
	}
	uint32_t first = build_travel_graph(&graph, from, lifetimes.of);
	if (first != NO_LIFETIME)
		assign_cells(&lifetimes, &graph.edges, first);
	for (size_t at = 0; at < from->ops.count; at++) {
		CellOp op = from->ops.items[at];

		if (lifetimes.of[at] == NO_LIFETIME)
			continue;
		op.cell = lifetimes.all.items[lifetimes.of[at]].cell;
		program_append(to, op);
	}
	lifetimes_release(&lifetimes);
	release(graph.edges.items);
	map_release(&graph.direct);
	return true;
}
