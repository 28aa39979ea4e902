/* Tarjan's algorithm, with a stack of its own, so that a long path cannot overflow the C stack. */
#include "common/containers/graph.h"

typedef struct {
	uint32_t index, low_link; /* 0 until it is visited */
	size_t next;              /* the successor where the search goes on */
} VertexVisit;

typedef struct {
	Vertex *vertices;
	VertexVisit *visits;
	ARRAY(uint32_t) path, unassigned;
	uint32_t *order;
	uint32_t visited, ordered;
} ComponentSearch;

static void enter(ComponentSearch *search, uint32_t vertex)
{
	search->visited++;
	search->visits[vertex] = (VertexVisit){search->visited, search->visited, 0};
	PUSH(search->path, vertex);
	PUSH(search->unassigned, vertex);
}

static void lower_link(VertexVisit *visit, uint32_t link)
{
	visit->low_link = MIN(link, visit->low_link);
}

static void leave_vertex(ComponentSearch *search)
{
	uint32_t vertex = POP(search->path), member;
	VertexVisit visit = search->visits[vertex];

	if (search->path.count)
		lower_link(&search->visits[LAST(search->path)], visit.low_link);
	if (visit.low_link != visit.index)
		return;
	bool several = LAST(search->unassigned) != vertex;
	do {
		member = search->order[search->ordered++] = POP(search->unassigned);
		search->vertices[member].component = visit.index;
		search->vertices[member].on_cycle |= several;
	} while (member != vertex);
}

static void follow_edge(ComponentSearch *search, uint32_t from, uint32_t to)
{
	search->vertices[to].on_cycle |= to == from;
	if (!search->visits[to].index)
		enter(search, to);
	else if (!search->vertices[to].component)
		lower_link(&search->visits[from], search->visits[to].index);
}

size_t find_components(Vertex *vertices, size_t count, size_t roots, uint32_t *order)
{
	ComponentSearch search = {vertices, .visits = allocate(count, sizeof(VertexVisit))};

	search.order = order;
	for (uint32_t root = 0; root < roots; root++) {
		if (!search.visits[root].index)
			enter(&search, root);
		while (search.path.count) {
			uint32_t vertex = LAST(search.path);
			size_t next = search.visits[vertex].next++;

			if (next == vertices[vertex].successors.count)
				leave_vertex(&search);
			else
				follow_edge(&search, vertex,
				            vertices[vertex].successors.items[next]);
		}
	}
	release(search.visits);
	release(search.path.items);
	release(search.unassigned.items);
	return search.ordered;
}
