/* Declarations: a name, perhaps its sizes, and perhaps '=' and its first value. */
#include "cmd/bf-lower/mistakes/mistakes.h"

static const Type unsized_text = {TYPE_TEXT, .item = &number_types[KEYWORD_U8]};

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

/* 0 if it is wrong. `most` is what earlier dimensions leave room for. */
static uint32_t check_size(SbfParser *parser, const SyntaxNode *size, bool of_text, uint32_t most)
{
	Integer value = size->is_known ? size->number : integer_of(INT64_MAX);

	if (size->is_constant && integer_clamp(value) >= 1 && integer_clamp(value) <= most)
		return (uint32_t)value.low;
	if (!size->is_constant || parser->flow.is_ruled_out)
		return 0;
	if (of_text)
		diag_error(parser->diag, size->start, "a text holds from 1 to %d bytes, not %s",
		           MAX_TEXT_SIZE, integer_digits(value).text);
	else
		diag_error(parser->diag, size->start, "an array has from 1 to %d items in all",
		           MAX_ITEMS);
	return 0;
}

static void parse_sizes(SbfParser *parser, SbfSymbol *symbol, const Word *parentheses)
{
	bool of_text = symbol->type->kind == TYPE_TEXT;
	uint32_t sizes[2], count = 0, most = of_text ? MAX_TEXT_SIZE : MAX_ITEMS;
	Arena *arena = &parser->reader->arena;

	for (const Phrase *phrase = parentheses->phrases; phrase; phrase = phrase->next, count++) {
		if (count == (of_text ? 1 : 2)) {
			diag_error(parser->diag, phrase->opener, "%s",
			           of_text ? "a text has one size; for a table of bytes, use u8"
			                   : "an array has at most two dimensions");
			break;
		}
		const SyntaxNode *size = parse_number(parser, phrase);
		if (size->type->kind == TYPE_NUMBER && !size->is_constant)
			diag_error(
			    parser->diag, size->start,
			    "the size of '%s' must be a constant; give the most that it will need, "
			    "or name that in a macro: size() { 100 }",
			    symbol->spelling);
		sizes[count] = check_size(parser, size, of_text, most);
		most /= MAX(sizes[count], 1);
	}
	while (count--)
		symbol->type = of_text ? text_type(arena, sizes[count])
		                       : array_type(arena, symbol->type, sizes[count]);
}

/* The name of "list(...)" if that is all of these words, or NULL. */
static const Word *list_call(const Word *first)
{
	if (is_parentheses(first) && !first->next && first->count == 1)
		first = without_parentheses(first->phrases->first);
	if (!first || first->spelling != KEYWORD_LIST || !is_parentheses(first->next) ||
	    first->next->next)
		return NULL;
	return first;
}

static void parse_items(SbfParser *parser, SyntaxNode *node, const Word *items)
{
	SbfSymbol *symbol = node->symbol;

	parser->at = NULL;
	if (symbol->type->kind == TYPE_NUMBER) {
		diag_error(parser->diag, symbol->span, "an array needs its size: write %s(%lu)",
		           symbol->spelling, (unsigned long)items->count);
		symbol->type = array_type(&parser->reader->arena, symbol->type, 0);
	}
	const Type *type = symbol->type;
	uint32_t room = type->size * (is_grid(type) ? type->item->size : 1), count = 0;
	for (const Phrase *item = items->phrases; item && argument_count(items);
	     item = item->next) {
		add_child(node, parse_number(parser, item));
		if (count++ == room && room && !parser->flow.is_ruled_out)
			diag_error(parser->diag, node->last->start,
			           "this item is one too many: '%s' has %lu", symbol->spelling,
			           (unsigned long)room);
		else
			check_fit(parser, node->last, element_of(type), symbol, diag_error);
	}
}

static void parse_first_text(SbfParser *parser, SyntaxNode *node, Span sign)
{
	SbfSymbol *symbol = node->symbol;
	bool has_size = symbol->type != &unsized_text;
	SyntaxNode *value =
	    parser->at || has_size ? as_text(parser, parse_rest(parser, sign)) : NULL;

	if (value)
		add_child(node, value);
	if (!has_size && value && value->kind == NODE_STRING) {
		SyntaxNode *size =
		    number_node(parser, value->word, integer_of(MAX(value->type->size, 1)));

		symbol->type = text_type(&parser->reader->arena,
		                         check_size(parser, size, true, MAX_TEXT_SIZE));
		symbol->is_full = true;
		symbol->has_no_room = !value->type->size;
	} else if (!has_size && (!value || value->type->kind != TYPE_ERROR)) {
		diag_error(parser->diag, symbol->span,
		           "a text needs a size or a literal: write %s(80), for up to 80 bytes",
		           symbol->spelling);
	}
}

/* The cursor is after the '='. */
static void parse_first_value(SbfParser *parser, SyntaxNode *node, Span sign)
{
	SbfSymbol *symbol = node->symbol;
	const Word *list = list_call(parser->at);

	if (symbol->type->kind == TYPE_TEXT) {
		parse_first_text(parser, node, sign);
	} else if (list && (symbol->type->kind == TYPE_ARRAY || !meaning_of(parser, list))) {
		parse_items(parser, node, list->next);
	} else if (symbol->type->kind == TYPE_ARRAY) {
		diag_error(
		    parser->diag, parser->at ? parser->at->span : sign,
		    "an array's first items are given as list(1; 2; 3), and the rest are zero%s",
		    parser->at && parser->at->kind == WORD_STRING ? "; a string goes in a text()"
		                                                  : "");
	} else {
		add_child(node, as_number(parser, parse_rest(parser, sign)));
		check_fit(parser, node->last, symbol->type, symbol, diag_error);
	}
}

static void report_after_name(SbfParser *parser)
{
	const Word *word = parser->at;

	if (!is_name(parser->diag, word) && word->kind == WORD_PLAIN &&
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
	const Type *base = type == KEYWORD_TEXT ? &unsized_text : &number_types[type];
	SyntaxNode *node = new_node(parser, NODE_DECLARE, &void_type, name);

	node->symbol = new_symbol(parser, name, SYMBOL_VARIABLE, base);
	if (!node->symbol)
		return NULL;
	if (sizes)
		parse_sizes(parser, node->symbol, sizes);
	const Word *sign = parser->at;
	if (sign && sign->name == KEYWORD_ASSIGN) {
		parser->at = sign->next;
		parse_first_value(parser, node, sign->span);
	} else if (sign) {
		report_after_name(parser);
	} else if (node->symbol->type == &unsized_text) {
		parse_first_text(parser, node, name->span);
	}
	if (node->symbol->type->kind != TYPE_NUMBER)
		note_own_array(parser, name->span);
	bind_symbol(parser, node->symbol);
	return node;
}

SyntaxNode *parse_declaration(SbfParser *parser, const Word *name)
{
	SyntaxNode *node = new_node(parser, NODE_BUILT_IN, &void_type, name);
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
