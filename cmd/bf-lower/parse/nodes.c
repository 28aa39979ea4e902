/* Making nodes, and the type check: whether a node gives what its place needs. */
#include "cmd/bf-lower/mistakes/mistakes.h"

SyntaxNode *new_node(SbfParser *parser, NodeKind kind, const Type *type, const Word *word)
{
	SyntaxNode *node = ARENA_NEW(&parser->reader->arena, SyntaxNode);

	parser->nodes++;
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
	parent->has_effects |= child->has_effects;
}

const SyntaxNode *innermost_last(const SyntaxNode *node)
{
	while (node->kind == NODE_GROUP && node->last)
		node = node->last;
	return node;
}

SyntaxNode *last_of(SyntaxNode *node)
{
	while (node->kind == NODE_GROUP && node->last)
		node = node->last;
	return node;
}

SyntaxNode *take_type_of_last(SyntaxNode *node)
{
	const SyntaxNode *last = innermost_last(node);

	for (SyntaxNode *group = node; group != last; group = group->last)
		group->type = last->type;
	return node;
}

static void report_statement(SbfParser *parser, const SyntaxNode *node)
{
	const SyntaxNode *last = innermost_last(node);
	Span span = node->kind == NODE_GROUP && node->last && !node->is_parenthesized
	                ? node->last->start
	                : node->start;
	const char *name = word_text(parser->reader, last->word);

	if (is_in_library(parser->reader, last->word->span) && !is_in_library(parser->reader, span))
		diag_error(parser->diag, span,
		           "this call is a statement, and a value is needed here");
	else if (last->kind == NODE_GROUP)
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
	else if (is_built_in(last, KEYWORD_READ_RAW))
		diag_error(parser->diag, span,
		           "'read_raw' gives no value, as it cannot tell the end of the input; "
		           "read a known count of bytes, or use read_byte");
	else if (is_choice(last))
		diag_error(parser->diag, span,
		           "this '%s' gives no value; for one, it needs an 'otherwise', and each "
		           "body must end with a number",
		           name);
	else if (last->kind == NODE_DECLARATION && last->first &&
	         last->first->symbol->type->kind == TYPE_NUMBER)
		report_cast(parser, span);
	else if (last->kind == NODE_DECLARATION && last->first &&
	         last->first->symbol->type->kind == TYPE_RECORD)
		diag_error(parser->diag, span,
		           "'%s(...)' declares a variable, and a value is needed here; write "
		           "list(...) for its fields",
		           name);
	else
		diag_error(parser->diag, span, "'%s' is a statement, and a value is needed here",
		           name);
	if (last->kind == NODE_ASSIGNMENT && keyword_of(last) == KEYWORD_ASSIGN)
		diag_mend(parser->diag, last->word->span, "==");
}

static void report_array(SbfParser *parser, const SyntaxNode *node)
{
	const char *name = name_of_place(parser->reader, node);

	diag_error(parser->diag, node->start,
	           "'%s' is an array, which is used an item at a time: write %s(%s)", name, name,
	           is_grid(node->type) ? "y; x" : "i");
}

static void report_record(SbfParser *parser, const SyntaxNode *node)
{
	const char *name = name_of_place(parser->reader, node);

	diag_error(parser->diag, node->start,
	           "'%s' is a record, which is used a field at a time: write %s.%s", name, name,
	           node->type->fields[0].name);
}

SyntaxNode *as_value(SbfParser *parser, SyntaxNode *node)
{
	if (node->type->kind >= TYPE_ARRAY && blame_caller(parser, node, "a number or a text"))
		return error_node(parser, node->word);
	if (node->type->kind == TYPE_VOID)
		report_statement(parser, node);
	else if (node->type->kind == TYPE_ARRAY)
		report_array(parser, node);
	else if (node->type->kind == TYPE_RECORD)
		report_record(parser, node);
	else if (node->type->kind == TYPE_LIST)
		diag_error(
		    parser->diag, node->start,
		    "a 'list' only fills an array or a record, as in u8(row() = list(1; 2; 3))");
	else
		return node;
	return error_node(parser, node->word);
}

SyntaxNode *as_number(SbfParser *parser, SyntaxNode *node)
{
	if (node->type->kind != TYPE_TEXT)
		return as_value(parser, node);
	if (blame_caller(parser, node, "a number"))
		return error_node(parser, node->word);
	const Word *word = innermost_last(node)->word;
	const char *name = name_of_place(parser->reader, node);
	if (innermost_last(node)->kind != NODE_STRING)
		diag_error(parser->diag, node->start,
		           "'%s' is a text, and a number is needed here; %s(i) is one of its bytes",
		           name, name);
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
	if (blame_caller(parser, node, "a text"))
		return error_node(parser, node->word);
	if (node->word->kind == WORD_CHARACTER)
		diag_error(parser->diag, node->start,
		           "a character is a number, and a text is needed here; use double quotes");
	else
		diag_error(parser->diag, node->start,
		           "this is a number, and a text is needed here; append_number(t; v) of "
		           "import(std) gives its digits");
	return error_node(parser, node->word);
}
