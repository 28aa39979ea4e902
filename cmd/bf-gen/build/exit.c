/*
 * An exit from a function sets a flag and returns. Once the call graph is known, each call that may
 * have led there is followed by "if flag { return }".
 */
#include "cmd/bf-gen/analysis/call_graph.h"
#include "cmd/bf-gen/build/builder.h"

void gen_exit(ModuleBuilder *builder)
{
	if (builder->function) {
		if (!builder->exited)
			builder->exited = new_static(builder, between(0, 1));
		gen_store(builder, builder->exited, 1);
	}
	gen_return(builder, NO_OPERAND);
}

static bool body_may_exit(const ModuleBuilder *builder, Block body, const CallGraph *graph,
                          const bool *may_exit)
{
	const Instruction *code = builder->module.code.items;

	for (size_t at = body.open; at < body.close; at++)
		if (code[at].to == builder->exited ||
		    (code[at].op == OP_CALL && may_exit[graph->nodes[code[at].function].component]))
			return true;
	return false;
}

void unwind_exits(ModuleBuilder *builder)
{
	Module *module = &builder->module;
	const Instruction *code = module->code.items;
	CallGraph graph = find_call_graph(module);
	bool *may_exit = allocate(module->functions.count + 1, sizeof(bool)); /* by component */
	Emitter emitter = {.module = module};

	for (size_t i = 0; i < graph.order.count; i++) {
		CallNode node = graph.nodes[graph.order.items[i]];

		may_exit[node.component] |= body_may_exit(builder, node.body, &graph, may_exit);
	}
	for (size_t at = 0; at < module->code.count; at++) {
		if (code[at].op != OP_CALL || !may_exit[graph.nodes[code[at].function].component])
			continue;
		at = last_of_call(module, at);
		for (size_t next = at + 1; code[next].op == OP_COPY || code[next].op == OP_NOTE;
		     next++)
			if (code[next].op == OP_NOTE && code[next].note_kind == NOTE_RETURN)
				at = next;
		emit_after(&emitter, at);
		emit_if(&emitter, OP_IF, builder->exited, 0);
		emit(&emitter, OP_RETURN, 0, 0, 0);
		emit_end(&emitter);
	}
	insert_emitted(&emitter);
	release(may_exit);
	release_call_graph(&graph);
}
