/* What stands between operators: numbers, literals, names, items, calls and groups. */
#include "cmd/bf-lower/mistakes/mistakes.h"
#include "common/frontend/scanner.h"

static SyntaxNode *parse_numeral(SbfParser *parser, const Word *word)
{
	Scanner digits = scanner_over(parser->diag, word->span);
	bool is_negative = scan_take(&digits, "-");
	unsigned base = scan_take(&digits, "0x") || scan_take(&digits, "0X")   ? 16
	                : scan_take(&digits, "0b") || scan_take(&digits, "0B") ? 2
	                                                                       : 10;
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
	symbol->uses++;
	symbol->is_shared |= user && is_global(symbol);
	if (user && is_global(symbol) &&
	    (!user->last_global || user->last_global->span.start < symbol->span.start))
		user->last_global = symbol;
	return node;
}

static SyntaxNode *parse_name(SbfParser *parser, const Word *word)
{
	SbfSymbol *symbol = means_built_in(word) ? NULL : needed_meaning(parser, word);

	if (!symbol && !means_built_in(word))
		return report_unknown_word(parser, word);
	const char *fields = symbol ? fields_of(&parser->reader->names, word) : "";
	if (symbol && symbol->kind == SYMBOL_CONSTANT)
		return parse_fields(parser, number_node(parser, word, symbol->value), word, fields);
	if (symbol && symbol->kind < SYMBOL_CONSTANT)
		return parse_fields(parser, variable_node(parser, word, symbol), word, fields);
	if (*fields || !is_parentheses(word->next))
		return report_missing_parentheses(parser, word);
	parser->at = word->next->next;
	if (!symbol)
		return parse_built_in(parser, word);
	return symbol->kind == SYMBOL_RECORD ? parse_declaration(parser, word)
	                                     : parse_call(parser, word, symbol->routine);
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
	return parse_selectors(parser, node);
}
