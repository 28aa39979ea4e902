/*
 * Sequences of statements. Nothing separates two, so a value that nothing uses is what betrays most
 * slips: a missing ';' or operator, '==' for '=', or "a -1" for "a - 1".
 */
#include "cmd/bf-lower/mistakes/mistakes.h"

SbfParser parser_start(Reader *reader, const Word *words)
{
	SbfParser parser = {
	    .reader = reader,
	    .diag = reader->diag,
	    .longest_literal = longest_passed_literal(reader, words),
	    .names = allocate(reader->names.spellings.count, sizeof(NameState)),
	    .symbols = allocate(reader->binding_count, sizeof(SbfSymbol *)),
	};

	collect_functions(&parser, words);
	parser.at = words;
	return parser;
}

static SyntaxNode *as_statement(SbfParser *parser, SyntaxNode *node)
{
	SyntaxNode *last = last_of(node);

	if (node->type->kind == TYPE_VOID || node->type->kind == TYPE_ERROR)
		return node;
	if (is_choice(last)) {
		drop_choice_value(parser, last);
		return take_type_of_last(node);
	}
	if (last->kind == NODE_CALL)
		PUSH(parser->unused_results, (CallSite){last->symbol->routine, last->word->span});
	else if (!is_read(last))
		report_unused_value(parser, node);
	last->type = last->kind == NODE_CALL || is_read(last) ? &void_type : &error_type;
	return take_type_of_last(node);
}

/* A statement that more words follow. If the next of them is wrong, only that one is reported. */
static SyntaxNode *as_inner_statement(SbfParser *parser, SyntaxNode *node)
{
	if (!starts_operand(parser, parser->at))
		node->type = node->type->kind == TYPE_VOID ? &void_type : &error_type;
	else if (refuse_glued_minus(parser, node))
		node->type = &error_type;
	return as_statement(parser, node);
}

SyntaxNode *parse_top_level_statement(SbfParser *parser)
{
	SyntaxNode *node = parse_statement(parser);

	node = parser->at ? as_inner_statement(parser, node) : as_statement(parser, node);
	check_instances(parser);
	return node;
}

SyntaxNode *parse_rest(SbfParser *parser, Span opener)
{
	Word *empty = parser->at ? NULL : ARENA_NEW(&parser->reader->arena, Word);
	bool is_spoilt = false;

	if (empty)
		*empty = (Word){
		    .span = opener, .kind = WORD_STRING, .name = NO_NAME, .spelling = NO_NAME};
	SyntaxNode *group = new_node(parser, NODE_GROUP, &void_type, empty ? empty : parser->at);
	parser->depth++;
	while (parser->at) {
		SyntaxNode *node = parse_statement(parser);

		add_child(group, parser->at ? as_inner_statement(parser, node) : node);
		is_spoilt |= node->type->kind == TYPE_ERROR;
		group->type = is_spoilt ? &error_type : node->type;
		group->has_scope |= node->kind == NODE_DECLARATION && node->first;
		group->diverges |= node->diverges;
		group->symbol = node->symbol;
	}
	parser->depth--;
	return group->first == group->last && group->type->kind != TYPE_VOID && !group->has_scope
	           ? group->first
	           : group;
}

SyntaxNode *parse_phrase(SbfParser *parser, const Phrase *phrase)
{
	const Word *resume = parser->at;

	check_nesting(&parser->reader->stack, 0, "parentheses", phrase->opener, NULL);
	parser->at = phrase->first;
	SyntaxNode *node = parse_rest(parser, phrase->opener);
	parser->at = resume;
	return node;
}

SyntaxNode *parse_number(SbfParser *parser, const Phrase *phrase)
{
	return as_number(parser, parse_phrase(parser, phrase));
}

SyntaxNode *as_last_statement(SbfParser *parser, SyntaxNode *body)
{
	const Word *resume = parser->at;

	/* What follows the enclosing call says nothing about this value. */
	parser->at = NULL;
	body = as_statement(parser, body);
	parser->at = resume;
	return body;
}

SyntaxNode *parse_body(SbfParser *parser, const Phrase *phrase)
{
	return as_last_statement(parser, parse_phrase(parser, phrase));
}
