#include "cmd/bf-from-bfpp/expand/debug.h"

enum { MAX_VARIABLES = 100, MAX_CELLS = 16 };

const DebugSnapshot *take_snapshot(Activation *here, Span span)
{
	BfppProgram *program = here->expander->program;
	Scope *scope = here->scope;
	DebugSnapshot *snapshot = ARENA_NEW(&program->arena, DebugSnapshot);

	*snapshot = (DebugSnapshot){
	    span,
	    scope->cursor.cell,
	    scope->regions.items[scope->region].began.loop,
	    .variables = arena_allocate(&program->arena, MAX_VARIABLES * sizeof(SnapshotVariable)),
	};
	for (size_t slot = 0; slot < here->slots->count; slot++) {
		const BoundVariable *variable = scope_find(scope, here->first_slot + slot);
		const BfppType *type = variable ? variable->member->type : NULL;

		if (type && snapshot->count == MAX_VARIABLES)
			snapshot->left_out++;
		else if (type)
			snapshot->variables[snapshot->count++] = (SnapshotVariable){
			    word_text(program, variable->member->word),
			    type->size == 1 && !type->fields.count ? NULL
			                                           : type_name(program, type),
			    variable->location.cell - scope->cursor.cell,
			    type->size,
			};
	}
	here->expander->budget.spent += here->slots->count;
	return snapshot;
}

/* The cells from `offset` on, counted from the cursor. */
static const char *describe(Buffer *text, const CellValues *values, int64_t offset, int64_t count)
{
	text->count = 0;
	for (int64_t i = 0; i < count && i < MAX_CELLS; i++) {
		Content content = value_at(values, values->cursor + offset + i);

		if (content.known)
			buffer_printf(text, " %u", (unsigned)content.value);
		else
			buffer_puts(text, " ?");
	}
	buffer_puts(text, count > MAX_CELLS ? " ..." : count ? "" : " nothing");
	return buffer_string(text);
}

void show_snapshot(Diag *diag, const DebugSnapshot *snapshot, const CellValues *values)
{
	Buffer text = {0};

	diag->showing = true;
	diag_note(diag, snapshot->span, "debug: the cursor is at cell %lld, which holds%s",
	          (long long)snapshot->cursor, describe(&text, values, 0, 1));
	if (snapshot->counted_from.length)
		diag_note(diag, snapshot->counted_from,
		          "cells are counted from where this loop last tested one");
	for (size_t i = 0; i < snapshot->count; i++) {
		const SnapshotVariable *variable = &snapshot->variables[i];
		int64_t cell = snapshot->cursor + variable->offset;

		diag_hint(diag, "%s%s%s at cell %lld holds%s", variable->name,
		          variable->type ? ": " : "", variable->type ? variable->type : "",
		          (long long)cell,
		          describe(&text, values, variable->offset, variable->size));
	}
	if (snapshot->left_out)
		diag_hint(diag, "%zu more variables are not shown", snapshot->left_out);
	release(text.items);
}
