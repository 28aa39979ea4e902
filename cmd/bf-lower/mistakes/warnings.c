/* Code that the language allows, but that someone used to another would mean differently. */
#include "cmd/bf-lower/mistakes/mistakes.h"

static bool is_plain_number(const SyntaxNode *node)
{
	return node->kind == NODE_NUMBER;
}

/* "x == 1 or 2" */
void warn_of_constant_alternative(SbfParser *parser, const Word *sign, const SyntaxNode *left,
                                  const SyntaxNode *right)
{
	if (sign->name == KEYWORD_OR && left->kind == NODE_BINARY && !left->is_parenthesized &&
	    keyword_of(left) == KEYWORD_EQUAL && is_plain_number(right) && right->number.low)
		diag_warning(
		    parser->diag, right->start,
		    "this alone is always true; compare each time, as in x == 1 or x == 2");
}

static bool always_holds(Keyword sign, Integer least, Integer most, Integer number)
{
	switch (sign) {
	case KEYWORD_UNEQUAL:
		return integer_less(number, least) || integer_less(most, number);
	case KEYWORD_LESS:
		return integer_less(most, number);
	case KEYWORD_AT_MOST:
		return !integer_less(number, most);
	case KEYWORD_GREATER:
		return integer_less(number, least);
	default:
		return sign == KEYWORD_AT_LEAST && !integer_less(least, number);
	}
}

/* "while(i >= 0; ...)" with an unsigned i */
void warn_of_endless_test(SbfParser *parser, const SyntaxNode *condition)
{
	const SyntaxNode *test = innermost_last(condition), *left = test->first;

	if (test->kind != NODE_BINARY || test->type->kind != TYPE_NUMBER ||
	    left->kind != NODE_VARIABLE || !left->type->number.bytes ||
	    !is_plain_number(test->last))
		return;
	Integer least = least_in(left->type), most = most_in(left->type);
	if (always_holds(keyword_of(test), least, most, test->last->number))
		diag_warning(parser->diag, test->word->span,
		             "this is always true, since '%s' is %s and holds %s to %s",
		             left->symbol->spelling, left->type->name, integer_digits(least).text,
		             integer_digits(most).text);
}

/* For a limit of at most 0: an unsigned number, or a length, also less one as in "n - 1". */
static bool is_never_below(const SyntaxNode *first, const SyntaxNode *limit)
{
	if (first->kind == NODE_BINARY && keyword_of(first) == KEYWORD_MINUS &&
	    first->last->is_known && integer_clamp(first->last->number) == 1 &&
	    integer_is_negative(limit->number))
		first = first->first;
	return is_built_in(first, KEYWORD_LENGTH) ||
	       (first->type->number.bytes && !first->type->number.is_signed);
}

/* "for(i; 10; 0; ...)" */
void warn_of_empty_range(SbfParser *parser, const SyntaxNode *loop)
{
	const SyntaxNode *first = loop->first, *limit = loop->last;
	bool counts_down = integer_is_negative(loop->number);
	bool ends_at_zero = is_plain_number(limit) && integer_clamp(limit->number) <= 0;

	if (counts_down && is_plain_number(first) && is_plain_number(limit) &&
	    integer_less(first->number, limit->number))
		diag_warning(parser->diag, limit->start,
		             "this loop never runs, since a negative step counts down; start with "
		             "the greater number");
	else if (!counts_down &&
	         (is_plain_number(first)
	              ? is_plain_number(limit) && integer_less(limit->number, first->number)
	              : ends_at_zero && is_never_below(first, limit)))
		diag_warning(parser->diag, limit->start,
		             "this loop never runs, since 'for' only counts up without a negative "
		             "step; to count down, write for(i; first; limit; -1; body)");
}

/* print("%d\n"; x) */
void warn_of_format(SbfParser *parser, const SyntaxNode *first)
{
	static const char *const marks[] = {"%d", "%i", "%u", "%s", "%c", "%ld", "%lu", "{}"};

	for (size_t i = 0; first->kind == NODE_STRING && i < COUNT_OF(marks); i++) {
		if (strstr(first->word->bytes, marks[i])) {
			diag_warning(parser->diag, first->start,
			             "'print' has no formats and shows '%s' as it is; write "
			             "print(\"x is \"; x)",
			             marks[i]);
			return;
		}
	}
}

/* print("x is {x}") */
void warn_of_interpolation(SbfParser *parser, const SyntaxNode *printed)
{
	const char *text = printed->kind == NODE_STRING ? printed->word->bytes : "";

	while ((text = strchr(text, '{'))) {
		size_t length = strcspn(++text, "{}");
		Name name = names_find(&parser->reader->names, text, length);
		const SbfSymbol *meant = name == NO_NAME ? NULL : parser->names[name].latest;

		if (text[length] == '}' && meant && meant->kind < SYMBOL_RECORD &&
		    meant->binding->word->name == name &&
		    is_in_scope(meant->binding, printed->word)) {
			diag_warning(parser->diag, printed->start,
			             "'print' shows '{%s}' as it is; for the value, write "
			             "print(\"%s is \"; %s)",
			             meant->spelling, meant->spelling, meant->spelling);
			return;
		}
	}
}

/* put(read_byte(c)) */
void warn_of_read_as_data(SbfParser *parser, const SyntaxNode *value)
{
	if (is_read(value))
		diag_warning(
		    parser->diag, value->start,
		    "'%s' gives only 1, or 0 at the end of the input; what it reads is in '%s'",
		    word_text(parser->reader, value->word),
		    name_of_place(parser->reader, value->first->kind == NODE_ITEM
		                                      ? value->first->first
		                                      : value->first));
}

/* while(read_byte(c) != '\n'; ...) */
void warn_of_compared_read(SbfParser *parser, const Word *sign, const SyntaxNode *left,
                           const SyntaxNode *right)
{
	if (is_comparison(sign->name) && is_plain_number(right) && !integer_up_to(right->number, 1))
		warn_of_read_as_data(parser, left);
}

/* c = read_byte(c) */
void warn_of_overwritten_read(SbfParser *parser, const Word *sign, const SyntaxNode *place,
                              const SyntaxNode *value)
{
	if (sign->name == KEYWORD_ASSIGN && place->kind == NODE_VARIABLE && is_read(value) &&
	    value->first->symbol == place->symbol)
		warn_of_read_as_data(parser, value);
}

/* text(s = "ab") s += "c" */
void warn_of_full_text(SbfParser *parser, const SbfSymbol *text, Span span)
{
	if (text->is_full)
		diag_warning(
		    parser->diag, span,
		    "'%s' is as long as its literal, so nothing more fits; declare it with a "
		    "size, as in text(%s(80) = \"...\")",
		    text->spelling, text->spelling);
}
