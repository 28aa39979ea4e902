/* The parts of variables, items and fields, and what can be stored to. */
#include "cmd/bf-lower/mistakes/mistakes.h"

const char *name_of_place(Reader *reader, const SyntaxNode *node)
{
	node = innermost_last(node);
	if (node->kind == NODE_FIELD && !node->field->name)
		return name_of_place(reader, node->first);
	if (node->kind == NODE_FIELD)
		return lasting_text(reader, "%s.%s", name_of_place(reader, node->first),
		                    node->field->name);
	if (node->kind == NODE_ITEM)
		return lasting_text(reader, "%s(%s)", name_of_place(reader, node->first),
		                    node->first->next == node->last && !node->last->first
		                        ? word_text(reader, node->last->word)
		                        : "...");
	if (node->kind == NODE_CALL)
		return lasting_text(reader, "%s(...)", word_text(reader, node->word));
	return node->kind == NODE_VARIABLE ? node->symbol->spelling : word_text(reader, node->word);
}

static SyntaxNode *part_node(SbfParser *parser, NodeKind kind, const Type *type, SyntaxNode *whole)
{
	SyntaxNode *part = new_node(parser, kind, type, whole->word);

	part->start = whole->start;
	part->symbol = whole->symbol;
	add_child(part, whole);
	return part;
}

/* Of a table of texts, "words(i; k)" is "words(i)(k)". */
static SyntaxNode *parse_item(SbfParser *parser, SyntaxNode *whole, const Word *indexes)
{
	const Type *type = whole->type;
	const Phrase *index = indexes->phrases;
	uint32_t wanted = is_grid(type) ? 2 : 1;
	bool is_table = type->item->kind == TYPE_TEXT;

	if (indexes->count != wanted && !(is_table && indexes->count == 2)) {
		if (!refuse_commas(parser, indexes))
			diag_error(parser->diag, whole->start, "'%s' takes %s",
			           name_of_place(parser->reader, whole),
			           is_table      ? "one index for a text, or two for a byte"
			           : wanted == 1 ? "one index"
			                         : "two indexes, with a ';' between them; a row is "
			                           "no array of its own");
		return give_up(parser, whole->word);
	}
	if (type->size > MAX_ITEMS) {
		diag_error(parser->diag, whole->start,
		           "only a literal of up to %d bytes can be indexed", MAX_ITEMS);
		return error_node(parser, whole->word);
	}
	while (index) {
		SyntaxNode *item = part_node(parser, NODE_ITEM, element_of(type->item), whole);

		for (uint32_t i = 0; i < wanted; i++, index = index->next, type = type->item) {
			add_child(item, parse_number(parser, index));
			check_index(parser, item->last, whole, type);
		}
		whole = item;
	}
	return whole;
}

/* items(grid) is like a field without a name that has all the leaves, in one dimension. */
SyntaxNode *parse_items(SbfParser *parser, const Word *name)
{
	SyntaxNode *whole = parse_phrase(parser, name->next->phrases);
	const Type *type = whole->type;

	if (!is_grid(type))
		return whole;
	Field *all = ARENA_NEW(&parser->reader->arena, Field);
	all->type =
	    array_type(&parser->reader->arena, element_of(type), type->size * type->item->size);
	SyntaxNode *node = part_node(parser, NODE_FIELD, all->type, whole);
	node->field = all;
	return node;
}

static const Field *find_field(const Type *type, const char *name, size_t length)
{
	for (uint32_t i = 0; type->kind == TYPE_RECORD && i < type->size; i++)
		if (strncmp(type->fields[i].name, name, length) == 0 &&
		    !type->fields[i].name[length])
			return &type->fields[i];
	return NULL;
}

SyntaxNode *parse_fields(SbfParser *parser, SyntaxNode *node, const Word *word, const char *path)
{
	while (*path && node->type->kind != TYPE_ERROR) {
		size_t length = strcspn(path + 1, ".");
		const Field *field = find_field(node->type, path + 1, length);

		if (!field) {
			report_no_field(parser, node, word, path);
			return give_up(parser, word);
		}
		node = part_node(parser, NODE_FIELD, field->type, node);
		node->field = field;
		Offset start = span_end(word->span) - (Offset)strlen(path + 1);
		PUSH(parser->field_uses, (FieldUse){{start, (uint32_t)length}, field});
		path += 1 + length;
	}
	return node;
}

