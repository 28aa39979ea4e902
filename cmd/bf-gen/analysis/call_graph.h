/* Which functions the main program can reach, and which of them recurse. */
#ifndef BF_GEN_CALL_GRAPH_H
#define BF_GEN_CALL_GRAPH_H

#include "cmd/bf-gen/ir/module.h"

typedef struct {
	Block body;
	uint32_t component; /* the same for functions that call each other; 0 if not reached */
	bool recursive;
} CallNode;

typedef struct {
	CallNode *nodes;         /* by function */
	ARRAY(FunctionId) order; /* those that can be reached; but for recursion, callees first */
} CallGraph;

CallGraph find_call_graph(const Module *module);
void release_call_graph(CallGraph *graph);

#endif
