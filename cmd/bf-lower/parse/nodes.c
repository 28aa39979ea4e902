/* Making nodes, and the type check: whether a node gives what its place needs. */
#include "cmd/bf-lower/mistakes/mistakes.h"

SyntaxNode *new_node(SbfParser *parser, NodeKind kind, const Type *type, const Word *word)
{
	SyntaxNode *node = ARENA_NEW(&parser->reader->arena, SyntaxNode);

	*node = (SyntaxNode){.kind = kind, .type = type, .word = word, .start = word->span};
	return node;
}

SyntaxNode *error_node(SbfParser *parser, const Word *word)
{
	return new_node(parser, NODE_ERROR, &error_type, word);
}

SyntaxNode *number_node(SbfParser *parser, const Word *word, Integer number)
{
	SyntaxNode *node = new_node(parser, NODE_NUMBER, &exact_type, word);

	node->number = number;
	node->is_constant = node->is_known = true;
	return node;
}

void add_child(SyntaxNode *parent, SyntaxNode *child)
{
	*(parent->last ? &parent->last->next : &parent->first) = child;
	parent->last = child;
}

const SyntaxNode *innermost_last(const SyntaxNode *node)
{
	while (node->kind == NODE_GROUP && node->last)
		node = node->last;
	return node;
}

static void report_statement(SbfParser *parser, const SyntaxNode *node)
{
	const SyntaxNode *last = innermost_last(node);
	Span span = node->kind == NODE_GROUP && node->last && !node->is_parenthesized
	                ? node->last->start
	                : node->start;
	const char *name = word_text(parser->reader, last->word);

	if (last->kind == NODE_GROUP)
		diag_error(parser->diag, span, "a value is missing here");
	else if (last->kind == NODE_ASSIGNMENT)
		diag_error(parser->diag, last->word->span,
		           "an assignment gives no value, and one is needed here; %s",
		           keyword_of(last) == KEYWORD_ASSIGN ? "to compare, write '=='"
		                                              : "write the value after it");
	else if (last->kind == NODE_CALL)
		diag_error(parser->diag, span,
		           "the function '%s' gives no value; for a result, define it as "
		           "function(u8(%s); ...)",
		           name, name);
	else if (keyword_of(last) == KEYWORD_IF)
		diag_error(parser->diag, span,
		           "'if' is a statement and gives no value; store in each branch, as in "
		           "if(c; x = 1; x = 2)");
	else if (keyword_of(last) < NUMBER_TYPE_COUNT)
		report_cast(parser, span);
	else
		diag_error(parser->diag, span, "'%s' is a statement, and a value is needed here",
		           name);
}

static void report_array(SbfParser *parser, const SyntaxNode *node)
{
	const SbfSymbol *array = node->symbol;

	diag_error(parser->diag, node->start,
	           "'%s' is an array, which is used an item at a time: write %s(%s)",
	           array->spelling, array->spelling, is_grid(node->type) ? "y; x" : "i");
}

SyntaxNode *as_value(SbfParser *parser, SyntaxNode *node)
{
	if (node->type->kind == TYPE_VOID)
		report_statement(parser, node);
	else if (node->type->kind == TYPE_ARRAY)
		report_array(parser, node);
	else
		return node;
	return error_node(parser, node->word);
}

SyntaxNode *as_number(SbfParser *parser, SyntaxNode *node)
{
	if (node->type->kind != TYPE_TEXT)
		return as_value(parser, node);
	const Word *word = innermost_last(node)->word;
	if (node->symbol)
		diag_error(parser->diag, node->start,
		           "'%s' is a text, and a number is needed here; %s(i) is one of its bytes",
		           node->symbol->spelling, node->symbol->spelling);
	else if (word->count == 1)
		diag_error(parser->diag, node->start,
		           "this is a text, and a number is needed here; a character has single "
		           "quotes: '%.*s'",
		           (int)word->span.length - 2, word_text(parser->reader, word) + 1);
	else
		diag_error(
		    parser->diag, node->start,
		    "this is a text, and a number is needed here; print() shows a text, and a "
		    "text() variable holds one");
	return error_node(parser, node->word);
}

SyntaxNode *as_text(SbfParser *parser, SyntaxNode *node)
{
	if (node->type->kind != TYPE_NUMBER)
		return as_value(parser, node);
	if (node->word->kind == WORD_CHARACTER)
		diag_error(parser->diag, node->start,
		           "a character is a number, and a text is needed here; use double quotes");
	else
		diag_error(parser->diag, node->start,
		           "this is a number, and a text is needed here");
	return error_node(parser, node->word);
}
