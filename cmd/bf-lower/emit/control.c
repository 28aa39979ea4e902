/* Choices and loops. */
#include "cmd/bf-lower/emit/emitter.h"

/* How many cases from this one on count up by 1. */
static uint32_t run_length(const SyntaxNode *value)
{
	uint32_t length = 1;

	for (; value->next &&
	       integer_equal(value->next->number, integer_add(value->number, integer_of(1)));
	     value = value->next)
		length++;
	return length;
}

/* Moves `value` to the last case that the test covers. */
static Operand test_cases(Lowering *lowering, Operand subject, const SyntaxNode **value)
{
	enum { SHORTEST_RANGE = 6 }; /* from there on, two comparisons are shorter than all tests */
	Builder *builder = lowering->builder;
	Operand first = lower_value(lowering, *value);

	if ((*value)->type->kind == TYPE_TEXT)
		return build_texts_equal(builder, subject, first);
	uint32_t length = run_length(*value);
	if (length < SHORTEST_RANGE)
		return build_operation(builder, IS_EQUAL, subject, first);
	while (--length)
		*value = (*value)->next;
	Operand from_first = build_operation(builder, IS_AT_LEAST, subject, first);
	Operand past_last =
	    build_operation(builder, IS_GREATER, subject, lower_value(lowering, *value));
	return build_operation(builder, SUBTRACT_FROM, from_first, past_last);
}

/* The cases are distinct, so at most one of the tests gives 1. */
static Operand lower_cases(Lowering *lowering, Operand subject, const SyntaxNode *list)
{
	Operand any = NO_OPERAND;

	blame(lowering, list->start);
	for (const SyntaxNode *value = list->first; value; value = value->next) {
		Operand test = test_cases(lowering, subject, &value);

		any = any == NO_OPERAND ? test
		                        : build_operation(lowering->builder, ADD_TO, any, test);
	}
	return any;
}

static void lower_branch(Lowering *lowering, const SyntaxNode *body, Operand result)
{
	if (body->type->kind == TYPE_NUMBER)
		build_store(lowering->builder, result, lower_final_value(lowering, body));
	else
		lower_statement(lowering, body);
}

/* A branch that a constant rules out is left out, so a macro can guard a constant index. */
Operand lower_choice(Lowering *lowering, const SyntaxNode *node)
{
	Builder *builder = lowering->builder;
	bool is_switch = keyword_of(node) == KEYWORD_SWITCH;
	const SyntaxNode *part = is_switch ? node->first->next : node->first;
	Operand subject = is_switch ? lower_value(lowering, node->first) : NO_OPERAND;
	Operand result = node->type->kind == TYPE_NUMBER ? build_choice(builder) : NO_OPERAND;
	size_t open = 0;

	for (; part && part->next; part = part->next->next) {
		if (!is_switch && part != node->first && part->kind != NODE_GROUP)
			start_statement(lowering, part);
		if (part->is_known && !is_true(part->number))
			continue;
		if (part->is_known) {
			part = part->next;
			break;
		}
		Operand condition =
		    is_switch ? lower_cases(lowering, subject, part) : lower_value(lowering, part);
		blame(lowering, part->start);
		build_if(builder, condition);
		lower_branch(lowering, part->next, result);
		blame(lowering, node->word->span);
		if (part->next->next)
			build_else(builder);
		open++;
	}
	if (part)
		lower_branch(lowering, part, result);
	blame(lowering, node->word->span);
	for (; open; open--)
		build_end(builder);
	return result == NO_OPERAND ? 0 : build_value(builder, result);
}

static void lower_loop_body(Lowering *lowering, const SyntaxNode *loop)
{
	lower_statement(lowering, loop->last);
	blame(lowering, loop->word->span);
	build_end(lowering->builder);
}

void lower_while(Lowering *lowering, const SyntaxNode *node)
{
	blame(lowering, node->word->span);
	build_loop(lowering->builder);
	build_statement(lowering->builder);
	Operand condition = lower_value(lowering, node->first);
	blame(lowering, node->word->span);
	build_while(lowering->builder, condition);
	lower_loop_body(lowering, node);
}

/* 'for', and 'repeat', which counts from 0 and has no name for its counter. */
void lower_counted_loop(Lowering *lowering, const SyntaxNode *node)
{
	Builder *builder = lowering->builder;
	const SbfSymbol *counter = node->symbol;
	Operand first = counter ? lower_value(lowering, node->first) : 0;
	Operand limit = lower_value(lowering, counter ? node->first->next : node->first);
	Leaf *leaf = lowering_memory(lowering, 1, sizeof *leaf);

	blame(lowering, node->word->span);
	build_scope(builder);
	leaf->operand = integer_equal(node->number, integer_of(1))
	                    ? build_for(builder, first, limit)
	                    : build_stepped_for(builder, first, limit, node->number);
	if (counter)
		bind_place(lowering, counter, whole_place(&exact_type, leaf));
	lower_loop_body(lowering, node);
	build_end_scope(builder);
}
