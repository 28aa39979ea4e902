/*
 * A field may name a struct that is defined later, so a struct is laid out when it is first used.
 * Sizes and offsets are worked out once, which keeps even a huge nest of structs cheap.
 */
#include "cmd/bf-from-bfpp/resolve/types.h"

#include "common/base/bounds.h"

/* No program could cross more cells within the limit on code. */
enum { MAX_CELLS = MAX_TEXT };

static BfppType *add_built_in(Types *types, const char *name, int64_t size)
{
	BfppType *type = ARENA_NEW(&types->table.program->arena, BfppType);

	*type = (BfppType){built_in(types->table.program, name), .state = TYPE_READY, .size = size};
	table_add(&types->table, &type->definition, &type->definition);
	return type;
}

void types_start(Types *types, BfppProgram *program)
{
	Definition byte = built_in(program, "Byte");

	*types = (Types){.table = {program, .kind = "type"}, .report_fault = diag_error};
	types->cell = add_built_in(types, "cell", 1);
	table_add(&types->table, &byte, &types->cell->definition);
	add_built_in(types, "Empty", 0);
}

static BfppType *find_type(const Types *types, const Member *member, Provenance asker)
{
	if (member->type_word.name == NO_NAME)
		return types->cell;
	return (BfppType *)table_find(&types->table, member->type_word.name, asker);
}

static bool lay_out_members(Types *types, Members members, Provenance asker, size_t depth,
                            BfppType *whole);

static void lay_out(Types *types, BfppType *type, size_t depth)
{
	const Stack *stack = &types->table.program->stack;

	if (type->state != TYPE_WRITTEN)
		return;
	check_nesting(stack, depth, "structs", type->definition.word.span, NULL);
	type->state = TYPE_BEING_LAID_OUT;
	bool good = lay_out_members(types, type->fields, type->definition.provenance, depth, type);
	type->state = good ? TYPE_READY : TYPE_BROKEN;
	check_nesting(stack, ++type->depth, "structs", type->definition.word.span, NULL);
}

/* NULL after an error. */
static BfppType *type_of(Types *types, const Member *member, Provenance asker, size_t depth)
{
	const BfppProgram *program = types->table.program;
	BfppType *type = member->type ? member->type : find_type(types, member, asker);

	if (!type) {
		table_report_unknown(&types->table, types->report_fault, member->type_word);
		return NULL;
	}
	lay_out(types, type, depth + 1);
	if (type->state == TYPE_BEING_LAID_OUT) {
		types->report_fault(program->diag, member->type_word.span,
		                    "struct '%s' would contain itself", type_name(program, type));
		note_definition(program, &type->definition);
	}
	return type->state == TYPE_READY ? type : NULL;
}

/* Puts the members side by side, and sets the size and depth of `whole`. */
static bool lay_out_members(Types *types, Members members, Provenance asker, size_t depth,
                            BfppType *whole)
{
	bool good = true;

	for (uint32_t i = 0; i < members.count; i++) {
		Member *member = &members.items[i];

		member->type = type_of(types, member, asker, depth);
		member->offset = whole->size;
		if (!member->type) {
			good = false;
			continue;
		}
		whole->size += member->type->size;
		if (whole->size > MAX_CELLS)
			diag_fatal(
			    types->table.program->diag, member->word.span, NULL,
			    "this takes its struct or declaration past the limit of %d cells",
			    MAX_CELLS);
		if (whole->depth < member->type->depth)
			whole->depth = member->type->depth;
	}
	return good;
}

typedef enum { FIRST_COUNTS, LAST_COUNTS } DuplicateRule;

/* Maps each name to the member that it means. */
static void number_members(const BfppProgram *program, Members members, DuplicateRule repeats,
                           Map *numbers)
{
	for (uint32_t i = 0; i < members.count; i++) {
		Identifier word = members.items[i].word;
		const char *name = word_text(program, word);
		uint32_t *number = map_slot(numbers, word.name);

		if (*number && strcmp(name, "_") != 0) {
			diag_warning(program->diag, word.span, "'%s' is in this list twice", name);
			diag_note(program->diag, members.items[*number - 1].word.span,
			          "it clashes with this one");
		}
		if (!*number || repeats == LAST_COUNTS)
			*number = i + 1;
	}
}

