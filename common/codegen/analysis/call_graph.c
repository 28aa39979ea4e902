/* Tarjan's algorithm for strongly connected components, with a stack of its own. */
#include "common/codegen/analysis/call_graph.h"

typedef struct {
	uint32_t index, low_link; /* 0 until it is visited */
	uint32_t next;            /* the instruction where the search goes on */
} Visit;

typedef struct {
	const Module *module;
	CallGraph graph;
	Visit *visits;
	ARRAY(FunctionId) path, unassigned;
	uint32_t visited;
} ComponentSearch;

static void enter(ComponentSearch *search, FunctionId function)
{
	search->visited++;
	search->visits[function] =
	    (Visit){search->visited, search->visited, search->graph.nodes[function].body.open};
	PUSH(search->path, function);
	PUSH(search->unassigned, function);
}

static void lower_link(Visit *visit, uint32_t link)
{
	visit->low_link = link < visit->low_link ? link : visit->low_link;
}

static void leave_function(ComponentSearch *search)
{
	FunctionId function = POP(search->path), member;
	Visit visit = search->visits[function];

	if (search->path.count)
		lower_link(&search->visits[LAST(search->path)], visit.low_link);
	if (visit.low_link != visit.index)
		return;
	bool several = LAST(search->unassigned) != function;
	do {
		member = POP(search->unassigned);
		search->graph.nodes[member].component = visit.index;
		search->graph.nodes[member].recursive |= several;
		PUSH(search->graph.order, member);
	} while (member != function);
}

static void follow_call(ComponentSearch *search, FunctionId caller, FunctionId callee)
{
	CallNode *node = &search->graph.nodes[callee];

	node->recursive |= callee == caller;
	if (!search->visits[callee].index)
		enter(search, callee);
	else if (!node->component)
		lower_link(&search->visits[caller], search->visits[callee].index);
}

CallGraph find_call_graph(const Module *module)
{
	const Instruction *code = module->code.items;
	size_t count = module->functions.count;
	ComponentSearch search = {module, .visits = allocate(count, sizeof(Visit))};

	search.graph.nodes = allocate(count, sizeof(CallNode));
	for (size_t at = 0; at < module->code.count; at = block_at(module, at).close + 1)
		search.graph.nodes[code[at].number].body = block_at(module, at);
	for (enter(&search, 0); search.path.count;) {
		FunctionId function = LAST(search.path);
		uint32_t at = search.visits[function].next++;

		if (at == search.graph.nodes[function].body.close)
			leave_function(&search);
		else if (code[at].op == OP_CALL)
			follow_call(&search, function, (FunctionId)code[at].number);
	}
	release(search.visits);
	release(search.path.items);
	release(search.unassigned.items);
	return search.graph;
}

void release_call_graph(CallGraph *graph)
{
	release(graph->nodes);
	release(graph->order.items);
}
