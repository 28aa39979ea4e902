/*
 * Each call of a macro is a statement, and so is each line of builtins and commands between them:
 * "to(A) [ to(B) + to(A) - ]" is one. The predefined macros have none inside.
 *
 * All symbols are global, so there are only two scopes: one where the pointer's position is known,
 * and one where it is lost and no value is held. They are made last, when it is known which symbols
 * were used as cells; until then a note has a stand-in.
 */
#include "cmd/bf-from-bfmacro/statements.h"

#include <stdlib.h>

enum { POINTER_LOST, POINTER_KNOWN };

static void add_note(StatementMarker *marker, NoteKind kind, Offset at, Call *call)
{
	const PointerTracker *pointer = marker->pointer;
	bool is_known = !pointer->lost && llabs(pointer->position) < MAX_DEBUG_CELL;

	PUSH(marker->tentative,
	     (TentativeNote){marker->output->origins.notes.count, marker->anchored});
	output_note(marker->output,
	            (DebugPoint){kind, is_known ? POINTER_KNOWN : POINTER_LOST,
	                         is_known ? pointer->position : 0, NULL},
	            at, call);
	marker->loops_at_last_note = pointer->loops.count;
}

static bool is_marking(const StatementMarker *marker)
{
	return marker->output->marks_origins &&
	       marker->output->origins.notes.count < MAX_STATEMENTS;
}

void mark_statement(StatementMarker *marker, BodyProgress *body, const Statement *statement,
                    Call *call)
{
	const BfmacroProgram *program = marker->pointer->program;

	if (!is_marking(marker) || statement->kind == STATEMENT_COMMENT ||
	    is_predefined(program, statement->span))
		return;
	const char *line = source_place(program->diag->source, statement->span.start).line.text;
	bool is_call = statement->kind == STATEMENT_CALL &&
	               macro_named(program, statement->name)->kind == MACRO_DEFINED;

	if (is_call || body->after_call || line != body->line)
		add_note(marker,
		         marker->pointer->loops.count > marker->loops_at_last_note ? NOTE_ITERATION
		                                                                   : NOTE_STATEMENT,
		         statement->span.start, call);
	*body = (BodyProgress){line, is_call};
}

void mark_cell(StatementMarker *marker, const BfmacroArgument *argument, bool anchors)
{
	if (!is_marking(marker))
		return;
	if (anchors)
		marker->anchored = marker->loop_starts.count;
	if (argument->kind == ARGUMENT_SYMBOL && !map_get(&marker->is_cell, argument->name)) {
		*map_slot(&marker->is_cell, argument->name) = 1;
		PUSH(marker->cells, argument);
	}
}

void mark_bracket(StatementMarker *marker, char bracket)
{
	if (!is_marking(marker))
		return;
	if (bracket == '[') {
		PUSH(marker->loop_starts, marker->tentative.count);
		return;
	}
	size_t start = POP(marker->loop_starts), depth = marker->loop_starts.count;

	while (marker->pointer->lost && marker->tentative.count > start) {
		TentativeNote inside = POP(marker->tentative);

		if (inside.anchored <= depth)
			marker->output->origins.notes.items[inside.note].point.scope = POINTER_LOST;
	}
	marker->anchored = MIN(marker->anchored, depth);
	marker->loops_at_last_note = MIN(marker->loops_at_last_note, depth);
}

static DebugScope make_scope(const StatementMarker *marker, bool is_held)
{
	DebugScope scope = 0;

	for (size_t i = 0; i < marker->cells.count; i++) {
		const BfmacroArgument *symbol = marker->cells.items[i];
		DebugVariable variable = {
		    names_text(&marker->pointer->program->names, symbol->name), scope,
		    .bytes = is_held && symbol->value < MAX_DEBUG_CELL, .cells = {symbol->value}};

		scope = output_variable(marker->output, &variable);
	}
	return scope;
}

void mark_end(StatementMarker *marker)
{
	Origins *origins = &marker->output->origins;
	DebugScope scopes[] = {[POINTER_LOST] = 0, [POINTER_KNOWN] = 0};

	if (!is_marking(marker) || !origins->notes.count) {
		origins->notes.count = 0;
		return;
	}
	add_note(marker, NOTE_END, marker->pointer->program->predefined - 1, NULL);
	for (size_t i = 0; i < origins->notes.count; i++) {
		DebugScope *scope = &origins->notes.items[i].point.scope;

		if (!scopes[*scope])
			scopes[*scope] = make_scope(marker, *scope == POINTER_KNOWN);
		*scope = scopes[*scope];
	}
}
