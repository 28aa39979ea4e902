/* Emitting operations, moving the cursor and finding variables, with the limits on each. */
#include "cmd/bf-from-bfpp/expand/activation.h"

#include "cmd/bf-from-bfpp/expand/explain.h"
#include "cmd/bf-from-bfpp/resolve/types.h"

enum { STEPS_PER_REGION = 16, MAX_KEPT_CALLS = 40 * MAX_NESTING };

#define MAX_DISTANCE (INT64_C(1) << 32)

Call *keep_calls(Activation *here)
{
	BfppExpander *expander = here->expander;
	Call **link = NULL;

	for (Activation *call = here; call->caller; call = call->caller) {
		bool kept_before = call->kept_call;

		if (!kept_before) {
			if (++expander->kept_calls > MAX_KEPT_CALLS)
				diag_fatal(expander->program->diag, here->outermost_call, NULL,
				           "-g passes its limit of %d calls", MAX_KEPT_CALLS);
			call->kept_call = ARENA_NEW(&expander->program->arena, Call);
			*call->kept_call = (Call){.name = call->call.name, .site = call->call.site};
		}
		if (link)
			*link = call->kept_call;
		if (kept_before)
			break;
		link = &call->kept_call->caller;
	}
	return here->kept_call;
}

void emit(Activation *here, Offset at, BfppOp op)
{
	BfppGenerator *generator = here->expander->generator;

	if (is_checking(here))
		return;
	op.origin = (OpOrigin){at, here->caller ? here->outermost_call.start : at,
	                       generator->writer.output->marks_origins ? keep_calls(here) : NULL};
	op.statements_before = (uint32_t)generator->statements.count;
	generate(generator, &op);
}

void give_up(Activation *here, Span span)
{
	here->expander->mistakes++;
	here->scope->cursor.vague = true;
	emit(here, span.start, (BfppOp){.kind = OP_FORGET});
}

Location shifted(const Activation *here, Location location, int64_t distance, Span span)
{
	location.cell += distance;
	if (llabs(location.cell) > MAX_DISTANCE)
		diag_fatal(here->expander->program->diag, span, calls_of(here),
		           "this lies further off than the limit of %lld cells",
		           (long long)MAX_DISTANCE);
	return location;
}

void move_to(Activation *here, Location location, Span span)
{
	int64_t distance = location.cell - here->scope->cursor.cell;

	if (distance)
		emit(here, span.start, (BfppOp){OP_MOVE, .amount = distance});
	here->scope->cursor = location;
}

const BfppType *locate(Activation *here, const FieldPath *path, Location *location)
{
	const BoundVariable *variable = scope_find(here->scope, here->first_slot + path->slot);

	spend(here, path->count, path->span);
	if (!variable) {
		explain_missing(here, path->words[0], path->slot);
		return NULL;
	}
	*location = variable->location;
	return follow_path(here->expander->program, path, variable->member->type, &location->cell);
}

bool locate_cell(Activation *here, const FieldPath *path, Location *location)
{
	return require_cell(here->expander->program, path, locate(here, path, location));
}

void lose_cursor(Activation *here, CursorLoss loss)
{
	size_t regions = here->scope->regions.count;

	scope_lose(here->scope, loss);
	spend(here, (here->scope->regions.count - regions) * STEPS_PER_REGION, loss.loop);
}
