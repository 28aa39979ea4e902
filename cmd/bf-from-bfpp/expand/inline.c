/* Calls: the arguments are located, and the body is expanded with its parameters bound to them. */
#include "cmd/bf-from-bfpp/expand/expand.h"
#include "cmd/bf-from-bfpp/expand/explain.h"

/* Puts the arguments in the first slots past the caller's. False after an error. */
static bool locate_arguments(Activation *here, const RunStatement *run)
{
	bool good = run->function && run->function->state == FUNCTION_READY;

	for (uint32_t i = 0; i < run->count; i++) {
		const Member *parameter =
		    run->function ? &run->function->parameters.members.items[i] : NULL;
		Location location = {0};
		const BfppType *type = locate(here, &run->arguments[i], &location);

		if (type && parameter && parameter->type && type != parameter->type)
			explain_wrong_type(here, run, i, type);
		good = good && parameter && type == parameter->type && !location.vague;
		PUSH(here->scope->variables, (BoundVariable){.location = location});
	}
	return good;
}

static void expand_constant(Activation *callee, const BoundVariable *arguments)
{
	const Function *function = callee->function;
	Activation *here = callee->caller;

	move_to(here, arguments[0].location, callee->call.site);
	emit(here, callee->call.site.start,
	     (BfppOp){function->sets ? OP_SET_CONSTANT : OP_ADD_CONSTANT, function->amount,
	              .scratch = arguments[1].location.cell - arguments[0].location.cell});
}

static void expand_body(Activation *callee, size_t first_argument)
{
	const AnchoredMembers *layout = &callee->function->parameters;
	Scope *scope = callee->scope;
	Location anchor = scope->variables.items[first_argument + layout->anchor_member].location;

	check_nesting(&callee->expander->program->stack, callee->depth, "function calls",
	              callee->call.site, calls_of(callee->caller));
	spend(callee, callee->slots->count, callee->call.site);
	callee->first_slot = scope_add_slots(scope, callee->slots->count);
	/* Backwards, so that the first of two namesakes counts. */
	for (uint32_t i = layout->members.count; i--;)
		scope_declare(scope, callee->first_slot + layout->members.items[i].slot,
		              &layout->members.items[i],
		              scope->variables.items[first_argument + i].location);
	anchor.cell += layout->anchor_offset - layout->members.items[layout->anchor_member].offset;
	move_to(callee->caller, anchor, callee->call.site);
	expand_statements(callee, callee->function->body);
}

static void take_exit(Activation *here, FunctionExit exit, const BoundVariable *arguments,
                      Span call)
{
	if (exit.lost_by.length)
		lose_cursor(here, (CursorLoss){exit.lost_by, call});
	else
		here->scope->cursor =
		    shifted(here, arguments[exit.parameter].location, exit.offset, call);
}

void expand_run(Activation *here, const BfppNode *node)
{
	const Function *function = node->run->function;
	Scope *scope = here->scope;
	size_t first = scope->variables.count;

	if (!locate_arguments(here, node->run)) {
		give_up(here, node->span);
	} else if (is_checking(here)) {
		take_exit(here, function->exit, &scope->variables.items[first], node->span);
	} else {
		Activation callee = {
		    here->expander,
		    scope,
		    function,
		    &function->slots,
		    .marks = &(BodyMarks){.scope_is_stale = true},
		    .caller = here,
		    .call = {here->caller ? &here->call : NULL,
		             word_text(here->expander->program, node->run->word), node->span, 0},
		    .outermost_call = here->caller ? here->outermost_call : node->span,
		    .depth = here->depth + 1,
		};

		if (function->is_constant)
			expand_constant(&callee, &scope->variables.items[first]);
		else
			expand_body(&callee, first);
	}
	scope->variables.count = first;
}
