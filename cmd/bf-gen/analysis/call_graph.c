#include "cmd/bf-gen/analysis/call_graph.h"

#include "common/containers/graph.h"

CallGraph find_call_graph(const Module *module)
{
	const Instruction *code = module->code.items;
	size_t count = module->functions.count;
	Vertex *vertices = allocate(count, sizeof *vertices);
	CallGraph graph = {.nodes = allocate(count, sizeof(CallNode))};

	for (size_t at = 0, function = 0, end = 0; at < module->code.count; at++) {
		if (at == end) {
			function = (size_t)code[at].function;
			graph.nodes[function].body = block_at(module, at);
			end = graph.nodes[function].body.close + 1;
		} else if (code[at].op == OP_CALL) {
			PUSH(vertices[function].successors, (uint32_t)code[at].function);
		}
	}
	RESERVE(graph.order, count);
	graph.order.count = find_components(vertices, count, 1, graph.order.items);
	for (size_t i = 0; i < count; i++) {
		graph.nodes[i].component = vertices[i].component;
		graph.nodes[i].recursive = vertices[i].on_cycle;
		release(vertices[i].successors.items);
	}
	release(vertices);
	return graph;
}

void release_call_graph(CallGraph *graph)
{
	release(graph->nodes);
	release(graph->order.items);
}
