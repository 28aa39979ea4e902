/* Calls of functions, and their arguments. */
#include "cmd/bf-lower/mistakes/mistakes.h"

static SyntaxNode *as_reference(SbfParser *parser, SyntaxNode *node, const SbfSymbol *parameter)
{
	if (node->type->kind == TYPE_ERROR)
		return node;
	if (node->kind == NODE_STRING && node->word->count <= MAX_ITEMS)
		return node;
	if (is_place(node)) {
		node->symbol->is_referenced = true;
		node->symbol->is_full = false;
		return node;
	}
	if (node->word->kind == WORD_CHARACTER && node->kind == NODE_NUMBER)
		diag_error(parser->diag, node->start,
		           "ref(%s) needs a variable or a string, and a character is a number; use "
		           "double quotes",
		           parameter->spelling);
	else
		diag_error(
		    parser->diag, node->start,
		    "ref(%s) needs a variable, an item, a field or a string; store this value in a "
		    "variable first",
		    parameter->spelling);
	note_declaration(parser->diag, parameter);
	return error_node(parser, node->word);
}

static void report_argument_count(SbfParser *parser, const Word *name, const Routine *callee)
{
	if (refuse_commas(parser, name->next))
		return;
	diag_error(parser->diag, name->span, "'%s' takes %zu argument%s, and is given %lu",
	           callee->symbol->spelling, callee->parameters.count,
	           callee->parameters.count == 1 ? "" : "s",
	           (unsigned long)argument_count(name->next));
	note_declaration(parser->diag, callee->symbol);
}

/* False if a reference is given something wrong. */
static bool parse_arguments(SbfParser *parser, SyntaxNode *call, const Routine *callee)
{
	const Phrase *phrase = call->word->next->phrases;
	bool is_good = true;

	for (size_t i = 0; i < callee->parameters.count; i++, phrase = phrase->next) {
		const SbfSymbol *parameter = callee->parameters.items[i];
		SyntaxNode *argument = parse_phrase(parser, phrase);

		if (parameter->kind == SYMBOL_REFERENCE) {
			add_child(call, as_reference(parser, argument, parameter));
			is_good &= call->last->type->kind != TYPE_ERROR;
		} else {
			add_child(call, as_type(parser, argument, parameter->type,
			                        parameter->spelling, diag_warning));
		}
	}
	return is_good;
}

/* A call that a constant rules out is never lowered, so it needs no instance. */
SyntaxNode *parse_call(SbfParser *parser, const Word *name, Routine *callee)
{
	CallSite site = {callee, name->span};

	need_heading(parser, callee);
	if (callee->is_malformed)
		return error_node(parser, name);
	if (parser->reads_heading) {
		diag_error(parser->diag, name->span,
		           "a constant is needed here, and a call is none");
		return error_node(parser, name);
	}
	if (argument_count(name->next) != callee->parameters.count) {
		report_argument_count(parser, name, callee);
		return error_node(parser, name);
	}
	SyntaxNode *node = new_node(parser, NODE_CALL, callee->symbol->type, name);
	node->symbol = callee->symbol;
	node->has_effects = callee->is_called = true;
	if (!parse_arguments(parser, node, callee))
		return error_node(parser, name);
	if (!parser->flow.is_ruled_out && !(node->callee = instance_for(parser, callee, node)))
		return error_node(parser, name);
	if (parser->routine)
		PUSH(parser->routine->calls, site);
	else
		PUSH(parser->top_level_calls, site);
	return node;
}

uint32_t longest_passed_literal(Reader *reader, const Word *word)
{
	uint32_t longest = 1;

	for (bool is_call = false; word; word = word->next) {
		check_nesting(&reader->stack, 0, "parentheses", word->span, NULL);
		for (const Phrase *phrase = is_parentheses(word) ? word->phrases : NULL; phrase;
		     phrase = phrase->next) {
			const Word *argument = is_call ? without_parentheses(phrase->first) : NULL;
			uint32_t length =
			    argument && argument->kind == WORD_STRING && !argument->next
			        ? MIN(argument->count, MAX_ITEMS)
			        : longest_passed_literal(reader, phrase->first);

			longest = MAX(longest, length);
		}
		is_call = binding_of(word) && word->binding->kind == BINDS_FUNCTION;
	}
	return longest;
}
