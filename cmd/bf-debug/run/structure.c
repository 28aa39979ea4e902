#include "cmd/bf-debug/run/structure.h"

#include "common/containers/graph.h"
#include "common/containers/names.h"

typedef struct {
	size_t event;
	Name caller, callee;
} CallEdge;

/* The function that is compiled once and holds this code, or "" for the top level. */
static const char *function_around(const CallChains *chains, Origin origin)
{
	const Origins *origins = &chains->source->origins;

	while (origin.call && !chains->inlined[origin.call].is_function_body)
		origin = origin_call(origins, origin)->site;
	return origin.call ? origin_call(origins, origin)->name : "";
}

bool *find_recursive_calls(const Timeline *timeline)
{
	const DebugEvent *events = timeline->events.items;
	bool *is_recursive = allocate(timeline->events.count, sizeof *is_recursive);
	ARRAY(CallEdge) calls = {0};
	Names functions = {0};

	for (size_t i = 0; i < timeline->events.count; i++) {
		if (events[i].point.kind != NOTE_CALL)
			continue;
		const char *name = function_around(&timeline->chains, events[i].origin);
		Name caller = names_intern(&functions, name, strlen(name));

		name = events[i].point.text;
		PUSH(calls, (CallEdge){i, caller, names_intern(&functions, name, strlen(name))});
	}
	size_t count = functions.spellings.count;
	Vertex *graph = allocate(count, sizeof *graph);

	for (size_t i = 0; i < calls.count; i++)
		PUSH(graph[calls.items[i].caller].successors, calls.items[i].callee);
	find_components(graph, count, count, allocate(count, sizeof(uint32_t)));
	for (size_t i = 0; i < calls.count; i++)
		is_recursive[calls.items[i].event] = graph[calls.items[i].caller].component ==
		                                     graph[calls.items[i].callee].component;
	return is_recursive;
}

bool *find_globals(const Timeline *timeline)
{
	const Origins *origins = timeline->shapes.origins;
	bool *is_global = allocate(origins->variables.count + 1, sizeof *is_global);

	for (size_t i = 0; i < timeline->events.count; i++) {
		const DebugEvent *event = &timeline->events.items[i];

		if (timeline->chains.inlined[event->origin.call].visible)
			continue;
		for (DebugScope scope = event->point.scope; scope && !is_global[scope];
		     scope = scope_variable(origins, scope)->outer)
			is_global[scope] = true;
	}
	return is_global;
}