static bool same_fields(const BfppType *a, const BfppType *b)
{
	if (a->fields.count != b->fields.count || (!a->fields.count && a->size != b->size))
		return false;
	for (uint32_t i = 0; i < a->fields.count; i++) {
		const Member *x = &a->fields.items[i], *y = &b->fields.items[i];

		if (x->word.name != y->word.name ||
		    (x->type && y->type ? x->type != y->type
		                        : x->type_word.name != y->type_word.name))
			return false;
	}
	return true;
}

void define_type(Types *types, BfppType *type)
{
	const BfppProgram *program = types->table.program;
	Definition *definition = &type->definition;
	Definition *clash = table_clash(&types->table, definition);

	for (uint32_t i = 0; i < type->fields.count; i++)
		type->fields.items[i].type =
		    find_type(types, &type->fields.items[i], definition->provenance);
	if (clash && same_fields((BfppType *)clash, type)) {
		table_add(&types->table, definition, clash);
		return;
	}
	if (clash) {
		report_clash(&types->table, diag_warning, clash, definition);
		diag_hint(program->diag, "what was declared before the second one keeps the first");
	}
	number_members(program, type->fields, FIRST_COUNTS, &type->field_numbers);
	table_add(&types->table, definition, definition);
	PUSH(types->structs, type);
}

void types_finish(Types *types)
{
	types->report_fault = diag_warning;
	for (size_t i = 0; i < types->structs.count; i++)
		lay_out(types, types->structs.items[i], 1);
}

static void suggest_member(const BfppProgram *program, Members members, Identifier word)
{
	Nearest nearest = {.word = word_text(program, word)};

	for (uint32_t i = 0; i < members.count; i++)
		nearest_offer(&nearest, word_text(program, members.items[i].word));
	diag_suggest(program->diag, &nearest);
}

static bool find_anchor(const BfppProgram *program, AnchoredMembers *layout, uint32_t number)
{
	const FieldPath *anchor = &layout->anchor;

	if (!number) {
		if (diag_error(program->diag, anchor->words[0].span,
		               "the anchor '%s' is not one of the names being declared",
		               word_text(program, anchor->words[0])))
			suggest_member(program, layout->members, anchor->words[0]);
		return false;
	}
	const Member *member = &layout->members.items[layout->anchor_member = number - 1];
	layout->anchor_offset = member->offset;
	return require_cell(program, anchor,
	                    follow_path(program, anchor, member->type, &layout->anchor_offset));
}

void resolve_layout(Types *types, AnchoredMembers *layout, bool of_function, Provenance asker)
{
	const BfppProgram *program = types->table.program;
	BfppType whole = {0};
	Map numbers = {0};

	layout->broken = !lay_out_members(types, layout->members, asker, 0, &whole);
	number_members(program, layout->members, of_function ? FIRST_COUNTS : LAST_COUNTS,
	               &numbers);
	if (!find_anchor(program, layout, map_get(&numbers, layout->anchor.words[0].name)))
		layout->broken = true;
	map_release(&numbers);
}

const BfppType *follow_path(const BfppProgram *program, const FieldPath *path, const BfppType *type,
                            int64_t *offset)
{
	for (uint32_t i = 1; type && i < path->count; i++) {
		Identifier word = path->words[i];
		uint32_t number = map_get(&type->field_numbers, word.name);

		if (!number) {
			if (diag_error(program->diag, word.span, "type '%s' has no field '%s'",
			               type_name(program, type), word_text(program, word)) &&
			    type->fields.count) {
				note_definition(program, &type->definition);
				suggest_member(program, type->fields, word);
			}
			return NULL;
		}
		*offset += type->fields.items[number - 1].offset;
		type = type->fields.items[number - 1].type;
	}
	return type;
}

static void suggest_first_cell(const BfppProgram *program, const FieldPath *path,
                               const BfppType *type)
{
	Buffer fields = {0};

	while (type->fields.count) {
		const Member *field = type->fields.items;

		while (!field->type->size)
			field++;
		buffer_printf(&fields, ".%s", word_text(program, field->word));
		type = field->type;
	}
	diag_hint(program->diag, "name one of its cells, such as '%.*s%s'",
	          QUOTED(program, path->span), buffer_string(&fields));
	release(fields.items);
}

bool require_cell(const BfppProgram *program, const FieldPath *path, const BfppType *type)
{
	if (!type || type->size == 1)
		return type != NULL;
	if (diag_error(
	        program->diag, path->span, "'%.*s' is not a cell: its type '%s' takes %lld cells",
	        QUOTED(program, path->span), type_name(program, type), (long long)type->size) &&
	    type->size)
		suggest_first_cell(program, path, type);
	return false;
}
