/* Notes may take time in proportion to the program, so they are made only for errors that show. */
#include "cmd/bf-from-bfpp/expand/explain.h"

#include "cmd/bf-from-bfpp/resolve/table.h"

enum { MAX_LISTED = 8 };

static void note_loss(Diag *diag, CursorLoss loss, const char *what)
{
	diag_note(diag, loss.loop, "%s this unstable loop", what);
	if (loss.call.length)
		diag_note(diag, loss.call, "which this call reaches");
}

static void suggest_variable(Activation *here, const char *name)
{
	const BfppProgram *program = here->expander->program;
	Nearest nearest = {.word = name};
	Buffer list = {0};
	size_t count = 0;

	for (size_t slot = 0; slot < here->slots->count; slot++) {
		const char *other = names_text(&program->names, here->slots->items[slot]);

		if (!scope_find(here->scope, here->first_slot + slot))
			continue;
		nearest_offer(&nearest, other);
		if (++count <= MAX_LISTED)
			buffer_printf(&list, "%s'%s'", count > 1 ? ", " : "", other);
	}
	if (nearest.best)
		diag_suggest(program->diag, &nearest);
	else if (count)
		diag_hint(program->diag, "%s %s%s",
		          here->function ? "a function sees only its own variables, here"
		                         : "the variables here are",
		          buffer_string(&list), count > MAX_LISTED ? " and more" : "");
	release(list.items);
}

void explain_missing(Activation *here, Identifier word, uint32_t slot)
{
	Diag *diag = here->expander->program->diag;
	const char *name = word_text(here->expander->program, word);
	const BoundVariable *variable = &here->scope->variables.items[here->first_slot + slot];

	if (!variable->member) {
		if (diag_error(diag, word.span, "unknown variable '%s'", name))
			suggest_variable(here, name);
	} else if (variable->undeclared_by) {
		diag_error(diag, word.span, "variable '%s' is no longer declared", name);
		diag_note(diag, variable->undeclared_by->word.span, "it was undeclared here");
	} else {
		diag_error(diag, word.span, "the place of variable '%s' is no longer known", name);
		note_loss(diag, here->scope->regions.items[variable->region].ended,
		          "it was lost at");
		diag_hint(diag,
		          "declare it again, or use 'assume stable' if the cursor comes back");
	}
}

/* Appends the path of the cell `offset` cells into a member. */
static void append_path(const BfppProgram *program, const Member *member, int64_t offset,
                        Buffer *path)
{
	buffer_puts(path, word_text(program, member->word));
	while (member->type->fields.count) {
		member = member->type->fields.items;
		while (offset >= member->offset + member->type->size)
			member++;
		offset -= member->offset;
		buffer_printf(path, ".%s", word_text(program, member->word));
	}
}

/* Appends " LEAD 'path'" if some variable covers the cell. */
static void name_cell(Activation *here, int64_t cell, const char *lead, Buffer *text)
{
	for (size_t slot = here->slots->count; slot--;) {
		const BoundVariable *variable = scope_find(here->scope, here->first_slot + slot);

		if (!variable || !variable->member->type)
			continue;
		int64_t offset = cell - variable->location.cell;
		if (offset >= 0 && offset < variable->member->type->size) {
			buffer_printf(text, "%s '", lead);
			append_path(here->expander->program, variable->member, offset, text);
			buffer_put(text, '\'');
			return;
		}
	}
}

void explain_unstable(Activation *here, Span loop, uint32_t region, Location start)
{
	Diag *diag = here->expander->program->diag;
	const Scope *scope = here->scope;
	int64_t distance = scope->cursor.cell - start.cell;
	Buffer names = {0};

	if (!diag_error(diag, loop, "this loop is not stable: it %s end where it starts",
	                scope->region != region ? "may not" : "does not"))
		return;
	if (scope->region != region) {
		note_loss(diag, scope->regions.items[region].ended, "it holds");
	} else {
		name_cell(here, scope->cursor.cell, ", at", &names);
		name_cell(here, start.cell, names.count ? " instead of" : " of", &names);
		diag_note(diag, (Span){span_end(loop) - 1, 1}, "it ends up %lld cell%s to the %s%s",
		          (long long)llabs(distance), llabs(distance) == 1 ? "" : "s",
		          distance < 0 ? "left" : "right", buffer_string(&names));
		release(names.items);
	}
	diag_calls(diag, calls_of(here));
	diag_hint(diag, "if that is meant, write 'unstable' before the loop");
}

void explain_wrong_type(Activation *here, const RunStatement *run, uint32_t index,
                        const BfppType *type)
{
	const BfppProgram *program = here->expander->program;
	const Member *parameter = &run->function->parameters.members.items[index];
	Span span = run->arguments[index].span;

	diag_error(program->diag, span, "argument '%.*s' has type '%s', but '%s' wants '%s'",
	           QUOTED(program, span), type_name(program, type), word_text(program, run->word),
	           type_name(program, parameter->type));
	if (!run->function->is_constant)
		diag_note(program->diag, parameter->word.span, "the parameter is declared here");
	if (type->definition.word.name == parameter->type->definition.word.name) {
		note_definition(program, &parameter->type->definition);
		note_definition(program, &type->definition);
	}
}
