/* Whether a value suits the type that receives it. A list gets its own type here. */
#include "cmd/bf-lower/mistakes/mistakes.h"

static uint32_t depth_of_type(const Type *type)
{
	uint32_t depth = 0;

	for (; type->kind == TYPE_ARRAY || type->kind == TYPE_RECORD; depth++)
		type = type->kind == TYPE_ARRAY ? type->item : type->fields[0].type;
	return depth;
}

/* It goes by how deep the first item nests. */
bool lists_rows(const SyntaxNode *list, const Type *element)
{
	const SyntaxNode *item = list->first;
	uint32_t depth = 0;

	if (item && item->type->kind == TYPE_TEXT)
		return element->kind == TYPE_NUMBER;
	for (; item && item->kind == NODE_LIST; item = item->first)
		depth++;
	return depth + (item ? depth_of_type(item->type) : 0) > depth_of_type(element);
}

static void check_items(SbfParser *parser, SyntaxNode *list, const Type *type, const char *receiver,
                        Reporter report)
{
	uint32_t count = 0;
	size_t errors = parser->diag->errors;

	check_nesting(&parser->reader->stack, 0, "parentheses", list->start, NULL);
	if (is_grid(type) && !lists_rows(list, element_of(type)))
		type = array_type(&parser->reader->arena, element_of(type),
		                  type->size * type->item->size);
	list->type = type;
	for (SyntaxNode *item = list->first; item && parser->diag->errors == errors;
	     item = item->next, count++) {
		if (count == type->size && type->size) {
			if (type->kind == TYPE_RECORD)
				diag_error(
				    parser->diag, item->start,
				    "this item is one too many: the record '%s' has %lu field%s",
				    type->name, (unsigned long)count, count == 1 ? "" : "s");
			else if (!parser->flow.is_ruled_out)
				diag_error(parser->diag, item->start,
				           "this item is one too many: '%s' has %lu", receiver,
				           (unsigned long)count);
			return;
		}
		if (type->kind == TYPE_RECORD)
			as_type(parser, item, type->fields[count].type, type->fields[count].name,
			        report);
		else
			as_type(parser, item, type->item, receiver, report);
	}
}

/* "abc" becomes list('a'; 'b'; 'c'). */
static void spell_out(SbfParser *parser, SyntaxNode *string, const Type *array,
                      const char *receiver)
{
	const Word *word = string->word;

	if (word->count > array->size && array->size && !parser->flow.is_ruled_out)
		diag_error(parser->diag, string->start,
		           "this string has %lu bytes, and '%s' only %lu items",
		           (unsigned long)word->count, receiver, (unsigned long)array->size);
	string->kind = NODE_LIST;
	string->type = array;
	for (uint32_t i = 0; i < word->count; i++)
		add_child(string,
		          number_node(parser, word, integer_of((unsigned char)word->bytes[i])));
}

static void report_mismatch(SbfParser *parser, const SyntaxNode *node, const Type *type,
                            const char *receiver)
{
	Arena *arena = &parser->reader->arena;
	const char *name = name_of_place(parser->reader, node);

	if (!type->extent || (node->type->kind >= TYPE_ARRAY && !node->type->extent))
		return;
	if (node->type->kind >= TYPE_ARRAY)
		diag_error(parser->diag, node->start,
		           "%s cannot be copied to %s; the two must have the same type and sizes",
		           declaration_text(arena, node->type, name),
		           declaration_text(arena, type, receiver));
	else if (type->kind == TYPE_RECORD)
		diag_error(
		    parser->diag, node->start,
		    "'%s' takes a whole record '%s' here; give another, or list(...) with its "
		    "fields, starting with '%s'",
		    receiver, type->name, type->fields[0].name);
	else
		diag_error(
		    parser->diag, node->start,
		    "'%s' is an array; give its items as list(1; 2; 3), and the rest are zero, or "
		    "store to one: %s(%s)",
		    receiver, receiver, is_grid(type) ? "y; x" : "i");
}

SyntaxNode *as_type(SbfParser *parser, SyntaxNode *node, const Type *type, const char *receiver,
                    Reporter report)
{
	SyntaxNode *last = last_of(node);

	if (type->kind == TYPE_ERROR || node->type->kind == TYPE_ERROR)
		return node;
	if (type->kind == TYPE_TEXT)
		return as_text(parser, node);
	if (type->kind == TYPE_NUMBER || node->type->kind == TYPE_VOID) {
		node = as_number(parser, node);
		check_fit(parser, node, type, receiver, report);
		warn_of_unfit_bodies(parser, last, type, receiver);
		return node;
	}
	if (last->kind == NODE_LIST) {
		check_items(parser, last, type, receiver, report);
	} else if (last->kind == NODE_STRING && type->item && type->item->kind == TYPE_NUMBER) {
		spell_out(parser, last, type, receiver);
	} else if (!same_type(node->type, type)) {
		report_mismatch(parser, node, type, receiver);
		return error_node(parser, node->word);
	}
	return take_type_of_last(node);
}
