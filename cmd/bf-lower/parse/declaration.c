/* Declarations: a name, perhaps its sizes, and perhaps '=' and its first value. */
#include "cmd/bf-lower/mistakes/mistakes.h"

/* A macro may have put groups around the name, or around the name and its sizes. */
static const Word *take_declarator(SbfParser *parser, const Word **sizes)
{
	const Word *name = parser->at;

	parser->at = name->next;
	if (is_parentheses(parser->at)) {
		*sizes = parser->at;
		parser->at = parser->at->next;
	}
	while (is_parentheses(name) && name->count == 1 && name->phrases->first) {
		const Word *inner = name->phrases->first, *after = inner->next;

		if (after && (*sizes || !is_parentheses(after) || after->next))
			break;
		*sizes = after ? after : *sizes;
		name = inner;
	}
	return name;
}

static void parse_sizes(SbfParser *parser, SyntaxNode *node, const Word *sizes)
{
	SbfSymbol *symbol = node->symbol;
	uint32_t most = symbol->kind == SYMBOL_TEXT ? 1 : 2;

	for (const Phrase *phrase = sizes->phrases; phrase; phrase = phrase->next) {
		if (symbol->dimensions == most) {
			diag_error(parser->diag, phrase->opener, "%s",
			           most == 1 ? "a text has one size; for a table of bytes, use u8"
			                     : "an array has at most two dimensions");
			return;
		}
		SyntaxNode *size = parse_number(parser, phrase);
		if (size->result == GIVES_NUMBER && !size->is_constant) {
			diag_error(
			    parser->diag, size->start,
			    "the size of '%s' must be a constant; give the most that it will need, "
			    "or name that in a macro: size() { 100 }",
			    symbol->spelling);
			size = error_node(parser, size->word);
		}
		add_child(node, size);
		symbol->dimensions++;
	}
}

/* The parentheses of "list(...)" if that is all of these words, or NULL. */
static const Word *list_items(const Word *first)
{
	first = without_parentheses(first);
	if (!first || first->spelling != KEYWORD_LIST || !is_parentheses(first->next) ||
	    first->next->next)
		return NULL;
	return first->next;
}

static void parse_items(SbfParser *parser, SyntaxNode *node, const Word *items)
{
	SbfSymbol *symbol = node->symbol;

	parser->at = NULL;
	if (symbol->kind == SYMBOL_NUMBER) {
		diag_error(parser->diag, symbol->span, "an array needs its size: write %s(%lu)",
		           symbol->spelling, (unsigned long)items->count);
		symbol->kind = SYMBOL_ARRAY;
		symbol->dimensions = 1;
		add_child(node, error_node(parser, items));
	}
	for (const Phrase *item = items->phrases; item && argument_count(items); item = item->next)
		add_child(node, parse_number(parser, item));
}

static void parse_first_text(SbfParser *parser, SyntaxNode *node, Span sign)
{
	SyntaxNode *value =
	    parser->at || node->first ? as_text(parser, parse_rest(parser, sign)) : NULL;

	if (!node->first) {
		bool is_literal = value && value->kind == NODE_STRING;
		SyntaxNode *size = error_node(parser, node->word);

		if (is_literal) {
			*size = (SyntaxNode){
			    NODE_NUMBER,
			    GIVES_NUMBER,
			    value->word,
			    value->start,
			    .number = integer_of(value->word->count ? value->word->count : 1),
			    .is_constant = true};
			node->symbol->is_full = true;
			node->symbol->has_no_room = !value->word->count;
		} else if (!value || value->result != GIVES_ERROR) {
			diag_error(
			    parser->diag, node->symbol->span,
			    "a text needs a size or a literal: write %s(80), for up to 80 bytes",
			    node->symbol->spelling);
		}
		add_child(node, size);
		node->symbol->dimensions = 1;
	}
	if (value)
		add_child(node, value);
}

/* The cursor is after the '='. */
static void parse_first_value(SbfParser *parser, SyntaxNode *node, Span sign)
{
	SbfSymbol *symbol = node->symbol;
	const Word *items = list_items(parser->at);

	if (symbol->kind == SYMBOL_TEXT) {
		parse_first_text(parser, node, sign);
	} else if (items && (symbol->kind == SYMBOL_ARRAY ||
	                     !meaning_of(parser, without_parentheses(parser->at)))) {
		parse_items(parser, node, items);
	} else if (symbol->kind == SYMBOL_ARRAY) {
		diag_error(
		    parser->diag, parser->at ? parser->at->span : sign,
		    "an array's first items are given as list(1; 2; 3), and the rest are zero%s",
		    parser->at && parser->at->kind == WORD_STRING ? "; a string goes in a text()"
		                                                  : "");
	} else {
		add_child(node, as_number(parser, parse_rest(parser, sign)));
	}
}

static void report_after_name(SbfParser *parser)
{
	const Word *word = parser->at;

	if (!is_name(parser->reader, word) && word->kind == WORD_PLAIN &&
	    word->name >= KEYWORD_COUNT && !is_numeral(parser->reader, word))
		report_unknown_word(parser, word);
	else
		diag_error(parser->diag, word->span,
		           "expected '=' and a first value, or ';' and another name, before '%s'",
		           word_text(parser->reader, word));
}

static SyntaxNode *parse_variable(SbfParser *parser, Keyword type)
{
	const Word *sizes = NULL, *name = take_declarator(parser, &sizes);
	SymbolKind kind = type == KEYWORD_TEXT ? SYMBOL_TEXT : sizes ? SYMBOL_ARRAY : SYMBOL_NUMBER;
	SyntaxNode *node = new_node(parser, NODE_DECLARE, GIVES_NOTHING, name);

	node->symbol = new_symbol(parser, name, kind, type);
	if (!node->symbol)
		return NULL;
	if (sizes)
		parse_sizes(parser, node, sizes);
	const Word *sign = parser->at;
	if (sign && sign->name == KEYWORD_ASSIGN) {
		parser->at = sign->next;
		parse_first_value(parser, node, sign->span);
	} else if (sign) {
		report_after_name(parser);
	} else if (kind == SYMBOL_TEXT && !sizes) {
		parse_first_text(parser, node, name->span);
	}
	if (kind == SYMBOL_TEXT && !node->first) {
		add_child(node, error_node(parser, name));
		node->symbol->dimensions = 1;
	}
	if (kind != SYMBOL_NUMBER)
		note_own_array(parser, name->span);
	bind_symbol(parser, node->symbol);
	return node;
}

SyntaxNode *parse_declaration(SbfParser *parser, const Word *name)
{
	SyntaxNode *node = new_node(parser, NODE_BUILT_IN, GIVES_NOTHING, name);
	const Word *resume = parser->at;

	for (const Phrase *phrase = name->next->phrases; phrase; phrase = phrase->next) {
		size_t errors = parser->diag->errors;

		parser->at = without_parentheses(phrase->first);
		SyntaxNode *variable =
		    parser->at ? parse_variable(parser, (Keyword)name->spelling) : NULL;
		if (variable)
			add_child(node, variable);
		else if (!without_parentheses(phrase->first))
			diag_error(parser->diag, phrase->opener, "a name is missing after this");
		/* In "u8(a = 1, b = 2)" more names were meant than are declared. */
		if (parser->diag->errors > errors)
			for (const Word *word = phrase->first; word; word = word->next)
				excuse_word(parser, word);
	}
	parser->at = resume;
	return node;
}
