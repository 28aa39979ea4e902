/* Known words in the wrong place. */
#include "cmd/bf-lower/mistakes/mistakes.h"

SyntaxNode *report_missing_parentheses(SbfParser *parser, const Word *name)
{
	const char *text = word_text(parser->reader, name);
	const SbfSymbol *symbol = means_built_in(name) ? NULL : meaning_of(parser, name);

	if (symbol && symbol->kind == SYMBOL_FUNCTION)
		need_heading(parser, symbol->routine);
	if (symbol && symbol->kind == SYMBOL_RECORD)
		diag_error(parser->diag, name->span,
		           "'%s' is a type; declare a variable of it, as in %s(a), and use that",
		           symbol->spelling, symbol->spelling);
	else if (symbol)
		diag_error(parser->diag, name->span,
		           "the function '%s' needs its parentheses: write %s(%s)",
		           symbol->spelling, symbol->spelling,
		           symbol->routine->parameters.count ? "..." : "");
	else
		diag_error(parser->diag, name->span, "'%s' needs its parentheses: write %s", text,
		           built_in_form(name->spelling));
	return give_up(parser, name);
}

void report_operand_count(SbfParser *parser, const Word *name, uint32_t most)
{
	const char *text = word_text(parser->reader, name), *form = built_in_form(name->spelling);
	uint32_t count = argument_count(name->next);
	const Phrase *surplus = name->next->phrases;
	bool has_body = name->spelling == KEYWORD_WHILE || name->spelling == KEYWORD_REPEAT ||
	                name->spelling == KEYWORD_FOR || name->spelling == KEYWORD_FUNCTION;

	if (name->spelling != KEYWORD_RAW && refuse_commas(parser, name->next))
		return;
	if (name->spelling == KEYWORD_RECORD && count > most && surplus->next->first &&
	    !surplus->next->first->next) {
		report_untyped(parser, surplus->next->first, "field");
		return;
	}
	if (name->spelling == KEYWORD_FOR && count == 3) {
		diag_error(parser->diag, name->span,
		           "'for' has too few operands; write %s, or for(i; 0; length(row); body) "
		           "to go over an array",
		           form);
		return;
	}
	if (count <= most) {
		diag_error(parser->diag, name->span, "'%s' has too few operands; write %s%s", text,
		           form,
		           count == 1 && (has_body || name->spelling == KEYWORD_IF ||
		                          name->spelling == KEYWORD_SWITCH)
		               ? ", with the body inside the parentheses"
		               : "");
		return;
	}
	for (uint32_t i = 0; i < most; i++)
		surplus = surplus->next;
	diag_error(parser->diag, most ? surplus->opener : name->span,
	           "'%s' has too many operands; write %s%s", text, form,
	           has_body ? ", with no ';' between the statements of the body"
	           : name->spelling == KEYWORD_RECORD ? ", with no ';' between the declarations"
	                                              : "");
}

void report_cast(SbfParser *parser, Span span)
{
	diag_error(parser->diag, span,
	           "a declaration gives no value, and there are no casts; storing wraps, and "
	           "x & 0xFF is the low byte");
}

void report_indexed_number(SbfParser *parser, const SyntaxNode *number, const Word *indexes)
{
	const char *text = name_of_place(parser->reader, number);

	if (blame_caller(parser, number, "an array or a text"))
		return;
	if (number->kind == NODE_NUMBER && binding_of(number->word)) {
		diag_error(parser->diag, indexes->span,
		           "'%s' is a constant, so it takes no parentheses; write just %s%s", text,
		           text,
		           argument_count(indexes)
		               ? ", or u8(...) for a variable: an enum has no name and is no type"
		               : "");
	} else if (number->type->kind == TYPE_RECORD) {
		diag_error(parser->diag, number->start,
		           "'%s' is one record, so it takes no index; a field is written %s.%s",
		           text, text, number->type->fields[0].name);
	} else if (number->kind == NODE_FIELD) {
		diag_error(parser->diag, number->start, "'%s' is one number, so it takes no index",
		           text);
	} else if (number->kind == NODE_VARIABLE) {
		if (parser->names[number->word->name].is_excused && parser->diag->errors)
			return;
		diag_error(parser->diag, number->start,
		           "'%s' is one number, so it takes no index; to multiply, write '*'",
		           text);
		note_declaration(parser->diag, number->symbol);
	} else if (number->kind == NODE_ITEM && number->symbol) {
		diag_error(parser->diag, indexes->span,
		           "an item takes no index; two dimensions are written grid(y; x)");
	} else if (number->kind == NODE_NUMBER && !number->is_parenthesized) {
		diag_error(
		    parser->diag, number->start,
		    "'%s(...)' repeats code only in the library of .bfm programs; write just %s, "
		    "%s * (...) or repeat(%s; body)",
		    text, text, text, text);
	} else {
		diag_error(parser->diag, indexes->span, "an operator is missing before this '('");
	}
}

static bool is_negative_numeral(const SbfParser *parser, const Word *word)
{
	return word && is_numeral(parser->reader, word) && *word_text(parser->reader, word) == '-';
}

static void report_glued_minus(SbfParser *parser, const Word *number)
{
	const char *text = word_text(parser->reader, number);

	diag_error(parser->diag, number->span,
	           "'%s' is a negative number, not a subtraction; to subtract, write '- %s'", text,
	           text + 1);
}

/* After a call this would be valid, with the call as a statement and the number as the value. */
bool refuse_glued_minus(SbfParser *parser, const SyntaxNode *node)
{
	const Word *number = parser->at;

	if (node->type->kind != TYPE_NUMBER || !is_negative_numeral(parser, number) ||
	    (innermost_last(node)->kind >= NODE_BUILT_IN &&
	     !on_same_line(parser->reader, node->start, number->span)))
		return false;
	report_glued_minus(parser, number);
	give_up(parser, number);
	return true;
}

static const char *mend_for_unused(const SbfParser *parser, const SyntaxNode *node)
{
	const SyntaxNode *last = innermost_last(node);
	const Routine *routine = parser->routine;

	if (last->kind == NODE_BINARY && keyword_of(last) == KEYWORD_EQUAL && is_place(last->first))
		return "to store, write '=' for '=='";
	if (parser->why_unused)
		return parser->why_unused;
	if (parser->at && parser->depth &&
	    on_same_line(parser->reader, node->start, parser->at->span))
		return "is a ';' or an operator missing after it?";
	if (node->type->kind == TYPE_TEXT)
		return "to show it, write print(...)";
	if (routine && routine->symbol->type != &void_type)
		return "to make it the result, write return(...)";
	if (routine && !parser->at && !parser->depth)
		return "a function with a result has a type, as in function(u8(name); ...)";
	return "store it with '=', or print it";
}

void report_unused_value(SbfParser *parser, const SyntaxNode *node)
{
	const SyntaxNode *first = node;

	while (first->kind == NODE_BINARY && !first->is_parenthesized)
		first = first->first;
	if (node->kind == NODE_GROUP && !node->is_parenthesized)
		node = node->last;
	if (first->kind == NODE_NUMBER && !first->is_parenthesized &&
	    is_negative_numeral(parser, first->word))
		report_glued_minus(parser, first->word);
	else
		diag_error(parser->diag, node->start, "nothing uses this value; %s",
		           mend_for_unused(parser, node));
}
