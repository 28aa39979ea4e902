/* record(name; declarations), which makes a type. */
#include "cmd/bf-lower/mistakes/mistakes.h"

/* What a record stands for inside its own definition. */
static const Type unfinished_type = {.kind = TYPE_ERROR};

/* Even a word of the language may name a field. */
static bool is_field_name(SbfParser *parser, const Word *word)
{
	const char *text = word_text(parser->reader, word);

	if (word->spelling == KEYWORD_NOT || word->spelling == KEYWORD_OR ||
	    word->spelling == KEYWORD_AND)
		return true;
	if (!is_name(parser->diag, word))
		report_unfit_name(parser, word);
	else if (strchr(text, '.'))
		diag_error(parser->diag, word->span, "a field's name has no '.' in it");
	else
		return true;
	return false;
}

static bool make_field(SbfParser *parser, Declarator member, Field *fields, uint32_t count)
{
	Field *field = &fields[count];

	if (!is_field_name(parser, member.name))
		return false;
	*field =
	    (Field){word_text(parser->reader, member.name), member.name->span, .type = &error_type};
	if (member.base == &unfinished_type || member.base == &void_type) {
		diag_error(parser->diag, field->span,
		           "a record cannot hold %s; keep the records in an array, and an index "
		           "here: u16(%s)",
		           member.base == &void_type ? "a reference" : "itself", field->name);
		return false;
	}
	for (const Field *other = fields; other < field; other++) {
		if (other->name == field->name) {
			diag_error(parser->diag, field->span,
			           "this record already has a field '%s'", field->name);
			diag_note(parser->diag, other->span, "the first is here");
			return false;
		}
	}
	field->type = declared_type(parser, member, NULL);
	return field->type->kind != TYPE_ERROR;
}

static const Type *make_record(SbfParser *parser, const SbfSymbol *symbol,
                               const Declarators *members)
{
	Arena *arena = &parser->reader->arena;
	uint32_t count = (uint32_t)MIN(members->count, MAX_FIELDS + 1);
	Field *fields = arena_allocate(arena, count * sizeof *fields);

	for (uint32_t i = 0; i < count; i++)
		if (!make_field(parser, members->items[i], fields, i))
			return &error_type;
	for (uint32_t i = 0; i < count; i++)
		parser->names[members->items[i].name->spelling].record = symbol->spelling;
	const Type *type = record_type(arena, symbol->spelling, fields, count);
	if (!count)
		diag_error(parser->diag, symbol->span, "a record needs a field, as in %s",
		           built_in_form(KEYWORD_RECORD));
	else if (type->all_fields > MAX_FIELDS)
		diag_error(
		    parser->diag, symbol->span,
		    "'%s' passes the limit of %d fields, counting those of the records in it",
		    symbol->spelling, MAX_FIELDS);
	else
		return type;
	return &error_type;
}

SyntaxNode *parse_record(SbfParser *parser, const Word *name)
{
	const Phrase *operands = name->next->phrases;
	const Word *word = without_parentheses(operands->first);
	SyntaxNode *node = new_node(parser, NODE_DECLARATION, &void_type, name);
	SbfSymbol *symbol = NULL;
	Declarators members = {0};

	if (map_get(&parser->parsed_ahead, name->span.start))
		return node;
	if (parser->depth || parser->routine)
		diag_error(parser->diag, name->span,
		           "a record stands at the top level, outside all parentheses and macros");
	if (word && !word->next)
		symbol = new_symbol(parser, word, SYMBOL_RECORD, &unfinished_type);
	else
		diag_error(parser->diag, word ? word->span : operands->opener,
		           "a record starts with just its name: %s", built_in_form(KEYWORD_RECORD));
	if (!symbol) {
		excuse_word(parser, name->next);
		return error_node(parser, name);
	}
	bind_symbol(parser, symbol);
	symbol->type = parse_members(parser, operands->next->first, "field", &members)
	                   ? make_record(parser, symbol, &members)
	                   : &error_type;
	release(members.items);
	return node;
}
