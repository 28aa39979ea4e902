/* A scope is built again from the slots after each change; the output shares what is the same. */
#include "cmd/bf-from-bfpp/expand/statements.h"

enum { MAX_SHOWN_DEPTH = 50, MAX_SLOT_VISITS = 20000000 };

static DebugVariable describe(const Activation *here, const Member *member, int64_t cell,
                              DebugScope outer);

static Output *output_of(const Activation *here)
{
	return here->expander->generator->writer.output;
}

static bool is_gap(const Activation *here, const Member *member)
{
	return strcmp(word_text(here->expander->program, member->word), "_") == 0;
}

static DebugScope describe_fields(const Activation *here, BfppType *type)
{
	DebugScope scope = 0;

	for (uint32_t i = 0; !type->described_fields && i < type->fields.count; i++) {
		const Member *field = &type->fields.items[i];

		if (is_gap(here, field) || map_get(&type->field_numbers, field->word.name) != i + 1)
			continue;
		DebugVariable variable = describe(here, field, field->offset, scope);
		scope = output_variable(output_of(here), &variable);
	}
	return type->described_fields = scope ? scope : type->described_fields;
}

static DebugVariable describe(const Activation *here, const Member *member, int64_t cell,
                              DebugScope outer)
{
	BfppType *type = member->type;
	DebugVariable variable = {word_text(here->expander->program, member->word), outer,
	                          .bytes = type->depth <= MAX_SHOWN_DEPTH, .cells = {cell}};

	if (variable.bytes && (type->fields.count || !type->size)) {
		variable.format = FORMAT_STRUCT;
		variable.fields = describe_fields(here, type);
	}
	return variable;
}

/* A variable that an unstable loop has put out of reach is in scope, but not held. */
static DebugScope describe_scope(Activation *here)
{
	DebugScope scope = 0;

	for (size_t slot = 0; slot < here->slots->count; slot++) {
		bool in_reach = scope_find(here->scope, here->first_slot + slot) != NULL;
		const BoundVariable *known = &here->scope->variables.items[here->first_slot + slot];

		if (!known->member || !known->member->type || known->undeclared_by ||
		    is_gap(here, known->member))
			continue;
		DebugVariable variable =
		    describe(here, known->member, in_reach ? known->location.cell : 0, scope);
		variable.declaration =
		    here->function ? here->function->definition.word.span.start + 1 : 0;
		variable.bytes &= in_reach;
		scope = output_variable(output_of(here), &variable);
	}
	here->expander->slot_visits += here->slots->count;
	return scope;
}

static bool is_marking(Activation *here)
{
	BfppExpander *expander = here->expander;

	if (!output_of(here)->marks_origins || is_checking(here) ||
	    (here->function && here->function->definition.provenance != FROM_PROGRAM))
		return false;
	return expander->generator->statements.count < MAX_STATEMENTS &&
	       expander->slot_visits < MAX_SLOT_VISITS;
}

static void add_statement(Activation *here, NoteKind kind, Offset at, int64_t moved)
{
	BodyMarks *marks = here->marks;

	if (marks->scope_is_stale || marks->region != here->scope->region)
		marks->scope = describe_scope(here);
	marks->scope_is_stale = false;
	marks->region = here->scope->region;
	BfppStatement statement = {
	    {kind, marks->scope, here->scope->cursor.cell + moved, NULL}, at, keep_calls(here)};
	PUSH(here->expander->generator->statements, statement);
}

void mark_statement(Activation *here, Offset at, bool stands_alone, int64_t moved)
{
	BodyMarks *marks = here->marks;

	if (!is_marking(here))
		return;
	Source *source = here->expander->program->diag->source;
	Place place = source_place(source, at);

	if (stands_alone || marks->after_alone || place.line.text != marks->line) {
		add_statement(here, marks->starts_loop ? NOTE_ITERATION : NOTE_STATEMENT, at,
		              moved);
		marks->starts_loop = false;
	}
	marks->line = place.line.text;
	marks->after_alone = stands_alone;
}

void mark_end(Activation *top, Offset at)
{
	if (is_marking(top))
		add_statement(top, NOTE_END, at, 0);
}
