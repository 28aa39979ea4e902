/* Loops, and the jumps that leave them or their iterations. */
#include "cmd/bf-lower/mistakes/mistakes.h"

SyntaxNode *parse_while(SbfParser *parser, const Word *name)
{
	SyntaxNode *node = new_node(parser, NODE_BUILT_IN, &void_type, name);
	bool breaks = false, *outer = parser->loop_breaks;

	parser->loop_breaks = &breaks;
	parser->flow.branches++;
	SyntaxNode *condition = parse_number(parser, name->next->phrases);
	warn_of_endless_test(parser, condition);
	add_child(node, condition);
	add_child(node, parse_body(parser, name->next->phrases->next));
	parser->loop_breaks = outer;
	parser->flow.branches--;
	node->diverges = !breaks && condition->kind == NODE_NUMBER && is_true(condition->number);
	return node;
}

static void parse_counted_body(SbfParser *parser, SyntaxNode *loop, const Phrase *body)
{
	bool ends_early = false, *outer = parser->loop_breaks;
	bool may_skip = !plan_sweep(parser, loop);
	uint32_t jumps = parser->jumps;

	parser->loop_breaks = &ends_early;
	parser->flow.branches += may_skip;
	add_child(loop, parse_body(parser, body));
	parser->flow.branches -= may_skip;
	parser->loop_breaks = outer;
	if (!may_skip)
		end_sweep(parser, loop->symbol, ends_early || parser->jumps != jumps);
}

/* 1 if it is wrong. */
static Integer parse_step(SbfParser *parser, const Phrase *phrase, const SbfSymbol *counter)
{
	const Word *first = phrase->first;

	if (first && binding_of(first) == counter->binding && first->next &&
	    first->next->name >= KEYWORD_ASSIGN && first->next->name < KEYWORD_COUNT) {
		diag_error(parser->diag, first->span,
		           "the step of a 'for' is just a constant, as in for(i; 0; 10; 2; body)");
		return integer_of(1);
	}
	SyntaxNode *step = parse_phrase(parser, phrase);
	if (step->type->kind == TYPE_VOID)
		diag_error(parser->diag, step->start,
		           "a step belongs here, as in for(i; first; limit; step; body); no ';' "
		           "stands between the statements of the body");
	else if (as_number(parser, step)->type->kind == TYPE_ERROR)
		return integer_of(1);
	else if (!step->is_known)
		diag_error(parser->diag, step->start,
		           "the step of a 'for' must be a constant; for any other, use 'while'");
	else if (is_true(step->number))
		return step->number;
	else if (!parser->flow.is_ruled_out)
		diag_error(
		    parser->diag, step->start,
		    "a step of 0 would never reach the limit; write 1 to count up, or -1 down");
	return integer_of(1);
}

SyntaxNode *parse_for(SbfParser *parser, const Word *name)
{
	const Phrase *operands = name->next->phrases, *first = operands->next;
	const Phrase *body = first->next->next;
	const Word *counter = without_parentheses(operands->first);
	SyntaxNode *node = new_node(parser, NODE_BUILT_IN, &void_type, name);
	size_t errors = parser->diag->errors;

	if (!counter || counter->next)
		diag_error(parser->diag, counter ? counter->span : operands->opener,
		           "'for' starts with just its counter's name: %s",
		           built_in_form(KEYWORD_FOR));
	else
		node->symbol = new_symbol(parser, counter, SYMBOL_COUNTER, &exact_type);
	if (!node->symbol) {
		excuse_word(parser, name->next);
		return error_node(parser, name);
	}
	add_child(node, parse_number(parser, first));
	add_child(node, parse_number(parser, first->next));
	bind_symbol(parser, node->symbol);
	node->number = body->next ? parse_step(parser, body, node->symbol) : integer_of(1);
	if (parser->diag->errors == errors)
		warn_of_empty_range(parser, node);
	parse_counted_body(parser, node, body->next ? body->next : body);
	return node;
}

SyntaxNode *parse_repeat(SbfParser *parser, const Word *name)
{
	SyntaxNode *node = new_node(parser, NODE_BUILT_IN, &void_type, name);

	node->number = integer_of(1);
	add_child(node, parse_number(parser, name->next->phrases));
	parse_counted_body(parser, node, name->next->phrases->next);
	return node;
}

SyntaxNode *parse_loop_jump(SbfParser *parser, const Word *name)
{
	SyntaxNode *node = new_node(parser, NODE_BUILT_IN, &void_type, name);
	bool breaks = name->spelling == KEYWORD_BREAK;

	if (!parser->loop_breaks) {
		diag_error(parser->diag, name->span, "this '%s' is in no loop%s",
		           word_text(parser->reader, name),
		           parser->flow.is_in_switch && breaks
		               ? "; a case of a 'switch' ends by itself"
		           : parser->routine ? " of its function; return() leaves a function"
		           : breaks          ? "; exit() ends the program"
		                             : "");
		return error_node(parser, name);
	}
	node->diverges = true;
	*parser->loop_breaks |= breaks;
	parser->jumps += !breaks;
	return node;
}
