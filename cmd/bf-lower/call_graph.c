/*
 * Tarjan's algorithm finds the strongly connected components of the call graph, callees first. The
 * functions of one component call each other, so they are recursive and share all their effects.
 */
#include "cmd/bf-lower/call_graph.h"

#define FINISHED UINT32_MAX

typedef struct {
	const Parser *parser;
	ARRAY(Routine *) open;
	uint32_t visited;
} ComponentSearch;

static void take_over(Routine *caller, const Routine *callee)
{
	const Symbol *global = callee->last_global;

	caller->has_effects |= callee->has_effects;
	if (global &&
	    (!caller->last_global || caller->last_global->span.start < global->span.start))
		caller->last_global = global;
}

static void finish_component(ComponentSearch *search, const Routine *root, bool is_recursive)
{
	for (Routine *member = NULL; member != root;) {
		member = POP(search->open);
		member->low_link = FINISHED;
		take_over(member, root);
		if (is_recursive && member->own_array.length)
			diag_error(
			    search->parser->diag, member->own_array,
			    "'%s' is recursive, so it cannot have an array or a text of its own; "
			    "declare this at the top level",
			    member->symbol->spelling);
	}
}

static void visit(ComponentSearch *search, Routine *routine)
{
	bool is_recursive = false;

	check_nesting(&search->parser->reader->stack, 0, "calls", routine->symbol->span, NULL);
	routine->order = routine->low_link = ++search->visited;
	PUSH(search->open, routine);
	for (size_t i = 0; i < routine->calls.count; i++) {
		Routine *callee = routine->calls.items[i].callee;

		if (!callee->order)
			visit(search, callee);
		take_over(routine, callee);
		is_recursive |= callee->low_link != FINISHED;
		if (callee->low_link < routine->low_link)
			routine->low_link = callee->low_link;
	}
	if (routine->low_link == routine->order)
		finish_component(search, routine, is_recursive);
}

static void check_early_call(Diag *diag, CallSite call)
{
	const Symbol *global = call.callee->last_global;

	if (!global || global->span.start < call.span.start)
		return;
	diag_error(diag, call.span,
	           "this call of '%s' uses '%s' before it is declared; move the declaration up",
	           call.callee->symbol->spelling, global->spelling);
	note_declaration(diag, global);
}

void check_call_graph(const Parser *parser)
{
	ComponentSearch search = {.parser = parser};

	for (size_t i = 0; i < parser->functions.count; i++)
		if (!parser->functions.items[i]->order)
			visit(&search, parser->functions.items[i]);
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
