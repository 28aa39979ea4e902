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

static void add_note(Annotator *annotator, NoteKind kind, Offset at, Call *call)
{
	const PointerTracker *pointer = annotator->pointer;
	bool is_known = !pointer->lost && llabs(pointer->position) < MAX_DEBUG_CELL;

	PUSH(annotator->tentative,
	     (TentativeNote){annotator->output->origins.notes.count, annotator->anchored});
	output_note(annotator->output,
	            (DebugPoint){kind, is_known ? POINTER_KNOWN : POINTER_LOST,
	                         is_known ? pointer->position : 0, NULL},
	            at, call);
	annotator->loops_at_last_note = pointer->loops.count;
}

static bool is_marking(const Annotator *annotator)
{
	return annotator->output->marks_origins &&
	       annotator->output->origins.notes.count < MAX_STATEMENTS;
}

void mark_statement(Annotator *annotator, BodyProgress *body, const Statement *statement,
                    Call *call)
{
	const BfmacroProgram *program = annotator->pointer->program;

	if (!is_marking(annotator) || statement->kind == STATEMENT_COMMENT ||
	    is_predefined(program, statement->span))
		return;
	const char *line = source_place(program->diag->source, statement->span.start).line.text;
	bool is_call = statement->kind == STATEMENT_CALL &&
	               macro_named(program, statement->name)->kind == MACRO_DEFINED;

	if (is_call || body->after_call || line != body->line)
		add_note(annotator,
		         annotator->pointer->loops.count > annotator->loops_at_last_note
		             ? NOTE_ITERATION
		             : NOTE_STATEMENT,
		         statement->span.start, call);
	*body = (BodyProgress){line, is_call};
}

void mark_cell(Annotator *annotator, const BfmacroArgument *argument, bool anchors)
{
	if (!is_marking(annotator))
		return;
	if (anchors)
		annotator->anchored = annotator->loop_starts.count;
	if (argument->kind == ARGUMENT_SYMBOL && !map_get(&annotator->is_cell, argument->name)) {
		*map_slot(&annotator->is_cell, argument->name) = 1;
		PUSH(annotator->cells, argument);
	}
}

void mark_bracket(Annotator *annotator, char bracket)
{
	if (!is_marking(annotator))
		return;
	if (bracket == '[') {
		PUSH(annotator->loop_starts, annotator->tentative.count);
		return;
	}
	size_t start = POP(annotator->loop_starts), depth = annotator->loop_starts.count;

	while (annotator->pointer->lost && annotator->tentative.count > start) {
		TentativeNote inside = POP(annotator->tentative);

		if (inside.anchored <= depth)
			annotator->output->origins.notes.items[inside.note].point.scope =
			    POINTER_LOST;
	}
	annotator->anchored = MIN(annotator->anchored, depth);
	annotator->loops_at_last_note = MIN(annotator->loops_at_last_note, depth);
}

static DebugScope make_scope(const Annotator *annotator, bool is_held)
{
	DebugScope scope = 0;

	for (size_t i = 0; i < annotator->cells.count; i++) {
		const BfmacroArgument *symbol = annotator->cells.items[i];
		DebugVariable variable = {
		    names_text(&annotator->pointer->program->names, symbol->name), scope,
		    .bytes = is_held && symbol->value < MAX_DEBUG_CELL, .cells = {symbol->value}};

		scope = output_variable(annotator->output, &variable);
	}
	return scope;
}

void mark_end(Annotator *annotator)
{
	Origins *origins = &annotator->output->origins;
	DebugScope scopes[] = {[POINTER_LOST] = 0, [POINTER_KNOWN] = 0};

	if (!is_marking(annotator) || !origins->notes.count) {
		origins->notes.count = 0;
		return;
	}
	add_note(annotator, NOTE_END, annotator->pointer->program->predefined - 1, NULL);
	for (size_t i = 0; i < origins->notes.count; i++) {
		DebugScope *scope = &origins->notes.items[i].point.scope;

		if (!scopes[*scope])
			scopes[*scope] = make_scope(annotator, *scope == POINTER_KNOWN);
		*scope = scopes[*scope];
	}
}
