/*
 * Expressions, from left to right. Each variable is read at once, so later work cannot change it.
 */
#include <assert.h>

#include "cmd/bf-lower/emit/emitter.h"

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
	Keyword sign = keyword_of(node);
	DataPlace first = lower_place(lowering, node->first);

	/* Work on the right side might change the left text. */
	if (node->last->has_effects)
		first = snapshot_of(lowering, first);
	Operand right = lower_value(lowering, node->last), left = load_from(lowering, first), holds;

	blame(lowering, node->word->span);
	if (sign == KEYWORD_EQUAL || sign == KEYWORD_UNEQUAL)
		holds = build_texts_equal(builder, left, right);
	else if (sign == KEYWORD_LESS || sign == KEYWORD_AT_LEAST)
		holds = build_text_less(builder, left, right);
	else
		holds = build_text_less(builder, right, left);
	if (sign == KEYWORD_EQUAL || sign == KEYWORD_LESS || sign == KEYWORD_GREATER)
		return holds;
	return build_operation(builder, IS_EQUAL, holds, 0);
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
	Operand from = build_constant(lowering->builder,
	                              integer_of(-(keyword_of(node) == KEYWORD_COMPLEMENT)));
	return build_operation(lowering->builder, SUBTRACT_FROM, from, operand);
}

Operand lower_value(Lowering *lowering, const SyntaxNode *node)
{
	DataPlace unused;

	check_nesting(&lowering->reader->stack, 0, "operators", node->start, NULL);
	if (node->is_known) {
		if (node->kind == NODE_UNARY || node->kind == NODE_BINARY)
			blame(lowering, node->word->span);
		return build_constant(lowering->builder, node->number);
	}
	assert(node->type->kind >= TYPE_VOID && node->type->kind <= TYPE_TEXT);
	if (node->type->kind == TYPE_TEXT)
		return load_from(lowering, lower_place(lowering, node));
	switch (node->kind) {
	case NODE_VARIABLE:
	case NODE_FIELD:
		blame(lowering, node->word->span);
		return load_from(lowering, lower_place(lowering, node));
	case NODE_ITEM:
		return load_from(lowering, lower_place(lowering, node));
	case NODE_UNARY:
		return lower_unary(lowering, node);
	case NODE_BINARY:
		return lower_binary(lowering, node);
	case NODE_ASSIGNMENT:
		lower_assignment(lowering, node);
		return 0;
	case NODE_DECLARATION:
		lower_declaration(lowering, node);
		return 0;
	case NODE_GROUP:
		return lower_group(lowering, node);
	case NODE_BUILT_IN:
		return lower_built_in(lowering, node);
	case NODE_CALL:
		return lower_call(lowering, node, &unused);
	default:
		assert(false); /* a tree with errors is never lowered */
		return 0;
	}
}
