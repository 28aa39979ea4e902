/*
 * Constant expressions: their values, and whether they fit their places. A branch that a constant
 * rules out is spared the second, so that a macro can guard a constant index.
 */
#include "cmd/bf-lower/mistakes/mistakes.h"

Operation operation_of(Keyword sign)
{
	static const Operation operations[KEYWORD_ASSIGN] = {
	    [KEYWORD_NOT] = IS_EQUAL,
	    [KEYWORD_COMPLEMENT] = SUBTRACT_FROM,
	    [KEYWORD_EQUAL] = IS_EQUAL,
	    [KEYWORD_UNEQUAL] = IS_UNEQUAL,
	    [KEYWORD_LESS] = IS_LESS,
	    [KEYWORD_AT_MOST] = IS_AT_MOST,
	    [KEYWORD_GREATER] = IS_GREATER,
	    [KEYWORD_AT_LEAST] = IS_AT_LEAST,
	    [KEYWORD_BITS_OR] = BITS_OR,
	    [KEYWORD_BITS_XOR] = BITS_XOR,
	    [KEYWORD_BITS_AND] = BITS_AND,
	    [KEYWORD_SHIFT_LEFT] = SHIFT_LEFT,
	    [KEYWORD_SHIFT_RIGHT] = SHIFT_RIGHT,
	    [KEYWORD_PLUS] = ADD_TO,
	    [KEYWORD_MINUS] = SUBTRACT_FROM,
	    [KEYWORD_TIMES] = MULTIPLY_BY,
	    [KEYWORD_DIVIDE] = DIVIDE_BY,
	    [KEYWORD_REMAINDER] = REMAINDER_BY,
	};

	return operations[sign < KEYWORD_ASSIGN
	                      ? sign
	                      : KEYWORD_BITS_OR + sign - FIRST_COMPOUND_ASSIGNMENT];
}

void evaluate_operation(SyntaxNode *node)
{
	const SyntaxNode *left = node->first, *right = node->last;
	Keyword sign = keyword_of(node);

	node->is_constant = left->is_constant && right->is_constant;
	if (!node->is_constant || !left->is_known)
		return;
	if (sign == KEYWORD_AND || sign == KEYWORD_OR) {
		const SyntaxNode *decider =
		    is_true(left->number) == (sign == KEYWORD_OR) ? left : right;

		node->is_known = decider->is_known;
		node->number = integer_of(is_true(decider->number));
	} else if (right->is_known) {
		node->is_known = integer_operate(operation_of(sign),
		                                 node->kind == NODE_UNARY
		                                     ? integer_of(-(sign == KEYWORD_COMPLEMENT))
		                                     : left->number,
		                                 right->number, &node->number);
	}
}

static const char *roomier_type(const Type *type, Integer value)
{
	static const Keyword by_size[] = {KEYWORD_I8,  KEYWORD_U16, KEYWORD_I16, KEYWORD_U32,
	                                  KEYWORD_I32, KEYWORD_U64, KEYWORD_I64};

	for (size_t i = 0; i < COUNT_OF(by_size); i++) {
		const Type *other = &number_types[by_size[i]];

		if (fits_in(other, value) && other->number.is_signed >= type->number.is_signed)
			return other->name;
	}
	return NULL;
}

void check_fit(SbfParser *parser, const SyntaxNode *value, const Type *type, const char *receiver,
               Reporter report)
{
	if (!value->is_constant || parser->flow.is_ruled_out || !type->number.bytes ||
	    (value->is_known && fits_in(type, value->number)))
		return;
	if (!value->is_known) {
		report(parser->diag, value->start,
		       "this constant is far too large for any variable");
		return;
	}
	const char *other = type == &byte_type ? NULL : roomier_type(type, value->number);

	report(parser->diag, value->start, "%s does not fit '%s', since %s holds %s to %s%s%s",
	       integer_digits(value->number).text, receiver, type->name,
	       integer_digits(least_in(type)).text, integer_digits(most_in(type)).text,
	       other ? "; declare it as " : "", other ? other : "");
}

void check_index(SbfParser *parser, const SyntaxNode *index, const SyntaxNode *whole,
                 const Type *dimension)
{
	const char *name = name_of_place(parser->reader, whole);
	const char *units = dimension->kind == TYPE_TEXT         ? "bytes"
	                    : is_grid(dimension)                 ? "rows"
	                    : is_grid(whole->type)               ? "columns"
	                    : dimension->item->kind == TYPE_TEXT ? "texts"
	                                                         : "items";
	uint32_t size = dimension->size;

	if (parser->flow.is_ruled_out || (!size && innermost_last(whole)->kind != NODE_STRING))
		return;
	if (whole->symbol)
		warn_of_overrun(parser, index, name, size);
	if (index->is_known &&
	    (integer_is_negative(index->number) || !integer_less(index->number, integer_of(size))))
		diag_error(parser->diag, index->start,
		           "the index %s is out of range: '%s' has %lu %s, numbered from 0 to %ld",
		           integer_digits(index->number).text, name, (unsigned long)size, units,
		           (long)size - 1);
}

void enter_branch(SbfParser *parser, const SyntaxNode *condition, bool is_taken_if)
{
	if (condition->is_known)
		parser->flow.is_ruled_out |= is_true(condition->number) != is_taken_if;
	else
		parser->flow.branches++;
}
