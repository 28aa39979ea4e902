/*
 * A function's effects include those of all that it calls. They are gathered over the strongly
 * connected components of the call graph, callees first; the functions of one share theirs.
 */
#include "cmd/bf-lower/call_graph.h"

#include "common/containers/graph.h"

static void take_over(Routine *caller, const Routine *callee)
{
	const SbfSymbol *global = callee->last_global;

	caller->has_effects |= callee->has_effects;
	if (global &&
	    (!caller->last_global || caller->last_global->span.start < global->span.start))
		caller->last_global = global;
}

static void summarize_component(const SbfParser *parser, const uint32_t *members, size_t count)
{
	Routine *const *functions = parser->functions.items, *first = functions[members[0]];

	for (size_t i = 0; i < count; i++) {
		const Routine *member = functions[members[i]];

		take_over(first, member);
		for (size_t call = 0; call < member->calls.count; call++)
			take_over(first, member->calls.items[call].callee);
	}
	for (size_t i = 0; i < count; i++)
		take_over(functions[members[i]], first);
}

static void summarize_functions(const SbfParser *parser)
{
	size_t count = parser->functions.count;
	Vertex *vertices = allocate(count, sizeof *vertices);
	uint32_t *order = allocate(count, sizeof *order);

	for (size_t i = 0; i < count; i++)
		for (size_t call = 0; call < parser->functions.items[i]->calls.count; call++)
			PUSH(vertices[i].successors,
			     parser->functions.items[i]->calls.items[call].callee->index);
	find_components(vertices, count, count, order);
	for (size_t start = 0, end = 0; start < count; start = end) {
		while (end < count &&
		       vertices[order[end]].component == vertices[order[start]].component)
			end++;
		summarize_component(parser, order + start, end - start);
	}
	for (size_t i = 0; i < count; i++)
		parser->functions.items[i]->cycle =
		    vertices[i].on_cycle ? vertices[i].component : 0;
}

static void check_early_call(Diag *diag, CallSite call)
{
	const SbfSymbol *global = call.callee->last_global;

	if (!global || global->span.start < call.span.start)
		return;
	diag_error(diag, call.span,
	           "this call of '%s' uses '%s' before it is declared; move the declaration up",
	           call.callee->symbol->spelling, global->spelling);
	note_declaration(diag, global);
}

static void warn_of_uncalled_main(const SbfParser *parser)
{
	for (size_t i = 0; i < parser->functions.count && !parser->diag->errors; i++) {
		const Routine *routine = parser->functions.items[i];

		if (!routine->is_called && strcmp(routine->symbol->spelling, "main") == 0)
			diag_warning(parser->diag, routine->symbol->span,
			             "nothing calls 'main'; a program runs from its first line, so "
			             "end it with main()");
	}
}

void check_call_graph(const SbfParser *parser)
{
	summarize_functions(parser);
	warn_of_uncalled_main(parser);
	for (size_t i = 0; i < parser->top_level_calls.count; i++)
		check_early_call(parser->diag, parser->top_level_calls.items[i]);
	for (size_t i = 0; i < parser->unused_results.count && !parser->diag->errors; i++) {
		CallSite call = parser->unused_results.items[i];

		if (!call.callee->has_effects)
			diag_warning(
			    parser->diag, call.span,
			    "nothing uses the result of '%s', and it does nothing else; is an "
			    "operator, a ';' or an assignment missing?",
			    call.callee->symbol->spelling);
	}
}
