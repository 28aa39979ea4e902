/*
 * Expressions, from left to right. Each variable is read at once, so later work cannot change it.
 */
#include "cmd/bf-lower/emit/emitter.h"

bool constant_value(const Lowering *lowering, const SyntaxNode *node, Operand operand,
                    Integer *value)
{
	return node->is_constant && constant_of(lowering->builder, operand, value);
}

Operand lower_operation(Lowering *lowering, Keyword sign, Operand left, Operand right)
{
	static const Operation operations[KEYWORD_ASSIGN] = {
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

	return build_operation(lowering->builder, operations[sign], left, right);
}

static uint32_t size_of(const SyntaxNode *whole, unsigned dimension)
{
	if (whole->symbol)
		return whole->symbol->sizes[dimension];
	while (whole->kind == NODE_GROUP)
		whole = whole->last;
	return whole->word->count;
}

static const char *units_of(const SbfSymbol *whole, unsigned dimension)
{
	if (!whole || whole->kind == SYMBOL_TEXT)
		return "bytes";
	return whole->dimensions < 2 ? "items" : dimension ? "columns" : "rows";
}

static Operand lower_index(Lowering *lowering, const SyntaxNode *whole, const SyntaxNode *node,
                           unsigned dimension)
{
	Operand index = lower_value(lowering, node);
	uint32_t size = size_of(whole, dimension);
	Integer value;

	if (size && whole->symbol)
		warn_of_overrun(lowering, node, whole->symbol->spelling, size);
	if (!constant_value(lowering, node, index, &value) || (!size && whole->symbol) ||
	    (!integer_is_negative(value) && integer_less(value, integer_of(size))))
		return index;
	diag_error(lowering->reader->diag, node->start,
	           "the index %s is out of range: '%s' has %lu %s, numbered from 0 to %ld",
	           integer_digits(value).text,
	           whole->symbol ? whole->symbol->spelling
	                         : word_text(lowering->reader, whole->word),
	           (unsigned long)size, units_of(whole->symbol, dimension), (long)size - 1);
	return 0;
}

Destination lower_place(Lowering *lowering, const SyntaxNode *node)
{
	if (node->kind == NODE_VARIABLE)
		return (Destination){operand_of(lowering, node->symbol), NO_OPERAND};
	const SyntaxNode *whole = node->first, *index = whole->next;
	Operand array = lower_value(lowering, whole), row = 0;
	Operand column = lower_index(lowering, whole, index, 0);

	if (index->next) {
		row = column;
		column = lower_index(lowering, whole, index->next, 1);
	}
	blame(lowering, node->word->span);
	return (Destination){array, build_index(lowering->builder, array, row, column)};
}

Operand load_from(Lowering *lowering, Destination place)
{
	if (place.index == NO_OPERAND)
		return build_value(lowering->builder, place.variable);
	return build_item(lowering->builder, place.variable, place.index);
}

void store_to(Lowering *lowering, Destination place, Operand value)
{
	if (place.index == NO_OPERAND)
		build_store(lowering->builder, place.variable, value);
	else
		build_store_item(lowering->builder, place.variable, place.index, value);
}

static Operand lower_truth(Lowering *lowering, const SyntaxNode *node, Span sign)
{
	Operand value = lower_value(lowering, node);

	blame(lowering, sign);
	return lower_operation(lowering, KEYWORD_UNEQUAL, value, 0);
}

/* "a and b" becomes "if(a; t = b != 0)", and "a or b" becomes "if(a; t = 1; t = b != 0)". */
static Operand lower_logic(Lowering *lowering, const SyntaxNode *node)
{
	Builder *builder = lowering->builder;
	bool is_or = keyword_of(node) == KEYWORD_OR;
	Operand left = lower_truth(lowering, node->first, node->word->span);
	Integer known;

	if (constant_value(lowering, node->first, left, &known))
		return (known.low != 0) == is_or
		           ? left
		           : lower_truth(lowering, node->last, node->word->span);
	Operand result = build_number(builder, number_type(KEYWORD_U8));
	build_if(builder, left);
	if (is_or) {
		build_store(builder, result, 1);
		build_else(builder);
	}
	lowering->branches++;
	build_store(builder, result, lower_truth(lowering, node->last, node->word->span));
	lowering->branches--;
	build_end(builder);
	return build_value(builder, result);
}

static Operand lower_text_comparison(Lowering *lowering, const SyntaxNode *node)
{
	Builder *builder = lowering->builder;
	Operand left = lower_value(lowering, node->first);

	/* The statements of the right side might change the left text. */
	if (node->first->symbol && node->last->kind == NODE_GROUP) {
		uint32_t size = size_of(node->first, 0);
		Operand copy = build_text(builder, size ? size : 1);

		build_copy_text(builder, copy, left);
		left = copy;
	}
	Operand right = lower_value(lowering, node->last);
	blame(lowering, node->word->span);
	Operand equal = build_texts_equal(builder, left, right);
	return keyword_of(node) == KEYWORD_EQUAL
	           ? equal
	           : lower_operation(lowering, KEYWORD_EQUAL, equal, 0);
}

static Operand lower_binary(Lowering *lowering, const SyntaxNode *node)
{
	if (keyword_of(node) == KEYWORD_AND || keyword_of(node) == KEYWORD_OR)
		return lower_logic(lowering, node);
	if (node->first->result == GIVES_TEXT || node->last->result == GIVES_TEXT)
		return node->result == GIVES_ERROR ? 0 : lower_text_comparison(lowering, node);
	Operand left = lower_value(lowering, node->first),
	        right = lower_value(lowering, node->last);
	blame(lowering, node->word->span);
	return lower_operation(lowering, keyword_of(node), left, right);
}

static Operand lower_unary(Lowering *lowering, const SyntaxNode *node)
{
	Operand operand = lower_value(lowering, node->first);

	blame(lowering, node->word->span);
	if (keyword_of(node) == KEYWORD_NOT)
		return lower_operation(lowering, KEYWORD_EQUAL, operand, 0);
	return lower_operation(lowering, KEYWORD_MINUS, 0, operand);
}

static Operand lower_call(Lowering *lowering, const SyntaxNode *node)
{
	const Routine *callee = node->symbol->routine;
	Operand *arguments =
	    arena_allocate(&lowering->reader->arena, callee->parameters.count * sizeof *arguments);
	size_t count = 0;

	for (const SyntaxNode *argument = node->first; argument; argument = argument->next, count++)
		arguments[count] =
		    lower_for_passing(lowering, argument, callee->parameters.items[count]);
	blame(lowering, node->word->span);
	Operand result = build_call(lowering->builder, callee->id, arguments);
	return result == NO_OPERAND ? 0 : result;
}

Operand lower_value(Lowering *lowering, const SyntaxNode *node)
{
	check_nesting(&lowering->reader->stack, 0, "operators", node->start, NULL);
	switch (node->kind) {
	case NODE_NUMBER:
		return build_constant(lowering->builder, node->number);
	case NODE_STRING:
		return build_literal(lowering->builder, node->word->bytes, node->word->count);
	case NODE_VARIABLE:
		if (node->symbol->kind > SYMBOL_COUNTER)
			return operand_of(lowering, node->symbol);
		blame(lowering, node->word->span);
		return load_from(lowering, lower_place(lowering, node));
	case NODE_ITEM:
		return load_from(lowering, lower_place(lowering, node));
	case NODE_UNARY:
		return lower_unary(lowering, node);
	case NODE_BINARY:
		return lower_binary(lowering, node);
	case NODE_ASSIGNMENT:
		return lower_assignment(lowering, node);
	case NODE_GROUP:
		return lower_group(lowering, node);
	case NODE_BUILT_IN:
		return lower_built_in(lowering, node);
	case NODE_CALL:
		return lower_call(lowering, node);
	default:
		return 0;
	}
}