/* White space may stand between a name and its indexes, but it sets apart any other parentheses. */
static bool takes_indexes(const SyntaxNode *node, const Word *indexes)
{
	if (node->type->item)
		return indexes->touches || (node->kind == NODE_VARIABLE && !node->is_parenthesized);
	return indexes->touches && node->type->kind != TYPE_VOID && node->kind != NODE_CALL &&
	       node->kind != NODE_BUILT_IN;
}

SyntaxNode *parse_selectors(SbfParser *parser, SyntaxNode *node)
{
	for (const Word *next; (next = parser->at);) {
		const char *text = next->kind == WORD_PLAIN ? word_text(parser->reader, next) : "";

		if (strcmp(text, ".") == 0 && node->type->kind == TYPE_RECORD) {
			diag_error(parser->diag, next->span,
			           "a field follows its record without a space, as in p.x");
			return give_up(parser, next);
		}
		if (*text == '.' && next->touches) {
			parser->at = next->next;
			node = parse_fields(parser, node, next, text);
		} else if (!is_parentheses(next) || !takes_indexes(node, next)) {
			break;
		} else if (node->type->item) {
			parser->at = next->next;
			node = parse_item(parser, node, next);
		} else {
			if (node->type->kind != TYPE_ERROR)
				report_indexed_number(parser, node, next);
			return give_up(parser, next);
		}
	}
	return node;
}

bool is_place(const SyntaxNode *node)
{
	while (node->kind == NODE_ITEM || node->kind == NODE_FIELD)
		node = node->first;
	return node->kind == NODE_VARIABLE;
}

static void report_no_place(SbfParser *parser, const SyntaxNode *node)
{
	const SbfSymbol *named = node->kind == NODE_NUMBER ? meaning_of(parser, node->word) : NULL;

	if (named)
		diag_error(
		    parser->diag, node->start,
		    "'%s' is a constant, so it cannot be stored to; a variable is declared as "
		    "in u8(%s = 5)",
		    named->spelling, named->spelling);
	else if (is_built_in(node, KEYWORD_LENGTH))
		diag_error(
		    parser->diag, node->start,
		    "only the length of a text can be set; count an array's items in a variable");
	else
		diag_error(parser->diag, node->start,
		           "only a variable or an item can be stored to, or a field%s",
		           node->kind == NODE_BINARY && parser->at &&
		                   parser->at->name == KEYWORD_ASSIGN
		               ? "; to compare, write '=='"
		               : "");
}

/* False, after a message, if nothing can be stored to the variable. */
static bool is_writable(SbfParser *parser, const SyntaxNode *place, Span span)
{
	const SbfSymbol *variable = place->symbol;
	const char *name = variable->spelling;

	if (variable->kind == SYMBOL_COUNTER)
		diag_error(parser->diag, span,
		           "'%s' is the counter of a 'for', which is read-only; use a variable and "
		           "'while'",
		           name);
	else if (variable->has_no_room)
		diag_error(parser->diag, span,
		           "'%s' is as long as its empty literal, so nothing fits; declare it as "
		           "text(%s(80))",
		           name, name);
	else if (is_read_only(variable->type) && !parser->flow.is_ruled_out)
		blame_caller(parser, place->kind == NODE_ITEM ? place->first : place, NULL);
	else
		return true;
	return false;
}

SyntaxNode *as_place(SbfParser *parser, SyntaxNode *node)
{
	bool is_length = is_built_in(node, KEYWORD_LENGTH) && node->first->type->kind == TYPE_TEXT;
	const SyntaxNode *place = is_length ? node->first : node;

	if (node->type->kind == TYPE_ERROR)
		return node;
	if (!is_place(place)) {
		report_no_place(parser, node);
		return error_node(parser, node->word);
	}
	if (!is_writable(parser, place, node->start))
		return error_node(parser, node->word);
	place->symbol->stores++;
	place->symbol->is_full &= !is_length;
	if (is_global(place->symbol) || place->symbol->kind == SYMBOL_REFERENCE)
		note_effect(parser);
	return node;
}
