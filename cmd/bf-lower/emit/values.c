/*
 * Expressions, from left to right. Each variable is read at once, so later work cannot change it.
 */
#include <assert.h>

#include "cmd/bf-lower/emit/emitter.h"

Destination lower_place(Lowering *lowering, const SyntaxNode *node)
{
	if (node->kind == NODE_VARIABLE)
		return (Destination){*operand_of(lowering, node->symbol), NO_OPERAND};
	const SyntaxNode *whole = node->first, *index = whole->next;
	Operand array = lower_value(lowering, whole), row = 0;
	Operand column = lower_value(lowering, index);

	if (index->next) {
		row = column;
		column = lower_value(lowering, index->next);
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
	return build_operation(lowering->builder, IS_UNEQUAL, value, 0);
}

/* "a and b" becomes "if(a; t = b != 0)", and "a or b" becomes "if(a; t = 1; t = b != 0)". */
static Operand lower_logic(Lowering *lowering, const SyntaxNode *node)
{
	Builder *builder = lowering->builder;
	bool is_or = keyword_of(node) == KEYWORD_OR;
	Operand left = lower_truth(lowering, node->first, node->word->span);

	if (node->first->is_known)
		return is_true(node->first->number) == is_or
		           ? left
		           : lower_truth(lowering, node->last, node->word->span);
	Operand result = build_number(builder, number_types[KEYWORD_U8].number);
	build_if(builder, left);
	if (is_or) {
		build_store(builder, result, 1);
		build_else(builder);
	}
	build_store(builder, result, lower_truth(lowering, node->last, node->word->span));
	build_end(builder);
	return build_value(builder, result);
}

static Operand lower_text_comparison(Lowering *lowering, const SyntaxNode *node)
{
	Builder *builder = lowering->builder;
	Operand left = lower_value(lowering, node->first);

	/* The statements of the right side might change the left text. */
	if (node->first->symbol && node->last->kind == NODE_GROUP) {
		Operand copy = build_text(builder, node->first->type->size);

		build_copy_text(builder, copy, left);
		left = copy;
	}
	Operand right = lower_value(lowering, node->last);
	blame(lowering, node->word->span);
	Operand equal = build_texts_equal(builder, left, right);
	return keyword_of(node) == KEYWORD_EQUAL
	           ? equal
	           : build_operation(lowering->builder, IS_EQUAL, equal, 0);
}

static Operand lower_binary(Lowering *lowering, const SyntaxNode *node)
{
	if (keyword_of(node) == KEYWORD_AND || keyword_of(node) == KEYWORD_OR)
		return lower_logic(lowering, node);
	if (node->first->type->kind == TYPE_TEXT)
		return lower_text_comparison(lowering, node);
	Operand left = lower_value(lowering, node->first),
	        right = lower_value(lowering, node->last);
	blame(lowering, node->word->span);
	return build_operation(lowering->builder, operation_of(keyword_of(node)), left, right);
}

static Operand lower_unary(Lowering *lowering, const SyntaxNode *node)
{
	Operand operand = lower_value(lowering, node->first);

	blame(lowering, node->word->span);
	if (keyword_of(node) == KEYWORD_NOT)
		return build_operation(lowering->builder, IS_EQUAL, operand, 0);
	return build_operation(lowering->builder, SUBTRACT_FROM, 0, operand);
}

static Operand lower_call(Lowering *lowering, const SyntaxNode *node)
{
	const Routine *callee = node->symbol->routine;
	Operand *arguments =
	    arena_allocate(&lowering->reader->arena, callee->parameters.count * sizeof *arguments);
	size_t count = 0;

	for (const SyntaxNode *argument = node->first; argument; argument = argument->next, count++)
		arguments[count] = lower_value(lowering, argument);
	blame(lowering, node->word->span);
	Operand result =
	    build_call(lowering->builder, lowering->functions[callee->index], arguments);
	return result == NO_OPERAND ? 0 : result;
}

Operand lower_value(Lowering *lowering, const SyntaxNode *node)
{
	check_nesting(&lowering->reader->stack, 0, "operators", node->start, NULL);
	if (node->is_known) {
		if (node->kind == NODE_UNARY || node->kind == NODE_BINARY)
			blame(lowering, node->word->span);
		return build_constant(lowering->builder, node->number);
	}
	switch (node->kind) {
	case NODE_STRING:
		return build_literal(lowering->builder, node->word->bytes, node->word->count);
	case NODE_VARIABLE:
		if (node->type->kind != TYPE_NUMBER)
			return *operand_of(lowering, node->symbol);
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
		assert(!"a tree with errors is never lowered");
		return 0;
	}
}
