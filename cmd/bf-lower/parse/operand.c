/* What stands between operators: numbers, literals, names, items, calls and groups. */
#include "cmd/bf-lower/mistakes/mistakes.h"
#include "common/frontend/scanner.h"

static SyntaxNode *parse_numeral(SbfParser *parser, const Word *word)
{
	Scanner digits = scanner_over(parser->diag, word->span);
	bool is_negative = scan_take(&digits, "-");
	unsigned base = scan_take(&digits, "0x") || scan_take(&digits, "0X") ? 16 : 10;
	Offset first = digits.at;
	Integer number = {0};

	for (unsigned digit; (digit = digit_value(scan_peek(&digits, 0))) < base; digits.at++)
		if (integer_up_to(number, UINT64_MAX))
			number = integer_add(integer_multiply(number, integer_of(base)),
			                     integer_of(digit));
	if (!scan_done(&digits) || digits.at == first)
		return report_unknown_word(parser, word);
	if (!integer_up_to(number, UINT64_MAX)) {
		diag_error(parser->diag, word->span, "this number passes the limit of 64 bits");
		return error_node(parser, word);
	}
	if (base == 10 && *scan_text(&digits, first) == '0' && number.low >= 10)
		diag_warning(parser->diag, word->span,
		             "a leading 0 does not make a number octal; this is %s",
		             integer_digits(number).text);
	return number_node(parser, word,
	                   is_negative ? integer_subtract((Integer){0}, number) : number);
}

static SyntaxNode *parse_group(SbfParser *parser, const Word *word)
{
	if (word->count > 1) {
		diag_error(parser->diag, word->phrases->next->opener,
		           "';' only separates arguments; nothing stands between statements");
		excuse_word(parser, word);
		return error_node(parser, word);
	}
	SyntaxNode *node = parse_phrase(parser, word->phrases);
	node->start = word->span;
	node->is_parenthesized = true;
	return node;
}

static SyntaxNode *variable_node(SbfParser *parser, const Word *word, SbfSymbol *symbol)
{
	SyntaxNode *node = new_node(parser, NODE_VARIABLE, symbol->type, word);
	Routine *user = parser->routine;

	node->symbol = symbol;
	if (user && is_global(symbol) &&
	    (!user->last_global || user->last_global->span.start < symbol->span.start))
		user->last_global = symbol;
	return node;
}

static SyntaxNode *parse_name(SbfParser *parser, const Word *word)
{
	SbfSymbol *symbol = meaning_of(parser, word);
	bool is_built_in = means_built_in(word);

	if (!is_built_in && !symbol)
		return report_unknown_word(parser, word);
	if (!is_built_in && symbol->kind != SYMBOL_FUNCTION)
		return variable_node(parser, word, symbol);
	if (!is_parentheses(word->next))
		return report_missing_parentheses(parser, word);
	parser->at = word->next->next;
	return is_built_in ? parse_built_in(parser, word)
	                   : parse_call(parser, word, symbol->routine);
}

static SyntaxNode *parse_item(SbfParser *parser, SyntaxNode *whole, const Word *indexes)
{
	const SbfSymbol *symbol = whole->symbol;
	const Type *type = whole->type;
	uint32_t wanted = is_grid(type) ? 2 : 1;
	SyntaxNode *item = new_node(parser, NODE_ITEM, element_of(type->item), whole->word);

	if (indexes->count != wanted) {
		if (!refuse_commas(parser, indexes))
			diag_error(parser->diag, whole->start, "'%s' takes %s",
			           word_text(parser->reader, innermost_last(whole)->word),
			           wanted == 1 ? "one index"
			                       : "two indexes, with a ';' between them");
		return give_up(parser, whole->word);
	}
	if (!symbol && innermost_last(whole)->word->count > MAX_TEXT_SIZE) {
		diag_error(parser->diag, whole->start,
		           "only a literal of up to %d bytes can be indexed", MAX_TEXT_SIZE);
		return error_node(parser, whole->word);
	}
	item->start = whole->start;
	item->symbol = whole->symbol;
	add_child(item, whole);
	for (const Phrase *index = indexes->phrases; index;
	     index = index->next, type = type->item) {
		add_child(item, parse_number(parser, index));
		check_index(parser, item->last, whole, type);
	}
	return item;
}

/* White space may stand between a name and its indexes, but it sets apart any other parentheses. */
static SyntaxNode *parse_indexes(SbfParser *parser, SyntaxNode *node)
{
	const Word *indexes = parser->at;

	if (!is_parentheses(indexes) || node->type->kind == TYPE_VOID)
		return node;
	if (node->type->kind == TYPE_TEXT || node->type->kind == TYPE_ARRAY) {
		if (!indexes->touches && (node->kind != NODE_VARIABLE || node->is_parenthesized))
			return node;
		parser->at = indexes->next;
		return parse_indexes(parser, parse_item(parser, node, indexes));
	}
	if (!indexes->touches || node->kind == NODE_CALL || node->kind == NODE_BUILT_IN)
		return node;
	if (node->type->kind != TYPE_ERROR)
		report_indexed_number(parser, node, indexes);
	return give_up(parser, indexes);
}

SyntaxNode *parse_operand(SbfParser *parser)
{
	const Word *word = parser->at;
	SyntaxNode *node;

	parser->at = word->next;
	if (word->kind == WORD_PARENTHESES)
		node = parse_group(parser, word);
	else if (word->kind == WORD_STRING)
		node = new_node(parser, NODE_STRING, text_type(&parser->reader->arena, word->count),
		                word);
	else if (word->kind == WORD_CHARACTER)
		node = number_node(parser, word, integer_of((unsigned char)word->bytes[0]));
	else if (is_numeral(parser->reader, word))
		node = parse_numeral(parser, word);
	else
		node = parse_name(parser, word);
	return parse_indexes(parser, node);
}
